using System.Diagnostics;

namespace Pcnap.Exact;

/// <summary>
/// A rooted prize-collecting Steiner tree problem that can be edited. Each edge and node remembers the original edges
/// that it stands for, so that a tree here can be expanded to a plan.
/// </summary>
/// <remarks>Invariant: its optimum plus <see cref="Offset"/> is the original's. No two edges are parallel.</remarks>
internal sealed class SteinerGraph
{
    private readonly List<SteinerEdge>[] _edgesAt;

    /// <param name="rooting">One tree with a root, whose edges need no weights.</param>
    public SteinerGraph(Rooting rooting)
    {
        var instance = rooting.Instance;
        Root = rooting.Root;
        _edgesAt = [.. instance.Nodes.Select(_ => new List<SteinerEdge>())];
        Prizes = new double[_edgesAt.Length];
        Pendants = new Ancestors?[_edgesAt.Length];
        Prizes[Root] = double.PositiveInfinity;
        foreach (var (request, node) in rooting.Nodes.Index())
        {
            Prizes[node] += instance.PenaltyOf(request);
        }

        var usable = instance.Edges.Index().Where(edge => instance.LevelGraph.OptionCountOf(edge.Index) > 0);
        foreach (var parallel in usable.GroupBy(edge => Pair.Ordered(edge.Item.U, edge.Item.V)))
        {
            var (index, edge) = parallel.MinBy(edge => edge.Item.Cost);
            Attach(new(edge.U, edge.V, edge.Cost, new(index)));
        }
    }

    public int NodeCount => _edgesAt.Length;

    public int EdgeCount { get; private set; }

    public int Root { get; private set; }

    /// <summary>What every plan pays for the parts that are gone.</summary>
    public double Offset { get; private set; }

    /// <summary>
    /// What is paid if the node is not in the tree: infinite for a mandatory one, and 0 for a Steiner node.
    /// </summary>
    public double[] Prizes { get; }

    /// <summary>The original edges that are built whenever the node is in the tree.</summary>
    public Ancestors?[] Pendants { get; }

    public List<SteinerEdge> EdgesAt(int node) => _edgesAt[node];

    public bool IsMandatory(int node) => double.IsPositiveInfinity(Prizes[node]);

    /// <summary>Adds an edge, unless it is a loop. Of parallel edges the cheapest stays.</summary>
    public void Add(int u, int v, double cost, Ancestors ancestors)
    {
        var (fewer, other) = _edgesAt[u].Count <= _edgesAt[v].Count ? (u, v) : (v, u);
        var parallel = _edgesAt[fewer].Find(edge => edge.Opposite(fewer) == other);
        if (u == v || parallel?.Cost <= cost)
        {
            return;
        }

        if (parallel is not null)
        {
            Remove(parallel);
        }

        Attach(new(u, v, cost, ancestors));
    }

    public void Remove(SteinerEdge edge)
    {
        _edgesAt[edge.U].Remove(edge);
        _edgesAt[edge.V].Remove(edge);
        edge.IsRemoved = true;
        EdgeCount--;
    }

    /// <summary>Leaves a node out of the tree, at the price of its prize.</summary>
    public void Delete(int node)
    {
        Debug.Assert(!IsMandatory(node), "A mandatory node is only ever merged.");
        Offset += Prizes[node];
        Prizes[node] = 0;
        while (_edgesAt[node] is [.., var edge])
        {
            Remove(edge);
        }
    }

    /// <summary>A leaf whose prize exceeds its edge's cost is in the tree whenever its neighbour is.</summary>
    public void Fold(int leaf)
    {
        var edge = _edgesAt[leaf].Single();
        var neighbour = edge.Opposite(leaf);
        Prizes[neighbour] += Prizes[leaf] - edge.Cost;
        Merge(leaf, neighbour, edge);
    }

    /// <summary>Merges the ends of an edge that some optimal tree has.</summary>
    public void Contract(SteinerEdge edge)
    {
        var kept = _edgesAt[edge.U].Count >= _edgesAt[edge.V].Count ? edge.U : edge.V;
        Prizes[kept] = double.PositiveInfinity;
        Merge(edge.Opposite(kept), kept, edge);
    }

    private void Merge(int node, int into, SteinerEdge joining)
    {
        Offset += joining.Cost;
        Prizes[node] = 0;
        Pendants[into] = joining.Ancestors.With(Pendants[into]).With(Pendants[node]);
        Root = node == Root ? into : Root;
        while (_edgesAt[node] is [.., var edge])
        {
            Remove(edge);
            Add(into, edge.Opposite(node), edge.Cost, edge.Ancestors);
        }
    }

    private void Attach(SteinerEdge edge)
    {
        _edgesAt[edge.U].Add(edge);
        _edgesAt[edge.V].Add(edge);
        EdgeCount++;
    }
}

internal sealed class SteinerEdge(int u, int v, double cost, Ancestors ancestors)
{
    public int U => u;

    public int V => v;

    public double Cost => cost;

    public Ancestors Ancestors => ancestors;

    public bool IsRemoved { get; set; }

    public int Opposite(int end) => end == u ? v : u;
}
