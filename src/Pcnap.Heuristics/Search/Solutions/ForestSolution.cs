using System.Diagnostics;

namespace Pcnap.Heuristics;

/// <summary>
/// The working solution for requirement 1: a forest. It is built and repaired by the shortest-path heuristic (Takahashi
/// and Matsuyama, "An approximate solution for the Steiner problem in graphs", 1980), in the form in which the
/// smallest <em>active</em> tree, one that still needs a link, joins the nearest other.
/// </summary>
/// <remarks>
/// Served requests put a <em>supply</em> on their ends: 1 where one tree serves everything, and else a random number at
/// one end and its negative at the other. A tree is thus active unless its supplies sum to 0, or to all there are.
/// </remarks>
internal sealed class ForestSolution : WorkingSolution
{
    /// <summary>The work of one change, in arc scans.</summary>
    private const int EditWork = 6;

    /// <summary>
    /// Each doubling of the trees takes a pass over the graph. From this size on, one pass that links them all is
    /// nearly as good.
    /// </summary>
    private const int LeastTreeForKruskal = 16;

    private readonly DynamicForest _forest;
    private readonly Subtree _subtree;
    private readonly long[] _supplyOf;
    private readonly List<(Edit Edit, int Item)> _trail = [];
    private readonly List<int> _looseEnds = [];
    private readonly List<int> _newArcs = [];

    /// <summary>A node of each active tree, save perhaps one, by a lower estimate of the tree's size.</summary>
    private readonly PriorityQueue<int, double> _activeTrees = new();

    /// <summary>The node whose tree waits for the others to come to it; -1 if there is none.</summary>
    private int _root;

    /// <summary>
    /// Set while a large graph is constructed, where a random order would miss the cache at each turn.
    /// </summary>
    private bool _goesByNumber;

    /// <summary>Set while such a construction must join every node, so that each path is one arc.</summary>
    private bool _spansAll;

    public ForestSolution(Instance instance, Random random)
        : base(instance, random)
    {
        _forest = new DynamicForest(Graph.NodeCount, Clock);
        _subtree = new Subtree(Graph, Subgraph, Requests, Clock);
        _supplyOf = [.. Requests.All.Select(_ => Requests.IsOneComponent ? 1 : random.NextInt64(1, long.MaxValue))];
    }

    private enum Edit
    {
        Link,
        Cut,
        Serve,
        Drop,
    }

    protected override int TrailLength => _trail.Count;

    public override void Remove(int arc)
    {
        if (Subgraph.IsUsed(arc))
        {
            Record(Edit.Cut, arc);
            _looseEnds.Add(Graph.TailNode(arc));
            _looseEnds.Add(Graph.HeadNode(arc));
        }
    }

    public override void Insert(int request) => EditRequest(Edit.Serve, request);

    public override void Drop(int request) => EditRequest(Edit.Drop, request);

    public override bool Repair(RepairLimits limits, CancellationToken token)
    {
        _activeTrees.Clear();
        _newArcs.Clear();
        PruneLooseEnds();
        while (_activeTrees.TryDequeue(out var node, out var size))
        {
            if (token.IsCancellationRequested)
            {
                return false;
            }

            if (_spansAll && size >= LeastTreeForKruskal)
            {
                SpanningLinks.Of(Graph, Subgraph, Costs).ForEach(arc => Record(Edit.Link, arc));
                return !IsActive(node);
            }

            if (!IsActive(node))
            {
                continue;
            }

            var isResolved = TryLinkOrDrop(node, (int)size, limits);
            if (!isResolved)
            {
                return false;
            }
        }

        foreach (var arc in _newArcs)
        {
            ServeConnectedRequests(Graph.HeadNode(arc));
        }

        if (!Requests.IsOneComponent)
        {
            RemoveRedundantArcs();
        }

        return true;
    }

    protected override bool Construct(int[] requests, RepairLimits limits, CancellationToken token)
    {
        _forest.Clear();
        if (Requests.HasRoot)
        {
            _forest.AddSupply(Requests.Root, 1);
        }

        Array.ForEach(requests, Insert);
        var growsFromFirst = Requests.IsSubset && !Requests.HasRoot && requests.Length > 0;
        _root = growsFromFirst ? Requests.Node(requests[0]) : Requests.Root;
        _goesByNumber = Graph.IsLarge;
        _spansAll = _goesByNumber && MustJoinAllNodes();
        var isBuilt = Repair(limits, token);
        _goesByNumber = _spansAll = false;
        _root = Requests.Root;
        return isBuilt;
    }

    protected override void UndoLast()
    {
        var (edit, item) = _trail[^1];
        _trail.RemoveAt(_trail.Count - 1);
        Apply(Inverse(edit), item);
    }

    protected override void ClearTrail() => _trail.Clear();

    private static Edit Inverse(Edit edit) =>
        edit switch
        {
            Edit.Link => Edit.Cut,
            Edit.Cut => Edit.Link,
            Edit.Serve => Edit.Drop,
            _ => Edit.Serve,
        };

    private bool MustJoinAllNodes() =>
        Requests.HasRoot
        && Requests.All.All(Requests.IsMandatory)
        && Enumerable.Range(0, Graph.NodeCount).All(_forest.HasSupply);

    private bool IsInForest(int node) => Subgraph.Touches(node) || _forest.HasSupply(node);

    private bool IsActiveSum(long sum) => sum != 0 && sum != _forest.Total;

    private bool IsActive(int node) => IsActiveSum(_forest.SumOfTree(_forest.Root(node)));

