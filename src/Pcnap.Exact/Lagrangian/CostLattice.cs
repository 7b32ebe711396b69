using System.Numerics;

namespace Pcnap.Exact;

/// <summary>
/// The costs that a point within some fixings can have. Prices are often rounder than penalties, so once the odd
/// columns are fixed, a better plan must be better by a larger step.
/// </summary>
internal sealed class CostLattice
{
    /// <summary>A cost that is further than this share from a multiple of the unit is none.</summary>
    private const double Inexact = 1e-12;

    /// <summary>Up to so many units in all, the errors of the costs add up to less than the margin.</summary>
    private const double MostUnits = 1e10;

    /// <summary>The cutoff stays so many units above the cost that it must let pass.</summary>
    private const double Margin = 0.05;

    private readonly double _unit;

    /// <summary>Each column's cost in units; none if the costs have no unit.</summary>
    private readonly long[] _units = [];

    /// <param name="costs">Those of the columns, none negative.</param>
    /// <param name="unit">What they may all be multiples of, or 0.</param>
    public CostLattice(IReadOnlyList<double> costs, double unit)
    {
        _unit = unit;
        if (unit > 0 && costs.Sum() < MostUnits * unit && costs.All(IsMultiple))
        {
            _units = [.. costs.Select(cost => (long)Math.Round(cost / unit))];
        }

        bool IsMultiple(double cost) => Math.Abs((cost / unit) - Math.Round(cost / unit)) <= Inexact * cost / unit;
    }

    /// <summary>A cutoff that lets the same points pass, and is no higher.</summary>
    public double Tighten(double cutoff, Fixings fixings)
    {
        var (step, paid) = (0L, 0L);
        for (var column = 0; column < _units.Length && step != 1; column++)
        {
            paid += fixings.IsOne(column) ? _units[column] : 0;
            step = fixings.IsFree(column) ? (long)BigInteger.GreatestCommonDivisor(step, _units[column]) : step;
        }

        if (step <= 1 || !double.IsFinite(cutoff))
        {
            return cutoff;
        }

        var highest = paid + (step * Math.Floor(((cutoff / _unit) + Margin - paid) / step));
        return Math.Min(cutoff, (highest + Margin) * _unit);
    }
}
