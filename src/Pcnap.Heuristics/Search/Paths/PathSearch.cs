using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pcnap.Heuristics;

/// <summary>
/// Dijkstra's algorithm at marginal cost. A state is a node with the level paid for so far, so a path pays at each node
/// the larger of its two needs, less what the subgraph has there. Given a flow, it searches the residual graph; a
/// saturated node then has one more state, its entrance, from which the only way on is back along the flow.
/// </summary>
/// <remarks>
/// It does not use a <see cref="DijkstraQueue"/>. Its searches are many and tiny, and labels that hold their
/// predecessor and need no clearing save the fast method up to a tenth of its instructions.
/// </remarks>
internal sealed class PathSearch(
    LevelGraph graph,
    ArcTable arcTable,
    Subgraph subgraph,
    PerturbedCosts costs,
    DeterministicClock clock
)
{
    /// <summary>The work of taking a state from the queue, in arc scans.</summary>
    private const int SettleWork = 4;

    // The states are the levels, and then the entrances.
    private readonly LabelPool _labels = new(graph);
    private readonly Visit[] _visits = new Visit[graph.NodeCount];
    private readonly PriorityQueue<int, double> _heap = new();

    /// <summary>States at the current distance. They skip the heap, and their order makes free paths short.</summary>
    private readonly Queue<int> _ties = new();
    private readonly List<int> _path = [];
    private UnitFlow? _flow;
    private double _budget;
    private double _surcharge;
    private double _distance;
    private int _search;
    private int _lastState;

    /// <summary>The arcs that paths may take, besides those in use.</summary>
    public ArcTable Arcs { get; set; } = arcTable;

    /// <summary>Begins a search for paths that cost at most the budget, with the surcharge on each arc.</summary>
    public void Start(double budget, UnitFlow? flow = null, double surcharge = 0)
    {
        // Even an infinite budget must exclude what is forbidden.
        _budget = Math.Min(budget, double.MaxValue);
        _flow = flow;
        _surcharge = surcharge;
        _distance = 0;
        _heap.Clear();
        _ties.Clear();
        _labels.Clear();
        _search++;
        if (_search == int.MaxValue)
        {
            Array.Clear(_visits);
            _search = 1;
        }
    }

    public void AddSource(int node)
    {
        _visits[node] = new(_search, graph.Ground(node) - 1);
        var state = subgraph.Level(node);
        _labels.TryLower(node, state, new(Distance: 0, From: -1, Arc: -1));
        _ties.Enqueue(state);
    }

    /// <summary>Finds the nearest node not yet reached. Paths go on from it only after <see cref="Expand"/>.</summary>
    public bool TrySettleNode(out int node)
    {
        while (TrySettle(out var state))
        {
            if (state >= graph.LevelCount)
            {
                FollowFlowBack(state - graph.LevelCount, state);
                continue;
            }

            node = graph.NodeOf(state);
            if (!IsReached(node))
            {
                _visits[node] = new(_search, ScannedLevel: int.MaxValue);
                _lastState = state;
                return true;
            }

            if (_visits[node].ScannedLevel < state)
            {
                Scan(node, state);
            }
        }

        node = -1;
        return false;
    }

    /// <summary>Lets paths go on from the node settled last.</summary>
    public void Expand()
    {
        var node = graph.NodeOf(_lastState);
        _visits[node] = new(_search, graph.Ground(node) - 1);
        Scan(node, _lastState);
    }

    /// <summary>The arcs of the path to the node settled last, from that node back to a source.</summary>
    public List<int> Path()
    {
        _path.Clear();
        for (var state = _lastState; state >= 0; state = _labels[state].From)
        {
            if (_labels[state].Arc >= 0)
            {
                _path.Add(_labels[state].Arc);
            }
        }

        return _path;
    }

    private bool IsReached(int node) => _visits[node].Search == _search;

    private bool TrySettle(out int state)
    {
        clock.Advance(SettleWork);
        if (_ties.TryDequeue(out state))
        {
            return true;
        }

        while (_heap.TryDequeue(out state, out var distance))
        {
            if (distance == _labels[state].Distance)
            {
                Debug.Assert(distance >= _distance, "States are settled in the order of their distances.");
                _distance = distance;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Follows the arcs that the level opens. Those of lower levels were followed earlier, and so more cheaply.
    /// </summary>
    private void Scan(int node, int level)
    {
        var isFirstScan = _visits[node].ScannedLevel < graph.Ground(node);
        var arcs = Arcs.Between(_visits[node].ScannedLevel + 1, level);
        _visits[node] = new(_search, level);
        clock.Advance(arcs.Length);
        foreach (var arc in arcs)
        {
            // A node that is reached can climb to any level for less than it costs to arrive there anew.
            if (!IsReached(arc.HeadNode))
            {
                Follow(node, level, arc);
            }
        }

        // The table may lack some of the subgraph's own arcs.
        if (isFirstScan && Arcs.Count < graph.ArcCount)
        {
            FollowUsedArcs(node, level);
        }

        if (isFirstScan && _flow?.Enters(node) == true)
        {
            FollowFlowBack(node, level);
        }

        if (level < graph.Top(node))
        {
            Relax(node, level + 1, costs.OfRaise(node, level, level + 1), level, -1);
        }
    }

    private void FollowUsedArcs(int node, int level)
    {
        foreach (var arc in subgraph.ArcsFrom(node))
        {
            if (!IsReached(graph.HeadNode(arc)))
            {
                Follow(node, level, new(arc, graph.HeadNode(arc)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int node, int level, ListedArc listed)
    {
        var (arc, head) = listed;
        var edge = graph.EdgeOf(arc);
        if (_flow is not null && _flow.ArcOn(edge) >= 0)
        {
            return;
        }

        var need = graph.Head(arc);
        var present = subgraph.Level(head);
        var raiseCost = need > present ? costs.OfRaise(head, present, need) : 0;
        var edgeCost = subgraph.HasEdge(edge) ? 0 : costs.OfEdge(edge, node, head);
        var isSaturated = _flow is not null && _flow.IsSaturated(head);
        var state = isSaturated ? graph.LevelCount + head : Math.Max(need, present);
        Relax(head, state, raiseCost + edgeCost + _surcharge, level, arc);
    }

    private void FollowFlowBack(int node, int state)
    {
        foreach (var arc in subgraph.ArcsFrom(node))
        {
            var carriesFlowHere = _flow!.ArcOn(graph.EdgeOf(arc)) == LevelGraph.Reverse(arc);
            if (carriesFlowHere && !IsReached(graph.HeadNode(arc)))
            {
                Relax(graph.HeadNode(arc), subgraph.Level(graph.HeadNode(arc)), _surcharge, state, arc);
            }
        }
    }

    private void Relax(int node, int state, double cost, int from, int arc)
    {
        var distance = _distance + cost;
        if (distance <= _budget && _labels.TryLower(node, state, new(distance, from, arc)))
        {
            if (distance == _distance)
            {
                _ties.Enqueue(state);
            }
            else
            {
                clock.Advance(1);
                _heap.Enqueue(state, distance);
            }
        }
    }

    /// <summary>
    /// The last search that reached a node, and the highest level whose arcs it has followed from there.
    /// </summary>
    private readonly record struct Visit(int Search, int ScannedLevel);
}
