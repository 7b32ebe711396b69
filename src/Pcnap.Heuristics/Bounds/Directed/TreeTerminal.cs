namespace Pcnap.Heuristics;

/// <summary>The ground level of a node that the tree must reach or pay for.</summary>
internal readonly record struct TreeTerminal(int Level, double Penalty)
{
    /// <summary>In a forest, that of its demand in the <see cref="RootRanks"/>.</summary>
    public int Rank { get; init; }

    public bool IsMandatory => double.IsPositiveInfinity(Penalty);

    /// <summary>The requests at one node are served together, so they count as one. The root is none.</summary>
    public static TreeTerminal[] AllOf(LevelGraph graph, RequestTable requests)
    {
        var terminals = new List<TreeTerminal>();
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var penalty = 0.0;
            foreach (var end in requests.EndsAt(node))
            {
                penalty += requests.Penalty(RequestTable.OfEnd(end));
            }

            if (node != requests.Root && !requests.EndsAt(node).IsEmpty)
            {
                terminals.Add(new(graph.Ground(node), penalty));
            }
        }

        return [.. terminals];
    }
}
