using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pcnap.Heuristics;

/// <summary>A node that the tree must reach or pay for, with one of the requests there.</summary>
internal readonly record struct TreeTerminal(int Node, double Penalty, int Request);

/// <summary>
/// Dual ascent for the Steiner arborescence problem on the <see cref="LevelDigraph"/> (Wong, "A dual ascent approach
/// for Steiner tree problems on a directed graph", 1984). A terminal's component is the levels that reach it at no
/// reduced cost, and the arcs into it are a cut whose dual can rise. A terminal's duals sum to at most its penalty
/// (Leitner, Ljubić, Luipersbeck and Sinnl, "A dual ascent-based branch-and-bound framework for the prize-collecting
/// Steiner tree and related problems", 2018).
/// </summary>
/// <remarks>
/// One <em>turn</em> raises a whole series of nested cuts by a single backward run of Dijkstra's algorithm.
/// <em>Time</em> is the sum of the duals raised in the turn, so a level joins the component at the time of its
/// distance. The ascent reads the digraph off the level graph, which takes a third of the memory.
/// </remarks>
internal sealed class DirectedAscent
{
    private readonly LevelDigraph _digraph;
    private readonly LevelGraph _graph;
    private readonly TreeTerminal[] _terminals;
    private readonly int _root;
    private readonly DeterministicClock _clock;
    private readonly ActiveComponents _components;

    /// <summary>
    /// The reduced cost of climbing to each level. It is infinite for a ground level, and one place past the last.
    /// </summary>
    private readonly double[] _climb;

    // The tails and reduced costs of the options' arcs, by the level that they enter.
    private readonly int[] _tails;
    private readonly double[] _reduced;
    private readonly double[] _penaltyLeft;

    /// <summary>For each terminal, the duals of the cuts that would not hold if it were the root.</summary>
    private readonly double[] _lostAsRoot;

    /// <summary>By node; -1 where there is none.</summary>
    private readonly int[] _terminalAt;

    /// <summary>
    /// Descending is free, so a level brings those above it. In a large graph they join in one step, which is faster.
    /// </summary>
    private readonly bool _isLarge;

    /// <summary>The levels of the component whose turn it is, in the order in which they joined.</summary>
    private readonly List<LevelRange> _component = [];

    /// <summary>The time at which each level joined the component, or is due to.</summary>
    private readonly DijkstraQueue _joinedAt;
    private double _dualValue;
    private long _turns;

    /// <param name="digraph">The graph.</param>
    /// <param name="terminals">On distinct nodes other than the root.</param>
    /// <param name="root">A node, or <see cref="Rooting.NoRoot"/> where the first served terminal is the root.</param>
    /// <param name="clock">Counts the effort.</param>
    public DirectedAscent(LevelDigraph digraph, TreeTerminal[] terminals, int root, DeterministicClock clock)
    {
        var graph = digraph.Graph;
        _digraph = digraph;
        _graph = graph;
        _terminals = terminals;
        _root = root;
        _clock = clock;
        _isLarge = graph.IsLarge;
        _components = new(terminals.Length, _isLarge);
        _climb = new double[graph.LevelCount + 1];
        _tails = new int[graph.ArcCount];
        _reduced = new double[graph.ArcCount];
        SetCosts();
        _penaltyLeft = Array.ConvertAll(terminals, terminal => terminal.Penalty);
        _lostAsRoot = new double[terminals.Length];
        _joinedAt = new(graph.LevelCount);
        _terminalAt = new int[graph.NodeCount];
        Array.Fill(_terminalAt, -1);
        for (var i = 0; i < terminals.Length; i++)
        {
            _terminalAt[terminals[i].Node] = i;
        }

        if (root != Rooting.NoRoot)
        {
            ForbidArcsInto(root);
        }

        clock.Advance(digraph.ArcCount / 2);
    }

    /// <summary>The bound, if there is a root.</summary>
    public double Bound => _dualValue * (1 - Margin);

    /// <summary>By arc of the digraph, as they stand.</summary>
    public double[] ReducedCosts => _digraph.ByArc(level => _climb[level], place => _reduced[place]);

    /// <summary>
    /// If it is given, it receives for each terminal and level the duals of its cuts that hold the level.
    /// </summary>
    public double[][]? DualsAround { get; init; }

    private double Margin => Tolerances.RoundingMargin(_turns + _digraph.ArcCount);

