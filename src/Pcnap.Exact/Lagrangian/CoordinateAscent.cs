using Pcnap.Modeling;

namespace Pcnap.Exact;

/// <summary>
/// Moves one multiplier after another to where it gives the highest bound. A first-order method leaves many reduced
/// costs a little below 0, and each of them counts in full against the bound.
/// </summary>
internal static class CoordinateAscent
{
    /// <summary>The bound is piecewise linear in a multiplier, which is moved along so many pieces at most.</summary>
    private const int MostPieces = 8;

    /// <summary>A slope or a reduced cost that is smaller counts as none. No bound depends on it.</summary>
    private const double Flat = 1e-9;

    /// <param name="rows">Their duals are changed.</param>
    /// <param name="places">Those of the rows that may change.</param>
    /// <param name="reducedCosts">Those under the duals, which are kept up roughly.</param>
    /// <param name="fixings">Those of the columns.</param>
    public static void Sweep(Span<DualizedRow> rows, int[] places, double[] reducedCosts, Fixings fixings)
    {
        foreach (var place in places)
        {
            ref var entry = ref rows[place];
            var direction = 1;
            for (var piece = 0; piece < MostPieces; piece++)
            {
                var step = Step(entry, direction, reducedCosts, fixings);
                if (step > 0)
                {
                    entry.Dual += direction * step;
                    Subtract(entry.Row, direction * step, reducedCosts);
                }
                else if (piece == 0)
                {
                    direction = -1;
                }
                else
                {
                    break;
                }
            }
        }
    }

    /// <summary>How far the bound rises at one rate in this direction; 0 if it does not rise, or without end.</summary>
    private static double Step(DualizedRow entry, int direction, double[] reducedCosts, Fixings fixings)
    {
        var (row, _, dual, _) = entry;
        var side = (dual == 0 ? direction : dual) > 0 ? row.Lower : row.Upper;
        if (double.IsInfinity(side))
        {
            return 0;
        }

        var slope = direction * side;
        var step = dual * direction < 0 ? Math.Abs(dual) : double.PositiveInfinity;
        var columns = row.Columns;
        var coefficients = row.Coefficients;
        for (var k = 0; k < columns.Length; k++)
        {
            var (fall, reduced) = (direction * coefficients[k], reducedCosts[columns[k]]);
            if (!fixings.IsFree(columns[k]))
            {
                slope -= fixings.IsOne(columns[k]) ? fall : 0;
            }
            else if (Math.Abs(reduced) <= Flat)
            {
                slope -= Math.Max(0, fall);
            }
            else
            {
                slope -= reduced < 0 ? fall : 0;
                step = reduced * fall > 0 ? Math.Min(step, reduced / fall) : step;
            }
        }

        return slope > Flat && double.IsFinite(step) ? step : 0;
    }

    private static void Subtract(Constraint row, double dual, double[] reducedCosts)
    {
        for (var k = 0; k < row.Columns.Length; k++)
        {
            reducedCosts[row.Columns[k]] -= dual * row.Coefficients[k];
        }
    }
}