    /// <summary>
    /// Links the node's tree to the nearest other, drops its requests, or queues it again if it is larger than was
    /// thought. False if the limits allow none of these.
    /// </summary>
    private bool TryLinkOrDrop(int node, int leastSize, RepairLimits limits)
    {
        // Small trees go first: all their nodes can be searched from, and the whole repair then takes few passes over
        // any one.
        var limit = (int)Math.Min(2L * leastSize, limits.NodeLimit);
        _subtree.Collect(node, limit);
        if (_root >= 0 && _subtree.Contains(_root))
        {
            return true;
        }

        if (!_subtree.IsWhole && limit < limits.NodeLimit)
        {
            Enqueue(node, limit + 1);
            return true;
        }

        var (penalties, savings) = _subtree.IsWhole ? _subtree.CostOfDropping() : (double.PositiveInfinity, 0);
        var budget = Math.Min(limits.MaxDelta - Subgraph.Delta, limits.BudgetFor(penalties) - savings);
        var target = FindTarget(node, budget, limits.NodeLimit);
        if (target >= 0)
        {
            if (!IsActive(target))
            {
                Enqueue(node, _subtree.Nodes.Count);
            }

            LinkAlong(PathSearch.Path());
            return true;
        }

        if (double.IsPositiveInfinity(penalties) || !limits.MayDrop)
        {
            return false;
        }

        _subtree.CrossingRequests.ForEach(Drop);
        PruneLooseEnds();
        return true;
    }

    /// <summary>
    /// The nearest node of another active tree. Inactive trees on the way are crossed, up to the node limit.
    /// </summary>
    private int FindTarget(int source, double budget, int nodeLimit)
    {
        PathSearch.Start(budget);
        _subtree.Nodes.ForEach(PathSearch.AddSource);
        var ownRoot = _forest.Root(source);
        while (PathSearch.TrySettleNode(out var node))
        {
            if (IsInForest(node))
            {
                var root = _forest.Root(node);
                if (root == ownRoot)
                {
                    continue;
                }

                if (IsActiveSum(_forest.SumOfTree(root)) || nodeLimit == 0)
                {
                    return node;
                }

                nodeLimit--;
            }

            PathSearch.Expand();
        }

        return -1;
    }

    /// <summary>
    /// Where the path crosses a tree by other edges than its own, it leaves stubs. These are removed as redundant.
    /// </summary>
    private void LinkAlong(List<int> path)
    {
        foreach (var arc in path)
        {
            if (Requests.IsOneComponent || _forest.Root(Graph.TailNode(arc)) != _forest.Root(Graph.HeadNode(arc)))
            {
                Record(Edit.Link, arc);
                _newArcs.Add(arc);
            }
        }
    }

    /// <summary>Serves the requests at a node that a new path has connected in passing.</summary>
    private void ServeConnectedRequests(int node)
    {
        foreach (var end in Requests.EndsAt(node))
        {
            var request = RequestTable.OfEnd(end);
            var opposite = Requests.Opposite(end);
            if (Subgraph.IsServed(request) || !Subgraph.Touches(node))
            {
                continue;
            }

            if (opposite < 0 || _forest.Root(opposite) == _forest.Root(node))
            {
                Record(Edit.Serve, request);
            }
        }
    }

    /// <summary>A link to one tree may have been overtaken by a later link to another.</summary>
    private void RemoveRedundantArcs()
    {
        foreach (var arc in _newArcs)
        {
            if (Subgraph.IsUsed(arc) && !IsActiveSum(_forest.SumBeyond(Graph.TailNode(arc), Graph.HeadNode(arc))))
            {
                Remove(arc);
            }
        }

        PruneLooseEnds();
    }

    /// <summary>
    /// Cuts each loose end back to a key node, which branches or has a supply, and queues the tree that is left.
    /// </summary>
    private void PruneLooseEnds()
    {
        foreach (var end in _looseEnds)
        {
            var node = end;
            while (!_forest.HasSupply(node) && Subgraph.IsLeaf(node))
            {
                var arc = Subgraph.FirstArc(node);
                Record(Edit.Cut, arc);
                node = Graph.HeadNode(arc);
            }

            if (IsInForest(node))
            {
                Enqueue(node, 1);
            }
        }

        _looseEnds.Clear();
    }

    /// <summary>The fraction breaks ties: at random, or so that one tree's turn follows a nearby one's.</summary>
    private void Enqueue(int node, int leastSize)
    {
        var fraction = _goesByNumber ? (double)node / Graph.NodeCount : Random.NextDouble();
        _activeTrees.Enqueue(node, leastSize + fraction / 2);
    }

    private void EditRequest(Edit edit, int request)
    {
        Record(edit, request);
        _looseEnds.Add(Requests.Node(request));
        if (!Requests.IsOneComponent)
        {
            _looseEnds.Add(Requests.Partner(request));
        }
    }

    private void Record(Edit edit, int item)
    {
        _trail.Add((edit, item));
        Apply(edit, item);
    }

    private void Apply(Edit edit, int item)
    {
        Clock.Advance(EditWork);
        switch (edit)
        {
            case Edit.Link:
                _forest.Link(Graph.TailNode(item), Graph.HeadNode(item));
                Subgraph.Use(item);
                break;
            case Edit.Cut:
                _forest.Cut(Graph.TailNode(item), Graph.HeadNode(item));
                Subgraph.Release(item);
                break;
            default:
                ApplyServed(item, edit == Edit.Serve);
                break;
        }
    }

    private void ApplyServed(int request, bool isServed)
    {
        Debug.Assert(Subgraph.IsServed(request) != isServed, "The supplies are those of the served requests.");
        var supply = isServed ? _supplyOf[request] : -_supplyOf[request];
        Subgraph.SetServed(request, isServed);
        _forest.AddSupply(Requests.Node(request), supply);
        if (!Requests.IsOneComponent)
        {
            _forest.AddSupply(Requests.Partner(request), -supply);
        }
    }
}
