using static System.FormattableString;

namespace Pcnap.Modeling;

/// <summary>
/// Gathers terms in any order and turns them into a row. Making the row empties it, so one builder serves many.
/// </summary>
internal sealed class RowBuilder
{
    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, 4096)];

    private int[] _columns = new int[8];
    private double[] _coefficients = new double[8];
    private IReadOnlyList<Variable>? _owner;

    public int Count { get; private set; }

    public double Constant { get; set; }

    /// <summary>Makes room for so many more terms.</summary>
    public void Reserve(int count)
    {
        if (Count + count > _columns.Length)
        {
            Array.Resize(ref _columns, Math.Max(Count + count, 2 * Count));
            Array.Resize(ref _coefficients, _columns.Length);
        }
    }

    public RowBuilder Add(int column, double coefficient = 1)
    {
        Reserve(1);
        _columns[Count] = column;
        _coefficients[Count] = coefficient;
        Count++;
        return this;
    }

    public RowBuilder AddAll(IEnumerable<int> columns, double coefficient = 1) =>
        columns.Aggregate(this, (row, column) => row.Add(column, coefficient));

    public RowBuilder Add(Variable variable, double coefficient = 1)
    {
        if ((_owner ??= variable.Owner) != variable.Owner)
        {
            throw new ModelException(
                $"Variable '{variable.Name}' belongs to another model than the rest of its expression."
            );
        }

        return double.IsFinite(coefficient)
            ? Add(variable.Index, coefficient)
            : throw new ModelException(
                Invariant($"Variable '{variable.Name}' cannot have the coefficient {coefficient}.")
            );
    }

    public Constraint AtLeast(double lower, string name = "") => Between(lower, double.PositiveInfinity, name);

    public Constraint AtMost(double upper, string name = "") => Between(double.NegativeInfinity, upper, name);

    public Constraint Between(double lower, double upper, string name = "")
    {
        lower = double.IsInfinity(lower) ? lower : lower - Constant;
        upper = double.IsInfinity(upper) ? upper : upper - Constant;
        (lower, upper) = Interval.Of(lower, upper)
            ?? throw new ModelException($"No sum lies {Interval.Describe(lower, upper)}.");
        var count = Merge();
        var row = new Constraint(_columns[..count], CoefficientsOf(count), lower, upper, _owner, name);
        Count = 0;
        Constant = 0;
        _owner = null;
        return row;
    }

    /// <summary>Most cuts have only ones. Sharing those saves two thirds of their memory.</summary>
    private double[] CoefficientsOf(int count) =>
        count > Ones.Length || _coefficients.AsSpan(0, count).ContainsAnyExcept(1) ? _coefficients[..count] : Ones;

    private int Merge()
    {
        TermSort.ByColumn(_columns.AsSpan(0, Count), _coefficients.AsSpan(0, Count));
        var kept = 0;
        for (var i = 0; i < Count; )
        {
            var (column, sum) = (_columns[i], 0.0);
            while (i < Count && _columns[i] == column)
            {
                sum += _coefficients[i++];
            }

            _columns[kept] = column;
            _coefficients[kept] = double.IsFinite(sum)
                ? sum
                : throw new ModelException("A variable's coefficients have no finite sum.");
            kept += sum == 0 ? 0 : 1;
        }

        return kept;
    }
}
