using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pcnap.Heuristics;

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
/// distance.
/// </remarks>
internal sealed class DirectedAscent
{
    private readonly LevelDigraph _digraph;
    private readonly TreeTerminal[] _terminals;
    private readonly int _root;
    private readonly DeterministicClock _clock;
    private readonly ActiveComponents _components;

    private readonly int[] _firstInto;
    private readonly int[] _tails;

    // The reduced costs.
    private readonly double[] _climb;
    private readonly double[] _reduced;
    private readonly double[] _penaltyLeft;

    /// <summary>For each terminal, the duals of the cuts that would not hold if it were the root.</summary>
    private readonly double[] _lostAsRoot;

    /// <summary>By level; -1 where there is none.</summary>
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
    /// <param name="root">
    /// A ground level, or <see cref="Rooting.NoRoot"/> where the first served terminal is the root.
    /// </param>
    /// <param name="clock">Counts the effort.</param>
    public DirectedAscent(LevelDigraph digraph, TreeTerminal[] terminals, int root, DeterministicClock clock)
    {
        _digraph = digraph;
        _terminals = terminals;
        _root = root;
        _clock = clock;
        _isLarge = digraph.Graph.IsLarge;
        _components = new(terminals.Length, _isLarge);
        _firstInto = digraph.FirstInto;
        _tails = digraph.Tails;
        (_climb, _reduced) = digraph.NewCosts();
        _penaltyLeft = Array.ConvertAll(terminals, terminal => terminal.Penalty);
        _lostAsRoot = new double[terminals.Length];
        _joinedAt = new(digraph.LevelCount);
        _terminalAt = new int[digraph.LevelCount];
        Array.Fill(_terminalAt, -1);
        for (var i = 0; i < terminals.Length; i++)
        {
            _terminalAt[terminals[i].Level] = i;
        }

        if (root != Rooting.NoRoot)
        {
            ForbidArcsInto(root);
        }

        clock.Advance(digraph.Size / 2);
    }

    /// <summary>The bound, if there is a root.</summary>
    public double Bound => _dualValue * (1 - Margin);

    public ArcLengths ReducedCosts => new(_climb, _reduced);

    /// <summary>
    /// If it is given, it receives for each terminal and level the duals of its cuts that hold the level.
    /// </summary>
    public double[][]? DualsAround { get; init; }

    /// <summary>In a forest, by level: a terminal may hang from any that has its own rank or a higher one.</summary>
    public int[]? RootRanks { get; init; }

    private double Margin => Tolerances.RoundingMargin(_turns + _digraph.Size);

    /// <summary>The bound on the trees that leave the terminal out.</summary>
    public double BoundWithout(int terminal) => (_dualValue + _penaltyLeft[terminal]) * (1 - Margin);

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
                cuts?.AddRange(ListCuts(time));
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

    /// <param name="roots">The possible roots, each with the bound that holds for it.</param>
    /// <param name="cutoff">All bounds from this on are as good as infinite.</param>
    public PathBounds PathBounds(IEnumerable<(int Level, double Bound)> roots, double cutoff = double.PositiveInfinity)
    {
        _clock.Advance(4L * _digraph.Size);
        var limit = cutoff * (1 + 2 * Margin);
        var before = _digraph.DistancesFrom(roots, ReducedCosts, limit);
        var after = _digraph.DistancesTo(_terminals.Select(terminal => terminal.Level), ReducedCosts, limit);
        return new(_digraph, before, _reduced, after, 1 - Margin);
    }

    /// <summary>No edge of the tree enters its root.</summary>
    private void ForbidArcsInto(int root) =>
        _reduced.AsSpan(_firstInto[root].._firstInto[_digraph.EndOf(root)]).Fill(double.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLevelBelow(int level) => _climb[level] != double.PositiveInfinity;

    /// <summary>Grows the terminal's component, settles what becomes of it, and returns for how long it grew.</summary>
    private double Grow(int terminal, double sizeLimit)
    {
        var rank = _terminals[terminal].Rank;
        var time = 0.0;
        var size = 0L;
        var scanned = 0;
        var relaxed = 0;
        Join(_terminals[terminal].Level, time);
        while (true)
        {
            // Tight arcs come first, since they may end the turn before the heap is needed.
            for (; scanned < _component.Count; scanned++)
            {
                var level = _component[scanned].First;
                if (level == _root || RootRanks?[level] >= rank)
                {
                    _components.MarkConnected(terminal);
                    return time;
                }

                var other = _terminalAt[level] is >= 0 and var found ? _components.StandIn(found) : -1;
                if (
                    other >= 0
                    && other != terminal
                    && _components.IsActiveOrConnected(other)
                    && _terminals[other].Rank >= rank
                )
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

        var first = _firstInto[level];
        var reduced = _reduced.AsSpan(first.._firstInto[endLevel]);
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
        var end = _firstInto[endLevel];
        for (var arc = _firstInto[level]; arc < end; arc++)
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

            var end = _firstInto[endLevel];
            for (var arc = _firstInto[level]; arc < end; arc++)
            {
                Pay(ref _reduced[arc], start, joinedAt[_tails[arc]], time);
            }

            for (var held = level; DualsAround is not null && held < endLevel; held++)
            {
                DualsAround[terminal][held] += time - start;
            }

            // With a later terminal as the root this one pays, and then its cuts hold anyway.
            var other = _terminalAt[level];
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
    private IEnumerable<AscentCut> ListCuts(double time)
    {
        var joined = _component.SelectMany(range => Enumerable.Range(range.First, range.End - range.First));
        int[] levels = [.. joined.TakeWhile(level => _joinedAt[level] < time)];
        for (var count = 1; count <= levels.Length; count++)
        {
            var dual = (count == levels.Length ? time : _joinedAt[levels[count]]) - _joinedAt[levels[count - 1]];
            if (dual > 0)
            {
                yield return new(levels.AsMemory(0, count), dual);
            }
        }
    }

    /// <summary>Levels of one node, from the first up to but without the end, that joined at one time.</summary>
    private readonly record struct LevelRange(int First, int End);
}
