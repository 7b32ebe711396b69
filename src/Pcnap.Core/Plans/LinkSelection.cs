namespace Pcnap;

/// <summary>
/// Finds a plan's links: a minimal part of its active edges that serves the same, with cheap edges first.
/// </summary>
internal static class LinkSelection
{
    public static ImmutableArray<int> Of(Plan plan)
    {
        var instance = plan.Instance;
        if (plan.Violation is not null)
        {
            return [.. plan.ActiveEdges.Where(e => !instance.IsHelperEdge(e))];
        }

        var byPrice = plan.ActiveEdges.Where(e => instance.Edges[e].U != instance.Edges[e].V);

        // A helper's edges and built links need no building, so they come first and no new link stands in for one.
        ImmutableArray<int> edges =
        [
            .. byPrice.OrderBy(e =>
                (!instance.IsHelperEdge(e), instance.Built?.HasLink(e) != true, PriceOf(instance.Edges[e]))
            ),
        ];
        int[] served = [.. Enumerable.Range(0, plan.Served.Length).Where(request => plan.Served[request])];
        var needed = instance.Subset is { } subset ? ForSubset(subset) : ForDemands();
        return [.. needed.Where(e => !instance.IsHelperEdge(e)).Order()];

        IEnumerable<int> ForSubset(Subset subset)
        {
            var nodes = Array.ConvertAll(served, request => subset.Terminals[request].Node);
            return subset.Requirement == 1
                ? PrunedForest.Of(instance, edges, nodes.Select(node => (nodes[0], node)))
                : ReverseDelete.Of(instance, edges, FlowTest.OfSubset(instance, nodes, subset.Requirement).Tests);
        }

        IEnumerable<int> ForDemands()
        {
            var demands = Array.ConvertAll(served, request => instance.Demands[request]);
            return demands.All(demand => demand.Requirement == 1)
                ? PrunedForest.Of(instance, edges, demands.Select(demand => (demand.S, demand.T)))
                : ReverseDelete.Of(instance, edges, [.. FlowTest.OfDemands(instance, served)]);
        }
    }

    /// <summary>The cost comes first, since it is saved if the edge is not built. The needs are paid anyway.</summary>
    private static (double Cost, double Needs) PriceOf(Edge edge) =>
        (edge.Cost, edge.Option(0).AtU + edge.Option(0).AtV);
}
