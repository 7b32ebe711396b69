namespace Pcnap;

/// <summary>
/// The links for several paths in a large plan, where <see cref="ReverseDelete"/> alone would take quadratic time.
/// Most edges go by searches that stay near them. The work is limited, and an edge that is undecided then is kept.
/// </summary>
internal static class BoundedDeletion
{
    /// <summary>The active edges of a large plan.</summary>
    public const int LeastEdges = 10_000;

    // The arcs that each of the two stages may scan: this many, and more for each edge.
    private const long BaseWork = 100_000_000;
    private const long WorkPerEdge = 1_000;

    // The arcs that the search around one edge may scan at first, and the factor from one try to the next.
    private const long FirstReach = 2_000;
    private const long ReachGrowth = 8;

    /// <param name="plan">A feasible plan.</param>
    /// <param name="edges">Its active edges but the loops, the preferred ones first.</param>
    /// <param name="tests">What must go on passing.</param>
    public static List<int> Of(Plan plan, ImmutableArray<int> edges, List<FlowTest> tests) =>
        Of(plan, edges, tests, BaseWork + WorkPerEdge * edges.Length);

    internal static List<int> Of(Plan plan, ImmutableArray<int> edges, List<FlowTest> tests, long mostWork)
    {
        var instance = plan.Instance;
        var requirement = tests.Select(test => test.Requirement).DefaultIfEmpty().Max();
        var rest = WithoutBypassed(instance, InCrossedBlocks(plan, edges), requirement, mostWork);

        // Where every two nodes need their paths, an edge can be spared only if it is bypassed.
        var joinsAll = instance.Subset is not null && plan.Served.Count(isServed => isServed) == instance.Nodes.Length;
        return joinsAll ? [.. rest] : ReverseDelete.Of(instance, rest, tests, mostWork);
    }

    /// <summary>Leaves out the blocks that lie between the ends of no served request.</summary>
    private static ImmutableArray<int> InCrossedBlocks(Plan plan, ImmutableArray<int> edges)
    {
        var instance = plan.Instance;
        var served = new Instance(
            instance.Connectivity,
            instance.Nodes,
            [.. edges.Select(e => Edge.Needing(instance.Edges[e].U, instance.Edges[e].V, default, 0))],
            [.. instance.Demands.Where((_, i) => plan.Served[i])],
            instance.Subset is { } subset ? new(1, [.. subset.Terminals.Where((_, i) => plan.Served[i])]) : null
        );
        var blocks = new BlockTree(served);
        var isCrossed = new bool[instance.Nodes.Length];
        foreach (var (node, crosses) in blocks.Crossing(mandatoryOnly: false).Index())
        {
            isCrossed[blocks.BlockOf(node)] |= crosses;
        }

        return [.. edges.Where(e => isCrossed[blocks.BlockBetween(instance.Edges[e].U, instance.Edges[e].V)])];
    }

    /// <summary>
    /// Deletes, from the last on, each edge whose ends have enough paths without it, and which is so in no small cut.
    /// An edge that takes a wider search waits for a later round.
    /// </summary>
    private static ImmutableArray<int> WithoutBypassed(
        Instance instance,
        ImmutableArray<int> edges,
        int requirement,
        long mostWork
    )
    {
        var degree = new int[instance.Nodes.Length];
        foreach (var edge in edges.Select(e => instance.Edges[e]))
        {
            degree[edge.U]++;
            degree[edge.V]++;
        }

        var isNeeded = new bool[instance.Edges.Length];
        var work = 0L;
        for (var reach = FirstReach; work < mostWork && edges.Any(IsOpen); reach *= ReachGrowth)
        {
            var paths = new PathCounter(instance, edges);
            var isDeleted = new bool[edges.Length];
            for (var position = edges.Length - 1; position >= 0 && work + paths.Work < mostWork; position--)
            {
                isDeleted[position] = IsOpen(edges[position]) && TryDelete(paths, position, reach);
            }

            work += paths.Work;
            edges = [.. edges.Where((_, position) => !isDeleted[position])];
        }

        return edges;

        bool IsOpen(int e) =>
            !isNeeded[e]
            && Math.Min(degree[instance.Edges[e].U], degree[instance.Edges[e].V]) > requirement
            && !instance.IsHelperEdge(e);

        // A small cut is found soonest from its smaller side, which either end may be on.
        bool TryDelete(PathCounter paths, int position, long reach)
        {
            var (u, v) = (instance.Edges[edges[position]].U, instance.Edges[edges[position]].V);
            paths.SetPresent(position, false);
            var isBypassed = paths.HasPaths(u, v, requirement, reach) ?? paths.HasPaths(v, u, requirement, reach);
            if (isBypassed != true)
            {
                paths.SetPresent(position, true);
                isNeeded[edges[position]] = isBypassed == false;
                return false;
            }

            degree[u]--;
            degree[v]--;
            return true;
        }
    }
}
