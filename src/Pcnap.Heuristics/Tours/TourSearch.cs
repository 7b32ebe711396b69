namespace Pcnap.Heuristics;

/// <summary>
/// A short tour, as a plan where every site needs two paths, and only links cost anything. The
/// optimum is then seldom much cheaper than the best tour, which takes deeper exchanges than the general search makes.
/// </summary>
internal static class TourSearch
{
    /// <summary>A kick needs four stretches.</summary>
    private const int LeastNodes = 8;

    // Without all pairs a tour may not exist. It is worth seeking where the general search is slow, and edges are many.
    private const int LargeNodes = 250;
    private const int DenseDegree = 8;

    private const long WorkPerNode = 40_000;
    private const long MostWork = 200_000_000;

    public static bool Suits(Instance instance) =>
        instance is { Subset.Requirement: 2, Nodes.Length: >= LeastNodes }
        && instance.Subset.Terminals.Count(terminal => terminal.IsMandatory) == instance.Nodes.Length
        && !instance.LevelGraph.HasWeights
        && (
            instance.ImplicitEdges?.SiteCount == instance.Nodes.Length
            || IsLargeAndDense(instance)
            || ListsAllPairs(instance)
        );

    /// <summary>
    /// A plan along a tour. Where the instance lacks some of its pairs, cheapest paths stand in for them.
    /// </summary>
    public static Plan PlanOf(Instance instance, (int U, int V)[] pairs, CancellationToken token)
    {
        int[] edges = [.. pairs.Select(pair => TourCosts.CheapestEdge(instance, pair.U, pair.V)).OfType<int>()];
        return edges.Length == pairs.Length
            ? Evaluator.Evaluate(instance, new double[pairs.Length], edges)
            : new LocalSearch(instance, seed: 0).Construct(edges, token);
    }

    /// <summary>The pairs of sites that follow each other on the tour.</summary>
    /// <param name="instance">The sites.</param>
    /// <param name="preferred">Pairs that the first tour takes before all others, the best first.</param>
    /// <param name="seed">That of the kicks.</param>
    /// <param name="token">Cuts it short.</param>
    public static (int U, int V)[] Find(
        Instance instance,
        IEnumerable<(int U, int V)> preferred,
        int seed,
        CancellationToken token
    )
    {
        var clock = new DeterministicClock();
        var costs = new TourCosts(instance);
        var tour = new Tour(GreedyTour.Of(costs, preferred), clock);
        new LinKernighan(tour, costs, clock).Run(Math.Min(WorkPerNode * tour.Count, MostWork), new(seed), token);
        return [.. Enumerable.Range(0, tour.Count).Select(node => (node, tour.Next(node)))];
    }

    private static bool IsLargeAndDense(Instance instance) =>
        instance is { HasImplicitEdges: false, Nodes.Length: >= LargeNodes and var count }
        && instance.LevelGraph.ArcCount >= (long)DenseDegree * count;

    private static bool ListsAllPairs(Instance instance)
    {
        var graph = instance.LevelGraph;
        return Enumerable
            .Range(0, graph.NodeCount)
            .All(node => graph.ArcsFrom(node).ToArray().DistinctBy(graph.HeadNode).Count() == graph.NodeCount - 1);
    }
}
