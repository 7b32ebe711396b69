using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Pcnap.Modeling.Formulations;

/// <summary>
/// The cuts of a directed model, whose flows run between levels. Within a node, flow descends freely, but climbs to
/// level j only as far as x(v,j) is not spent on a parent that needs j or more. This is stronger than a limit of x(v,j)
/// on each side of the node, because the weight that reaches back to a parent cannot also count for a path that passes
/// the other way.
/// </summary>
/// <remarks>
/// Nested cuts and creep flow are those of Koch and Martin, "Solving Steiner tree problems in graphs to optimality",
/// 1998.
/// </remarks>
internal sealed class ArborescenceCuts(Capacities capacities) : ICutFinder
{
    /// <summary>More than the one unit that a commodity sends.</summary>
    private const double Unbounded = 2;

    /// <summary>The commodities that get creep flow in one call, times the arcs.</summary>
    private const long CreepWork = 1_000_000;

    private readonly LevelGraph _graph = capacities.Graph;
    private readonly FlowNetwork _flow = new();
    private readonly RowBuilder _row = new();
    private readonly List<int> _beyond = [];
    private readonly List<(int From, int To, double Capacity)> _ampleArcs = [];
    private readonly List<int> _reached = [];
    private readonly bool[] _isUsed = new bool[capacities.Graph.LevelCount];
    private readonly int[] _nextUsed = new int[capacities.Graph.LevelCount];
    private readonly bool[] _isInside = new bool[capacities.Graph.LevelCount];

    public long Work => _flow.Work;

    /// <summary>The vertex that feeds a commodity's supplies. The others are the levels.</summary>
    private int Origin => _graph.LevelCount;

    public void Find(
        double[] values,
        List<Commodity> commodities,
        Predicate<int> isAssigned,
        CutEffort effort,
        List<Constraint>?[] found
    )
    {
        _flow.Patience = effort.Patience;

        // With creep the flows spread over the whole graph, so only commodities that fell short look for shorter rows,
        // and on a large graph only a sample of those, which changes with the point.
        var isAnyShort = Pass(isAssigned, creep: 0);
        if (isAnyShort)
        {
            var stride = 1 + (int)((long)commodities.Count * _graph.ArcCount / CreepWork);
            var offset = values.Count(value => value > CutTolerances.Negligible);
            Pass(
                index => isAssigned(index) && found[index] is not null && (index + offset) % stride == 0,
                CutTolerances.Creep
            );
        }

        bool Pass(Predicate<int> isChosen, double creep)
        {
            var hasRows = false;
            for (var i = 0; i < commodities.Count && !effort.Token.IsCancellationRequested; i++)
            {
                if (i > 0 && commodities[i - 1].Supplies.Equals(commodities[i].Supplies))
                {
                    // The last sink receives at least what this one needs, or has its row already. So it may feed this
                    // one.
                    _flow.AddSource(_graph.Ground(commodities[i - 1].Sink));
                }
                else
                {
                    Build(commodities[i], values, creep);
                }

                var rows = isChosen(i) ? CutsOf(commodities[i], values, creep, effort.LeastViolation) : null;
                if (rows is { Count: > 0 })
                {
                    found[i] = rows;
                    hasRows = true;
                }
            }

            return hasRows;
        }
    }

    /// <summary>
    /// The row that makes the commodity enter a set of levels, which must hold every level above one that it holds.
    /// </summary>
    public Constraint RowFor(Commodity commodity, ReadOnlySpan<int> levels)
    {
        _beyond.Clear();
        Mark(levels, true);
        foreach (var level in levels)
        {
            Debug.Assert(
                level == _graph.Top(_graph.NodeOf(level)) || _isInside[level + 1],
                "The set is closed upwards."
            );
            if (_graph.IsGround(level) || !_isInside[level - 1])
            {
                AddEntries(level);
            }
        }

        foreach (var (node, column) in commodity.Supplies.Span)
        {
            if (_isInside[_graph.Ground(node)])
            {
                _row.Add(column);
            }
        }

        Mark(levels, false);
        Array.ForEach(commodity.PenaltyColumns, penalty => _row.Add(penalty));
        return _row.AtLeast(1, $"cut({commodity.Name})");
    }

    private void Mark(ReadOnlySpan<int> levels, bool isInside)
    {
        foreach (var level in levels)
        {
            _isInside[level] = isInside;
        }
    }

    /// <summary>
    /// A node is entered from outside by its arcs and, above the ground, by its climb. Without a variable for that, the
    /// two together are whatever its weight does not owe to arcs from inside.
    /// </summary>
    private void AddEntries(int lowest)
    {
        var isWhole = _graph.IsGround(lowest);
        var countsArcs = isWhole || capacities.Levels.AreClimbs;
        if (!isWhole)
        {
            _row.Add(capacities.Levels.ColumnOf(lowest));
            _beyond.Add(lowest - 1);
        }

        foreach (var leaving in _graph.ArcsAtOrAbove(lowest))
        {
            var column = capacities.ArcColumns[LevelGraph.Reverse(leaving)];
            if (column < 0)
            {
                continue;
            }

            var tail = _graph.Head(leaving);
            if (!_isInside[tail])
            {
                _beyond.Add(tail);
            }

            if (countsArcs && !_isInside[tail])
            {
                _row.Add(column);
            }
            else if (!countsArcs && _isInside[tail])
            {
                _row.Add(column, -1);
            }
        }
    }

