using System.Numerics;
using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// The whole table of the cheapest arborescence from each level to each set of terminals (Dreyfus and Wagner, 1971;
/// Erickson, Monma and Veinott, 1987). Where bounds prune little, it costs a small part of what labels do.
/// </summary>
/// <param name="digraph">The graph.</param>
/// <param name="terminals">Ground levels. A set of them is a bit for each.</param>
internal sealed class DreyfusWagner(LevelDigraph digraph, int[] terminals)
{
    /// <summary>The work of Dijkstra's algorithm for each arc, in additions of two entries.</summary>
    private const double WorkPerArc = 25;

    private readonly ArcLengths _costs = digraph.NewCosts();
    private readonly DijkstraQueue _queue = new(digraph.LevelCount);

    /// <summary>By set and level.</summary>
    private readonly double[][] _table = new double[1 << terminals.Length][];

    /// <summary>
    /// For the latest set, by level: where its tree goes first, and by which arc. What it lacks is -1.
    /// </summary>
    private readonly (int Level, int Arc)[] _next = new (int, int)[digraph.LevelCount];

    /// <summary>In the units of <see cref="Patience"/>.</summary>
    public static double WorkFor(LevelDigraph digraph, int terminals) =>
        Math.Pow(3, terminals) / 2 * digraph.LevelCount + Math.Pow(2, terminals) * WorkPerArc * digraph.Size;

    /// <summary>A bound, and unless it is cancelled or there is no tree, the arcs of one that reaches it.</summary>
    public (double Bound, List<int>? Arcs) Solve(int root, CancellationToken token)
    {
        for (var set = 1; set < _table.Length; set++)
        {
            if (token.IsCancellationRequested)
            {
                return (0, null);
            }

            _table[set] = Row(set);
        }

        var cost = _table[^1][root];
        return (cost, double.IsFinite(cost) ? ArcsOf(_table.Length - 1, root) : null);
    }

    /// <summary>Each way to split a set in two, as the part without its first terminal.</summary>
    private static IEnumerable<int> PartsOf(int set)
    {
        var rest = set & (set - 1);
        for (var part = rest; part > 0; part = (part - 1) & rest)
        {
            yield return part;
        }
    }

    private static void LowerToSums(double[] least, double[] first, double[] second)
    {
        var i = 0;
        for (; i <= least.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var sums = new Vector<double>(first, i) + new Vector<double>(second, i);
            Vector.MinNative(new(least, i), sums).CopyTo(least, i);
        }

        for (; i < least.Length; i++)
        {
            least[i] = Math.Min(least[i], first[i] + second[i]);
        }
    }

    /// <summary>A tree is a path to its only terminal, or to a level at which it branches.</summary>
    private double[] Row(int set)
    {
        var row = new double[digraph.LevelCount];
        Array.Fill(row, double.PositiveInfinity);
        if (BitOperations.IsPow2(set))
        {
            row[terminals[BitOperations.Log2((uint)set)]] = 0;
        }

        foreach (var part in PartsOf(set))
        {
            LowerToSums(row, _table[part], _table[set ^ part]);
        }

        _queue.Clear();
        for (var level = 0; level < row.Length; level++)
        {
            Relax(level, row[level], (-1, -1));
        }

        while (_queue.TrySettle(out var level))
        {
            var cost = row[level] = _queue[level];
            if (!digraph.IsGround(level))
            {
                Relax(level - 1, cost + _costs.OfClimb[level], (level, -1));
            }

            if (!digraph.IsGround(level + 1))
            {
                Relax(level + 1, cost, (level, -1));
            }

            for (var arc = digraph.FirstInto[level]; arc < digraph.FirstInto[level + 1]; arc++)
            {
                Relax(digraph.Tails[arc], cost + _costs.OfArc[arc], (level, arc));
            }
        }

        return row;
    }

    private void Relax(int level, double cost, (int Level, int Arc) next)
    {
        if (_queue.Relax(level, cost))
        {
            _next[level] = next;
        }
    }

    private List<int> ArcsOf(int set, int level)
    {
        // Only the latest set's paths are kept, so its row is found again.
        Row(set);
        var arcs = new List<int>();
        for (; _next[level].Level >= 0; level = _next[level].Level)
        {
            if (_next[level].Arc >= 0)
            {
                arcs.Add(_next[level].Arc);
            }
        }

        if (BitOperations.IsPow2(set))
        {
            return arcs;
        }

        var best = PartsOf(set).MinBy(part => _table[part][level] + _table[set ^ part][level]);
        return [.. arcs, .. ArcsOf(best, level), .. ArcsOf(set ^ best, level)];
    }
}
