namespace Pcnap.Heuristics;

/// <summary>
/// Nearby nodes whose weights and edges are to be chosen anew, and the <em>rim</em> of their neighbours.
/// </summary>
internal sealed class Window
{
    public Window(LevelGraph graph, IReadOnlyList<int> inner)
    {
        int[] arcs = [.. inner.SelectMany(node => graph.ArcsFrom(node).ToArray())];
        InnerCount = inner.Count;
        Nodes = [.. inner.Union(arcs.Select(graph.HeadNode))];
        Edges = [.. arcs.Select(graph.EdgeOf).Distinct()];
    }

    /// <summary>The inner ones, and then the rim.</summary>
    public int[] Nodes { get; }

    public int InnerCount { get; }

    /// <summary>Those at the inner nodes.</summary>
    public int[] Edges { get; }

    /// <summary>The nodes that a breadth-first search from the centre finds first.</summary>
    public static Window Around(LevelGraph graph, int centre, int size)
    {
        List<int> inner = [centre];
        HashSet<int> seen = [centre];
        for (var next = 0; next < inner.Count && inner.Count < size; next++)
        {
            foreach (var arc in graph.ArcsFrom(inner[next]))
            {
                if (inner.Count < size && seen.Add(graph.HeadNode(arc)))
                {
                    inner.Add(graph.HeadNode(arc));
                }
            }
        }

        return new(graph, inner);
    }
}
