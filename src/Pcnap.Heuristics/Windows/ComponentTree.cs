namespace Pcnap.Heuristics;

/// <summary>
/// The block-cut tree of a network, for any connectivity. Its vertices are the nodes, and after them the bridges and
/// the <em>components</em>: the largest parts whose nodes all have as many paths to each other as any request needs.
/// That must be one or two.
/// </summary>
internal sealed class ComponentTree
{
    private const int None = -1;

    private readonly Instance _network;
    private readonly int[] _parent;
    private readonly bool[] _isComponent;
    private readonly int[] _top;
    private readonly List<int> _order = [];
    private readonly Groups _children;

    /// <param name="network">All its edges count as active.</param>
    public ComponentTree(Instance network)
    {
        _network = network;
        _parent = new int[VertexCount];
        _isComponent = new bool[VertexCount];
        _top = new int[VertexCount];
        Array.Fill(_parent, None);
        MergeBlocks(new BlockTree(network));
        _children = new(VertexCount + 1, Array.ConvertAll(_parent, parent => parent + 1));
    }

    public int VertexCount => 2 * _network.Nodes.Length;

    /// <summary>The vertices in use, each after its parent.</summary>
    public IReadOnlyList<int> Order => _order;

    public bool IsNode(int vertex) => vertex < _network.Nodes.Length;

    public bool IsComponent(int vertex) => _isComponent[vertex];

    /// <summary>Whether it is a bridge or a node that lets fewer paths through than a request may need.</summary>
    public bool IsBottleneck(int vertex) =>
        IsNode(vertex) ? _network.MaxRequirement > 1 && _network.HasUnitCapacity(vertex) : !_isComponent[vertex];

    /// <summary>-1 for the top of a tree.</summary>
    public int ParentOf(int vertex) => _parent[vertex];

    public int TopOf(int vertex) => _top[vertex];

    public int[] NeighboursOf(int vertex) =>
        _parent[vertex] == None ? [.. _children[vertex + 1]] : [_parent[vertex], .. _children[vertex + 1]];

    public bool HasPaths(int u, int v, int requirement) =>
        requirement == 1 ? _top[u] == _top[v] : LiesInComponentAbove(u, v) || LiesInComponentAbove(v, u);

    private bool LiesInComponentAbove(int node, int other) =>
        _parent[node] is var above and not None
        && _isComponent[above]
        && (_parent[other] == above || _parent[above] == other);

    /// <summary>
    /// Blocks that are no bridges form one component where they meet in a node that is no bottleneck.
    /// </summary>
    private void MergeBlocks(BlockTree blocks)
    {
        var nodeCount = _network.Nodes.Length;
        var edgeCounts = new int[VertexCount];
        foreach (var edge in _network.Edges)
        {
            edgeCounts[nodeCount + blocks.BlockBetween(edge.U, edge.V)]++;
        }

        // For a node, a component that holds it; for a block, the vertex that it has become.
        var joined = new int[VertexCount];
        var tree = blocks.WithBlocksAsVertices();
        foreach (var vertex in tree.Order)
        {
            var above = tree.ParentOf(vertex);
            if (IsNode(vertex))
            {
                var parent = above == None ? None : joined[above];
                Add(vertex, parent);
                joined[vertex] = parent != None && _isComponent[parent] ? parent : None;
                continue;
            }

            var isBridge = edgeCounts[vertex] < _network.MaxRequirement;
            if (!isBridge && !IsBottleneck(above) && joined[above] != None)
            {
                joined[vertex] = joined[above];
                continue;
            }

            Add(vertex, above);
            _isComponent[vertex] = !isBridge;
            joined[vertex] = vertex;
            joined[above] = isBridge ? joined[above] : vertex;
        }
    }

    private void Add(int vertex, int parent)
    {
        _parent[vertex] = parent;
        _top[vertex] = parent == None ? vertex : _top[parent];
        _order.Add(vertex);
    }
}
