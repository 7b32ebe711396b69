namespace Pcnap;

/// <summary>
/// Orders nodes so that neighbours are close: cluster by cluster, each grown breadth-first from the rim of the earlier
/// ones. A search that stays in one region then stays in one part of memory.
/// </summary>
internal static class LocalityOrder
{
    /// <summary>From this many nodes on, a search's arrays are far larger than the processor's caches.</summary>
    public const int LeastNodes = 30_000;

    private const int ClusterSize = 256;

    /// <summary>The nodes in their new order. A helper stays last.</summary>
    public static int[] Of(Instance instance)
    {
        var ends = new int[2 * instance.Edges.Length];
        for (var e = 0; e < instance.Edges.Length; e++)
        {
            ends[2 * e] = instance.Edges[e].U;
            ends[2 * e + 1] = instance.Edges[e].V;
        }

        var endsByNode = new Groups(instance.Nodes.Length, ends);
        var order = new List<int>(instance.Nodes.Length);
        var rim = new Queue<int>();
        var frontier = new Queue<int>();

        // The seed of the last cluster that queued each node, or one of these.
        const int Unseen = -1;
        const int Placed = -2;
        var state = new int[instance.Nodes.Length];
        Array.Fill(state, Placed);
        Array.Fill(state, Unseen, 0, instance.SiteCount);
        for (var start = 0; start < instance.SiteCount; start++)
        {
            rim.Enqueue(start);
            while (rim.TryDequeue(out var seed))
            {
                if (state[seed] != Placed)
                {
                    GrowCluster(seed);
                }
            }
        }

        return [.. order, .. Enumerable.Range(instance.SiteCount, instance.Nodes.Length - instance.SiteCount)];

        void GrowCluster(int seed)
        {
            var end = order.Count + ClusterSize;
            frontier.Enqueue(seed);
            while (frontier.TryDequeue(out var node))
            {
                if (order.Count == end)
                {
                    rim.Enqueue(node);
                    continue;
                }

                state[node] = Placed;
                order.Add(node);
                foreach (var near in endsByNode[node])
                {
                    var other = ends[near ^ 1];
                    if (state[other] != Placed && state[other] != seed)
                    {
                        state[other] = seed;
                        frontier.Enqueue(other);
                    }
                }
            }
        }
    }
}
