namespace Pcnap;

/// <summary>
/// Tells which nodes have two disjoint paths over a fixed set of edges, after one depth-first search: those within one
/// block that is no bridge, or within such blocks that meet at nodes which paths may share. Like the
/// <see cref="PathCounter"/>, whose flows would take quadratic time for many far pairs, it serves the evaluator alone.
/// </summary>
internal sealed class TwoPaths
{
    private readonly bool _isNodeDisjoint;

    /// <summary>
    /// By node, the block of the edge by which the search entered it; -1 for a bridge, and at a root. A block is named
    /// by the first node so entered, whose parent is its head.
    /// </summary>
    private readonly int[] _blockOf;
    private readonly int[] _parent;

    /// <summary>Node v and block b are the elements v and n + b.</summary>
    private readonly DisjointSets _classes;

    public TwoPaths(Instance instance, ImmutableArray<int> edges)
    {
        var count = instance.Nodes.Length;
        _isNodeDisjoint = instance.Connectivity == Connectivity.Node;
        _blockOf = new int[count];
        _parent = new int[count];
        _classes = new(2 * count);
        var (order, rank, low) = Search(instance, edges);
        foreach (var node in order)
        {
            var parent = _parent[node];
            if (parent < 0 || low[node] > rank[parent])
            {
                _blockOf[node] = -1;
                continue;
            }

            _blockOf[node] = low[node] == rank[parent] ? node : _blockOf[parent];
            foreach (var end in (ReadOnlySpan<int>)[node, parent])
            {
                if (!instance.HasUnitCapacity(end))
                {
                    _classes.Union(end, count + _blockOf[node]);
                }
            }
        }
    }

    /// <summary>Whether two distinct terminals have two paths.</summary>
    public bool Join(int s, int t) =>
        _isNodeDisjoint ? IsIn(s, _blockOf[t]) || IsIn(t, _blockOf[s]) : _classes.Find(s) == _classes.Find(t);

    /// <summary>Whether each two of these distinct terminals have.</summary>
    public bool JoinAll(int[] nodes)
    {
        if (nodes.Length < 2 || !_isNodeDisjoint)
        {
            return nodes.Skip(1).All(node => Join(nodes[0], node));
        }

        // They must lie in one block, and at most one of the first two is its head.
        return nodes.Take(2).Any(member => Array.TrueForAll(nodes, node => IsIn(node, _blockOf[member])));
    }

    private bool IsIn(int node, int block) => block >= 0 && (_blockOf[node] == block || _parent[block] == node);

    /// <summary>
    /// Fills the parents. A node's low point is the least rank that one edge leads back to from its subtree.
    /// </summary>
    private (List<int> Order, int[] Rank, int[] Low) Search(Instance instance, ImmutableArray<int> edges)
    {
        var ends = new int[2 * edges.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            ends[2 * i] = instance.Edges[edges[i]].U;
            ends[2 * i + 1] = instance.Edges[edges[i]].V;
        }

        var endsAt = new Groups(_parent.Length, ends);
        var order = new List<int>(_parent.Length);
        var rank = new int[_parent.Length];
        var low = new int[_parent.Length];
        var tried = new int[_parent.Length];
        var enteredBy = new int[_parent.Length];
        for (var root = 0; root < _parent.Length; root++)
        {
            var node = rank[root] == 0 ? Enter(root, parent: -1, end: -1) : -1;
            while (node >= 0)
            {
                node = tried[node] < endsAt[node].Length ? Follow(node, endsAt[node][tried[node]++]) : Leave(node);
            }
        }

        return (order, rank, low);

        int Enter(int node, int parent, int end)
        {
            order.Add(node);
            rank[node] = low[node] = order.Count;
            _parent[node] = parent;
            enteredBy[node] = end;
            return node;
        }

        int Follow(int node, int end)
        {
            var other = ends[end ^ 1];
            if (rank[other] == 0)
            {
                return Enter(other, node, end ^ 1);
            }

            low[node] = end == enteredBy[node] ? low[node] : Math.Min(low[node], rank[other]);
            return node;
        }

        int Leave(int node)
        {
            var parent = _parent[node];
            if (parent >= 0)
            {
                low[parent] = Math.Min(low[parent], low[node]);
            }

            return parent;
        }
    }
}
