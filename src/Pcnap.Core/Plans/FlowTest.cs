namespace Pcnap;

/// <summary>
/// One maximum flow of those that together decide whether demands, or a subset, are served. Tests that share a hub and
/// a requirement come in a sequence, and a path may end at the source of an earlier one. That keeps the searches local.
/// </summary>
/// <param name="Source">Where the paths start.</param>
/// <param name="Target">Where they end; negative if only anchors end them.</param>
/// <param name="Requirement">How many there must be.</param>
/// <param name="IsAnchor">The other nodes where they may end, provided that the earlier tests pass.</param>
internal sealed record FlowTest(int Source, int Target, int Requirement, Predicate<int>? IsAnchor = null)
{
    /// <summary>
    /// Even's test: once k nodes are pairwise k-connected, another joins them exactly if it has k disjoint paths into
    /// those that came before. Where paths may share terminals, one node is enough to start with.
    /// </summary>
    public static (int[] Hubs, List<FlowTest> Tests) OfSubset(Instance instance, IEnumerable<int> nodes, int k)
    {
        var order = Scattered(nodes);
        var hubs = order[..Math.Min(order.Length, instance.Connectivity == Connectivity.Node ? k : 1)];
        var rank = new int[instance.Nodes.Length];
        Array.Fill(rank, int.MaxValue);
        var tests = new List<FlowTest>();
        foreach (var (i, node) in order.Index())
        {
            rank[node] = i;
            if (i < hubs.Length)
            {
                tests.AddRange(hubs[..i].Select(hub => new FlowTest(node, hub, k)));
            }
            else
            {
                tests.Add(new(node, -1, k, other => rank[other] < i));
            }
        }

        return (hubs, tests);
    }

    /// <summary>The tests that all pass exactly if all these demands are met.</summary>
    public static IEnumerable<FlowTest> OfDemands(Instance instance, IReadOnlyList<int> demands)
    {
        foreach (var (hub, members) in Stars(instance, demands))
        {
            var rank = new Dictionary<int, int>();
            foreach (var (i, demand) in members.Select(member => instance.Demands[member]).Index())
            {
                var leaf = demand.S + demand.T - hub;
                rank.TryAdd(leaf, i);
                yield return new(
                    leaf,
                    hub,
                    demand.Requirement,
                    i == 0 ? null : node => rank.GetValueOrDefault(node, i) < i
                );
            }
        }
    }

    /// <summary>The demands in groups that share an end and a requirement, each in the order for testing.</summary>
    public static IEnumerable<(int Hub, int[] Demands)> Stars(Instance instance, IReadOnlyList<int> demands)
    {
        var degree = new int[instance.Nodes.Length];
        foreach (var demand in demands.Select(i => instance.Demands[i]))
        {
            degree[demand.S]++;
            degree[demand.T]++;
        }

        return demands
            .GroupBy(i => (Hub: Hub(instance.Demands[i]), instance.Demands[i].Requirement))
            .Select(star => (star.Key.Hub, Scattered(star)));

        int Hub(Demand demand) => degree[demand.S] >= degree[demand.T] ? demand.S : demand.T;
    }

    public bool PassesOn(PathCounter paths) => paths.Count(Source, Target, Requirement, IsAnchor) == Requirement;

    /// <summary>
    /// In a shuffled order the anchors spread evenly, so the i-th search sees about 1/i of the graph.
    /// </summary>
    public static int[] Scattered(IEnumerable<int> items)
    {
        int[] shuffled = [.. items];
        new Random(0).Shuffle(shuffled);
        return shuffled;
    }
}
