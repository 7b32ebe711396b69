namespace Pcnap.Heuristics;

/// <summary>
/// A <see cref="DirectedAscent"/> for a forest. A set of levels must be entered if it holds an end of a served demand,
/// and no node that the <see cref="RootRanks"/> allow as its root. Each end has half of the demand's penalty.
/// </summary>
internal static class ForestBound
{
    private const double Growth = 1.3;
    private const long BaseWork = 30_000_000;
    private const long WorkPerArc = 200;

    /// <summary>The bound. A list that is given receives the cuts.</summary>
    public static double Of(Instance instance, RootRanks ranks, CancellationToken token, List<AscentCut>? cuts = null)
    {
        var graph = instance.LevelGraph;
        var ends = instance.Demands.SelectMany((demand, i) => new[] { End(demand.S, i), End(demand.T, i) });
        TreeTerminal[] terminals =
        [
            .. ends.OrderBy(end => end.Level).ThenByDescending(end => end.Rank).DistinctBy(end => end.Level),
        ];
        var levels = Enumerable.Range(0, graph.LevelCount);
        var digraph = LevelDigraph.Of(graph);
        var ascent = new DirectedAscent(digraph, terminals, Rooting.NoRoot, new())
        {
            RootRanks = [.. levels.Select(level => graph.IsGround(level) ? ranks.OfNode[graph.NodeOf(level)] : -1)],
        };
        ascent.Run(Growth, BaseWork + WorkPerArc * digraph.Size, cuts, token);
        return ascent.Bound;

        TreeTerminal End(int node, int demand) =>
            new(graph.Ground(node), instance.PenaltyOf(demand) / 2) { Rank = ranks.OfDemand[demand] };
    }
}
