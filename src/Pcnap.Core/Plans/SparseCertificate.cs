namespace Pcnap;

/// <summary>
/// A part of a list of edges with the same blocks, and so with two paths wherever the whole has them: Kruskal's forest,
/// and each later edge that closes a cycle through more than one block. It takes near-linear time.
/// </summary>
internal static class SparseCertificate
{
    /// <param name="instance">The problem.</param>
    /// <param name="edges">The edges to choose from, the preferred ones first. None is a loop.</param>
    public static ImmutableArray<int> ForTwoPaths(Instance instance, ImmutableArray<int> edges)
    {
        var count = instance.Nodes.Length;
        var trees = new DisjointSets(count);
        bool[] isKept = [.. edges.Select(e => trees.Union(instance.Edges[e].U, instance.Edges[e].V))];
        var forest = edges.Where((_, position) => isKept[position]).Select(e => instance.Edges[e]);
        var (head, depth) = Root(count, [.. forest.SelectMany(edge => new[] { edge.U, edge.V })]);

        // A node stands for the edge to its parent. A block is a set of such edges, and its head is its highest node.
        var blocks = new DisjointSets(count);
        var isOnCycle = new bool[count];
        var passed = new List<int>();
        for (var position = 0; position < edges.Length; position++)
        {
            var edge = instance.Edges[edges[position]];
            isKept[position] = isKept[position] || MergeBlocksBetween(edge.U, edge.V);
        }

        return [.. edges.Where((_, position) => isKept[position])];

        bool MergeBlocksBetween(int u, int v)
        {
            var first = depth[u] >= depth[v] ? u : v;
            var isNew = false;
            passed.Clear();
            while (u != v)
            {
                (u, v) = depth[u] >= depth[v] ? (u, v) : (v, u);
                passed.Add(u);
                u = head[blocks.Find(u)];
            }

            foreach (var node in passed)
            {
                isNew |= blocks.Union(first, node) || !isOnCycle[node];
                isOnCycle[node] = true;
            }

            head[blocks.Find(first)] = u;
            return isNew;
        }
    }

    /// <summary>Each node's parent and depth. Edge i has the ends 2i and 2i + 1.</summary>
    private static (int[] Parent, int[] Depth) Root(int count, int[] ends)
    {
        var endsAt = new Groups(count, ends);
        var parent = new int[count];
        var depth = new int[count];
        var open = new Stack<int>();
        for (var root = 0; root < count; root++)
        {
            if (depth[root] == 0)
            {
                depth[root] = 1;
                open.Push(root);
            }

            while (open.TryPop(out var node))
            {
                foreach (var end in endsAt[node])
                {
                    var child = ends[end ^ 1];
                    if (depth[child] == 0)
                    {
                        parent[child] = node;
                        depth[child] = depth[node] + 1;
                        open.Push(child);
                    }
                }
            }
        }

        return (parent, depth);
    }
}
