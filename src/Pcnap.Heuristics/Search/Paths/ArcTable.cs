using System.Runtime.CompilerServices;

namespace Pcnap.Heuristics;

/// <summary>An arc with the node that it enters, so that a scan reads memory in order.</summary>
internal readonly record struct ListedArc(int Arc, int HeadNode);

/// <summary>Arcs by the level that they leave.</summary>
internal sealed class ArcTable
{
    // A node has this many candidate edges, and more for each path that a request may need.
    private const int BaseCandidates = 6;
    private const int CandidatesPerPath = 3;

    private readonly LevelGraph _graph;

    /// <summary>Where each level's arcs start; null if the table has all arcs, as the graph then tells.</summary>
    private readonly int[]? _first;
    private readonly ListedArc[] _arcs;

    private ArcTable(LevelGraph graph, bool[]? hasEdge)
    {
        _graph = graph;
        _first = hasEdge is null ? null : new int[graph.LevelCount + 1];
        var arcs = new ListedArc[graph.ArcCount];
        var count = 0;
        for (var level = 0; level < graph.LevelCount; level++)
        {
            foreach (var arc in graph.ArcsAt(level))
            {
                if (hasEdge is null || hasEdge[graph.EdgeOf(arc)])
                {
                    arcs[count++] = new(arc, graph.HeadNode(arc));
                }
            }

            _first?[level + 1] = count;
        }

        _arcs = count < arcs.Length ? arcs[..count] : arcs;
    }

    public int Count => _arcs.Length;

    public static ArcTable All(LevelGraph graph) => new(graph, null);

    /// <summary>
    /// Candidate lists: the edges that are among the cheapest at one of their ends; null unless that leaves out most
    /// arcs.
    /// </summary>
    public static ArcTable? Candidates(Instance instance)
    {
        var graph = instance.LevelGraph;
        var kept = BaseCandidates + CandidatesPerPath * instance.MaxRequirement;
        if (instance.Edges.Length < 2L * kept * graph.NodeCount)
        {
            return null;
        }

        var hasEdge = new bool[instance.Edges.Length];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var arcs = graph.ArcsFrom(node).ToArray();
            Array.Sort(Array.ConvertAll(arcs, arc => FullCost(instance, arc)), arcs);
            foreach (var edge in arcs.Select(graph.EdgeOf).Distinct().Take(kept))
            {
                hasEdge[edge] = true;
            }
        }

        return new(graph, hasEdge);
    }

    /// <summary>What the arc costs in an empty solution.</summary>
    public static double FullCost(Instance instance, int arc)
    {
        var graph = instance.LevelGraph;
        return graph.Weight(graph.Tail(arc)) + graph.Weight(graph.Head(arc)) + graph.CostOf(graph.EdgeOf(arc));
    }

    /// <summary>The arcs that leave the levels from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public ReadOnlySpan<ListedArc> Between(int first, int last) => _arcs.AsSpan(Start(first)..Start(last + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int level) => _first?[level] ?? _graph.ArcsBefore(level);
}