    private void Build(Commodity commodity, double[] values, double creep)
    {
        _flow.Clear(Origin + 1);
        _flow.AddSource(commodity.Source == Commodity.NoSource ? Origin : _graph.Ground(commodity.Source));

        MarkUsedLevels(values, creep);

        // The value of the arcs that enter the present node at this level or above, and the last level in use above.
        var parents = 0.0;
        var above = -1;
        for (var level = Origin - 1; level >= 0; level--)
        {
            if (!_isUsed[level])
            {
                continue;
            }

            _nextUsed[level] = above >= 0 ? above : _graph.Top(_graph.NodeOf(level)) + 1;
            if (above >= 0)
            {
                AddArc(above, level, Unbounded);
                AddArc(level, above, Climb(above, parents, values) + creep);
            }

            foreach (var leaving in _graph.ArcsAt(level))
            {
                var column = capacities.ArcColumns[LevelGraph.Reverse(leaving)];
                if (column >= 0)
                {
                    AddArc(_graph.Head(leaving), level, values[column] + creep);
                    parents += values[column];
                }
            }

            (parents, above) = _graph.IsGround(level) ? (0, -1) : (parents, level);
        }

        foreach (var (node, column) in commodity.Supplies.Span)
        {
            AddArc(Origin, _graph.Ground(node), values[column]);
        }

        _flow.EndThinArcs();
        _ampleArcs.ForEach(arc => _flow.AddArc(arc.From, arc.To, arc.Capacity));
        _ampleArcs.Clear();
    }

    private double Climb(int level, double parents, double[] values) =>
        values[capacities.Levels.ColumnOf(level)] - (capacities.Levels.AreClimbs ? 0 : parents);

    /// <summary>Flow only passes through a level without arcs, so the network leaves it out.</summary>
    private void MarkUsedLevels(double[] values, double creep)
    {
        for (var level = 0; level < Origin; level++)
        {
            _isUsed[level] = _graph.IsGround(level);
        }

        for (var arc = 0; arc < _graph.ArcCount; arc++)
        {
            var column = capacities.ArcColumns[arc];
            if (column >= 0 && values[column] + creep > CutTolerances.Negligible)
            {
                _isUsed[_graph.Tail(arc)] = _isUsed[_graph.Head(arc)] = true;
            }
        }
    }

    private int UsedAtOrBelow(int level)
    {
        while (!_isUsed[level])
        {
            level--;
        }

        return level;
    }

    /// <summary>The levels that the flow's last search reached, each with those above it that were left out.</summary>
    private ReadOnlySpan<int> ReachedLevels()
    {
        _reached.Clear();
        foreach (var used in _flow.Reached)
        {
            for (var level = used; level < _nextUsed[used]; level++)
            {
                _reached.Add(level);
            }
        }

        return CollectionsMarshal.AsSpan(_reached);
    }

    private void AddArc(int from, int to, double capacity)
    {
        if (capacity > CutTolerances.AboveCreep)
        {
            _ampleArcs.Add((from, to, capacity));
        }
        else if (capacity > CutTolerances.Negligible)
        {
            _flow.AddArc(from, to, capacity);
        }
    }

    /// <summary>
    /// Takes the least cut next to the sink, then further ones outwards that share no arc with the last.
    /// </summary>
    private List<Constraint> CutsOf(Commodity commodity, double[] values, double creep, double leastViolation)
    {
        var rows = new List<Constraint>();

        // A flow that is nearly whole has no row to give, and its last paths are the longest.
        var spared = leastViolation - CutTolerances.Violation;
        var needed = commodity.ServedShare(values) - spared;
        _flow.Drain();
        _flow.AddSink(_graph.Ground(commodity.Sink));
        var isSeparable = !_flow.IsSource(_graph.Ground(commodity.Sink));
        while (isSeparable && rows.Count < ICutFinder.NestedCuts)
        {
            needed -= creep > 0 ? _flow.PushInTwoScales(needed, CutTolerances.AboveCreep) : _flow.Push(needed);
            var row = needed > CutTolerances.Shortfall ? RowFor(commodity, ReachedLevels()) : null;
            if (row is null || row.Violation(values) <= leastViolation)
            {
                break;
            }

            rows.Add(row);
            isSeparable = _beyond.Count > 0 && !_beyond.Exists(level => _flow.IsSource(UsedAtOrBelow(level)));
            _beyond.ForEach(level => _flow.AddSink(UsedAtOrBelow(level)));
        }

        return rows;
    }
}
