namespace Pcnap.Testing;

/// <summary>Instances that are treated as large, but whose optimum is known.</summary>
public static class LargeInstances
{
    private static readonly Node[] Filling =
    [
        .. Enumerable.Range(0, LocalityOrder.LeastNodes).Select(i => new Node($"filling {i}", 0, null)),
    ];

    /// <summary>The instance with many more nodes, which have no edges and ask for nothing.</summary>
    public static Instance Padded(Instance small) =>
        new(small.Connectivity, [.. small.Nodes, .. Filling], small.Edges, small.Demands, small.Subset)
        {
            Name = small.Name,
        };

    /// <summary>A grid of terminals with random costs and ids, and the cost of its minimum spanning tree.</summary>
    public static (Instance Instance, double Optimum) Grid(int seed)
    {
        var side = (int)Math.Sqrt(LocalityOrder.LeastNodes) + 1;
        var random = new Random(seed);
        string[] ids = [.. Enumerable.Range(0, side * side).Select(node => $"{node}")];
        var builder = new InstanceBuilder();
        Array.ForEach(ids, id => builder.AddTerminal(id));
        random.Shuffle(ids);
        for (var node = 0; node < ids.Length; node++)
        {
            foreach (var other in new[] { node + 1, node + side }.Where(other => other < ids.Length))
            {
                builder.AddEdge(ids[node], ids[other], cost: random.Next(1, 1_000));
            }
        }

        var instance = builder.Build();
        var trees = new DisjointSets(ids.Length);
        var tree = instance.Edges.OrderBy(edge => edge.Cost).Where(edge => trees.Union(edge.U, edge.V));
        return (instance, tree.Sum(edge => edge.Cost));
    }
}
