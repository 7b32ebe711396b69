namespace Pcnap;

/// <summary>
/// The links for several paths in a large plan, where <see cref="ReverseDelete"/> alone would take quadratic time.
/// Most edges go in linear passes and local searches. The work is limited, and an edge that is undecided then is kept.
/// </summary>
internal static class BoundedDeletion
{
    /// <summary>The active edges of a large plan.</summary>
    public const int LeastEdges = 10_000;

    // The arcs that each of the two stages may scan. The first gets more for each edge.
    private const long BaseWork = 60_000_000;
    private const long WorkPerEdge = 400;

    /// <summary>Into how many classes of equal size the order of preference is divided.</summary>
    private const int Classes = 32;

    /// <param name="plan">A feasible plan.</param>
    /// <param name="edges">Its active edges but the loops, the preferred ones first.</param>
    /// <param name="tests">What must go on passing.</param>
    public static List<int> Of(Plan plan, ImmutableArray<int> edges, List<FlowTest> tests) =>
        Of(plan, edges, tests, BaseWork + WorkPerEdge * edges.Length);

    internal static List<int> Of(Plan plan, ImmutableArray<int> edges, List<FlowTest> tests, long mostWork)
    {
        var instance = plan.Instance;
        var requirement = tests.Select(test => test.Requirement).Append(2).Max();
        var sparse = requirement <= 2 ? SparseCertificate.ForTwoPaths(instance, edges) : edges;
        var rest = Bypasses.Without(
            instance,
            InClasses(instance, InCrossedBlocks(plan, sparse)),
            requirement,
            mostWork
        );

        // Where every two nodes need their paths, an edge can be spared only if it is bypassed.
        var joinsAll = instance.Subset is not null && plan.Served.Count(isServed => isServed) == instance.Nodes.Length;
        return joinsAll ? [.. rest] : ReverseDelete.Of(instance, rest, tests, Math.Min(mostWork, BaseWork));
    }

    /// <summary>
    /// Within a class of preference the edges go by their numbers, so that each search follows a near one.
    /// </summary>
    private static ImmutableArray<int> InClasses(Instance instance, ImmutableArray<int> edges)
    {
        var standing = edges.TakeWhile(e => instance.IsHelperEdge(e) || instance.Built?.HasLink(e) == true).Count();
        var classes = edges.Skip(standing).Chunk(1 + edges.Length / Classes);
        return [.. edges[..standing], .. classes.SelectMany(similar => similar.Order())];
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
}