    /// <summary>Raises cuts until no component is active.</summary>
    /// <param name="growth">A turn ends when its component is larger than the next smallest by this factor.</param>
    /// <param name="deadline">The time on the clock after which no turn starts.</param>
    /// <param name="cuts">Receives the cuts that are raised, if they are wanted.</param>
    /// <param name="token">Cuts it short.</param>
    public void Run(double growth, long deadline, List<AscentCut>? cuts, CancellationToken token)
    {
        bool MayGoOn() => _clock.Now < deadline && double.IsFinite(_dualValue) && !token.IsCancellationRequested;
        while (MayGoOn() && _components.TryTake(out var terminal))
        {
            var time = Grow(terminal, growth * Math.Max(_components.NextSize, _components.SizeOf(terminal)));
            if (time > 0)
            {
                RaiseDuals(terminal, time);
                cuts?.AddRange(ListCuts(terminal, time));
            }

            _component.Clear();
            _joinedAt.Clear();
        }
    }

    /// <summary>
    /// Without a root: for each terminal, the bound on the plans in which it is the first one served.
    /// </summary>
    public double[] BoundsAsRoot()
    {
        var bounds = new double[_terminals.Length];
        var paidBefore = 0.0;
        for (var i = 0; i < bounds.Length; i++)
        {
            bounds[i] = Math.Max(0, (_dualValue + paidBefore) * (1 - 2 * Margin) - _lostAsRoot[i]);
            paidBefore += _penaltyLeft[i];
        }

        return bounds;
    }

    /// <summary>
    /// Whatever a tree needs lies on a path from its root to a terminal, and that path's reduced costs come on top of
    /// the bound.
    /// </summary>
    /// <param name="roots">The possible roots, each with the bound that holds for it.</param>
    public ConditionalBounds ConditionalBounds(IEnumerable<(int Node, double Bound)> roots)
    {
        var reduced = ReducedCosts;
        var before = _digraph.DistancesFrom(roots, reduced);
        var after = _digraph.DistancesTo(_terminals.Select(terminal => terminal.Node), reduced);
        var bounds = new ConditionalBounds(_graph, double.PositiveInfinity);
        var safe = 1 - Margin;
        for (var level = before.Length - 1; level >= 0; level--)
        {
            var isTop = level == _graph.Top(_graph.NodeOf(level));
            var through = (before[level] + after[level]) * safe;
            bounds.OfLevel[level] = isTop ? through : Math.Min(through, bounds.OfLevel[level + 1]);
        }

        for (var arc = 0; arc < reduced.Length; arc++)
        {
            var option = _digraph.Option[arc];
            if (option != LevelDigraph.NoOption)
            {
                var through = before[_digraph.Tail[arc]] + reduced[arc] + after[_digraph.Head[arc]];
                bounds.OfOption[option] = Math.Min(bounds.OfOption[option], through * safe);
            }
        }

        _clock.Advance(4L * reduced.Length);
        return bounds;
    }

    private void SetCosts()
    {
        var place = 0;
        for (var level = 0; level < _graph.LevelCount; level++)
        {
            _climb[level] = _graph.IsGround(level) ? double.PositiveInfinity : _graph.Step(level);
            foreach (var arc in _graph.ArcsAt(level))
            {
                _tails[place] = _graph.Head(arc);
                _reduced[place++] = _digraph.CostInto(level, arc);
            }
        }

        _climb[^1] = double.PositiveInfinity;
    }

