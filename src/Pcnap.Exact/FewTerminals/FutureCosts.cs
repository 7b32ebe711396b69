using System.Numerics;
using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// What a label of <see cref="DijkstraSteiner"/> still lacks, from a dual ascent. The rest of the tree must enter every
/// cut of the other terminals and every cut around the label's level, and pay the reduced costs from the root to there.
/// </summary>
/// <remarks>Invariant: it is consistent, so no step lowers a label's cost plus its future cost.</remarks>
internal sealed class FutureCosts
{
    private readonly int _count;

    /// <summary>By level, the future cost of the empty set.</summary>
    private readonly double[] _ofNone;

    /// <summary>By level and then terminal, the duals of the terminal's cuts that do not hold the level.</summary>
    private readonly double[] _entered;

    /// <summary>By level, the terminals and the root by rising distance to it. The root's bit is 0.</summary>
    private readonly (double Distance, ulong Bit)[]?[] _nearest;
    private readonly double[][] _distances;

    /// <summary>The root and the terminals are ground levels.</summary>
    public FutureCosts(LevelDigraph digraph, int root, int[] terminals, CancellationToken token)
    {
        var levelCount = digraph.LevelCount;
        var duals = Array.ConvertAll(terminals, _ => new double[levelCount]);
        var mandatory = Array.ConvertAll(terminals, level => new TreeTerminal(level, double.PositiveInfinity));
        var ascent = new DirectedAscent(digraph, mandatory, root, new()) { DualsAround = duals };
        ascent.Run(growth: 1.1, deadline: long.MaxValue, cuts: null, token);

        _count = terminals.Length;
        double[] totals = [.. terminals.Select((level, i) => duals[i][level])];
        var sum = totals.Sum();
        _ofNone = [.. digraph.DistancesFrom([(root, 0)], ascent.ReducedCosts).Select(path => path + sum)];
        _entered = new double[levelCount * _count];
        for (var i = 0; i < _entered.Length; i++)
        {
            _entered[i] = totals[i % _count] - duals[i % _count][i / _count];
        }

        _nearest = new (double, ulong)[]?[levelCount];
        var costs = digraph.NewCosts();
        _distances = [.. terminals.Append(root).Select(level => digraph.DistancesFrom([(level, 0)], costs))];
    }

    public double Of(ulong members, int level)
    {
        var cost = _ofNone[level];
        for (var rest = members; rest != 0; rest &= rest - 1)
        {
            cost -= _entered[(level * _count) + BitOperations.TrailingZeroCount(rest)];
        }

        return cost;
    }

    /// <summary>The distance to the level from the nearest terminal outside the set, or from the root.</summary>
    public (double Distance, ulong Bit) NearestOutside(ulong members, int level)
    {
        _nearest[level] ??= [.. _distances.Select((from, i) => (from[level], i < _count ? 1UL << i : 0)).Order()];
        return Array.Find(_nearest[level]!, source => (source.Bit & members) == 0);
    }
}