    /// <summary>No edge of the tree enters its root.</summary>
    private void ForbidArcsInto(int root) =>
        _reduced
            .AsSpan(_graph.ArcsBefore(_graph.Ground(root)).._graph.ArcsBefore(_graph.Top(root) + 1))
            .Fill(double.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLevelBelow(int level) => _climb[level] != double.PositiveInfinity;

    /// <summary>The terminal whose ground level this is, or -1.</summary>
    private int TerminalAt(int level) => HasLevelBelow(level) ? -1 : _terminalAt[_graph.NodeOf(level)];

    /// <summary>Grows the terminal's component, settles what becomes of it, and returns for how long it grew.</summary>
    private double Grow(int terminal, double sizeLimit)
    {
        var rootLevel = _root == Rooting.NoRoot ? -1 : _graph.Ground(_root);
        var time = 0.0;
        var size = 0L;
        var scanned = 0;
        var relaxed = 0;
        Join(_graph.Ground(_terminals[terminal].Node), time);
        while (true)
        {
            // Tight arcs come first, since they may end the turn before the heap is needed.
            for (; scanned < _component.Count; scanned++)
            {
                var level = _component[scanned].First;
                if (level == rootLevel)
                {
                    _components.MarkConnected(terminal);
                    return time;
                }

                var other = TerminalAt(level) is >= 0 and var found ? _components.StandIn(found) : -1;
                if (other >= 0 && other != terminal && _components.IsActiveOrConnected(other))
                {
                    _components.Suspend(terminal, other);
                    return time;
                }

                size += JoinTightTails(_component[scanned], time);
            }

            if (size > sizeLimit)
            {
                _components.Requeue(terminal, size);
                return time;
            }

            for (; relaxed < scanned; relaxed++)
            {
                RelaxTails(_component[relaxed]);
            }

            if (!_joinedAt.TrySettle(out var next, limit: _penaltyLeft[terminal]))
            {
                _components.Deactivate(terminal);
                return _penaltyLeft[terminal];
            }

            time = _joinedAt[next];
            Join(next, time);
        }
    }

    private void Join(int level, double time)
    {
        var end = level;
        do
        {
            _joinedAt.Label(end++, time);
        } while (_isLarge && HasLevelBelow(end) && _joinedAt[end] > time);

        _component.Add(new(level, end));
    }

    /// <summary>Returns how many arcs enter the levels.</summary>
    private int JoinTightTails(LevelRange levels, double time)
    {
        var (level, endLevel) = levels;
        var joinedAt = _joinedAt.Distances;
        var hasLevelAbove = HasLevelBelow(endLevel);
        if (hasLevelAbove && joinedAt[endLevel] > time)
        {
            Join(endLevel, time);
        }

        if (_climb[level] == 0 && joinedAt[level - 1] > time)
        {
            Join(level - 1, time);
        }

        var first = _graph.ArcsBefore(level);
        var reduced = _reduced.AsSpan(first.._graph.ArcsBefore(endLevel));
        for (var i = 0; i < reduced.Length; i++)
        {
            if (reduced[i] == 0 && joinedAt[_tails[first + i]] > time)
            {
                Join(_tails[first + i], time);
            }
        }

        var stepsWithin = 2 * (endLevel - level - 1);
        var count = reduced.Length + stepsWithin + (hasLevelAbove ? 1 : 0) + (HasLevelBelow(level) ? 1 : 0);
        _clock.Advance(count);
        return count;
    }

    private void RelaxTails(LevelRange levels)
    {
        var (level, endLevel) = levels;
        var time = _joinedAt[level];
        var queued = HasLevelBelow(level) && _joinedAt.Relax(level - 1, time + _climb[level]) ? 1 : 0;
        var end = _graph.ArcsBefore(endLevel);
        for (var arc = _graph.ArcsBefore(level); arc < end; arc++)
        {
            queued += _joinedAt.Relax(_tails[arc], time + _reduced[arc]) ? 1 : 0;
        }

        _clock.Advance(2 * queued);
    }

    /// <summary>
    /// Books the duals of a turn. An arc was in the cut from when its head joined until its tail did.
    /// </summary>
    private void RaiseDuals(int terminal, double time)
    {
        Debug.Assert(time <= _penaltyLeft[terminal], "A terminal's duals sum to at most its penalty.");
        _turns++;
        _dualValue += time;
        _penaltyLeft[terminal] = time < _penaltyLeft[terminal] ? _penaltyLeft[terminal] - time : 0;
        var joinedAt = _joinedAt.Distances;
        foreach (var (level, endLevel) in _component)
        {
            // The last to join were in no cut. One may be the root, with an arc from every node.
            var start = joinedAt[level];
            if (start >= time)
            {
                break;
            }

            if (HasLevelBelow(level))
            {
                Pay(ref _climb[level], start, joinedAt[level - 1], time);
            }

            var end = _graph.ArcsBefore(endLevel);
            for (var arc = _graph.ArcsBefore(level); arc < end; arc++)
            {
                Pay(ref _reduced[arc], start, joinedAt[_tails[arc]], time);
            }

            for (var held = level; DualsAround is not null && held < endLevel; held++)
            {
                DualsAround[terminal][held] += time - start;
            }

            // With a later terminal as the root this one pays, and then its cuts hold anyway.
            var other = TerminalAt(level);
            if (other >= 0 && other <= terminal)
            {
                _lostAsRoot[other] += time - start;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pay(ref double reduced, double headJoined, double tailJoined, double time)
    {
        var end = tailJoined < time ? tailJoined : time;
        if (end > headJoined)
        {
            Debug.Assert(end <= headJoined + reduced, "The duals stay feasible: no arc pays more than it costs.");
            var isTight = headJoined + reduced <= end;
            reduced = isTight ? 0 : Math.Max(0, reduced - (end - headJoined));
        }
    }

    /// <summary>The levels that had joined by any one time were a cut.</summary>
    private IEnumerable<AscentCut> ListCuts(int terminal, double time)
    {
        var joined = _component.SelectMany(range => Enumerable.Range(range.First, range.End - range.First));
        int[] levels = [.. joined.TakeWhile(level => _joinedAt[level] < time)];
        for (var count = 1; count <= levels.Length; count++)
        {
            var dual = (count == levels.Length ? time : _joinedAt[levels[count]]) - _joinedAt[levels[count - 1]];
            if (dual > 0)
            {
                yield return new(_terminals[terminal].Request, levels.AsMemory(0, count), dual);
            }
        }
    }

    /// <summary>Levels of one node, from the first up to but without the end, that joined at one time.</summary>
    private readonly record struct LevelRange(int First, int End);
}
