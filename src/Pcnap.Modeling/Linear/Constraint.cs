namespace Pcnap.Modeling;

/// <summary>
/// An immutable row: the sum of coefficients times columns lies between <see cref="Lower"/> and <see cref="Upper"/>.
/// </summary>
public sealed class Constraint
{
    private readonly int[] _columns;

    /// <summary>It may be longer than the columns, so that rows can share one.</summary>
    private readonly double[] _coefficients;

    internal Constraint(
        int[] columns,
        double[] coefficients,
        double lower,
        double upper,
        IReadOnlyList<Variable>? owner = null,
        string name = ""
    )
    {
        _columns = columns;
        _coefficients = coefficients;
        Lower = lower;
        Upper = upper;
        Owner = owner;
        Name = name;
    }

    /// <summary>The variables' indices, rising and distinct. There may be none.</summary>
    public ReadOnlySpan<int> Columns => _columns;

    /// <summary>The coefficient of each of the <see cref="Columns"/>, all finite and none zero.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients.AsSpan(0, _columns.Length);

    /// <summary>The least value of the sum; may be negative infinity.</summary>
    public double Lower { get; }

    /// <summary>The greatest value of the sum; may be infinity.</summary>
    public double Upper { get; }

    /// <summary>Its label, which may be empty and need not be unique.</summary>
    public string Name { get; }

    /// <summary>The model of its variables; null if it was built from bare columns.</summary>
    internal IReadOnlyList<Variable>? Owner { get; }

    /// <summary>Names the bare columns of a row without an owner: the variables of a model that has taken it.</summary>
    internal IReadOnlyList<Variable>? Host { get; set; }

    /// <summary>Its name, terms and sides, such as <c>load: crates - 10 lorries &lt;= 0</c>.</summary>
    public override string ToString() => LinearText.Of(Host ?? Owner).Row(this);

    internal Constraint Named(string? name) =>
        name is null ? this : new(_columns, _coefficients, Lower, Upper, Owner, name);

    internal Constraint WithSides(double lower, double upper) =>
        new(_columns, _coefficients, lower, upper, Owner, Name) { Host = Host };

    internal Constraint WithCoefficient(int column, double coefficient)
    {
        var at = Array.BinarySearch(_columns, column);
        var (before, after) = at >= 0 ? (at, at + 1) : (~at, ~at);
        ReadOnlySpan<int> newColumn = coefficient == 0 ? [] : [column];
        ReadOnlySpan<double> newCoefficient = coefficient == 0 ? [] : [coefficient];
        return new(
            [.. Columns[..before], .. newColumn, .. Columns[after..]],
            [.. Coefficients[..before], .. newCoefficient, .. Coefficients[after..]],
            Lower,
            Upper,
            Owner,
            Name
        )
        {
            Host = Host,
        };
    }

    internal bool HasTermsOf(Constraint other) =>
        (_coefficients == other._coefficients && _columns == other._columns)
        || (Columns.SequenceEqual(other.Columns) && Coefficients.SequenceEqual(other.Coefficients));

    internal double Activity(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < _columns.Length; i++)
        {
            sum += _coefficients[i] * values[_columns[i]];
        }

        return sum;
    }

    /// <summary>How far the point lies beyond a side; negative if the row has slack.</summary>
    internal double Violation(ReadOnlySpan<double> values)
    {
        var activity = Activity(values);
        return Math.Max(Lower - activity, activity - Upper);
    }

    /// <summary>The sides less the point's activity, right to the last digit.</summary>
    internal (double Lower, double Upper) SidesFrom(ReadOnlySpan<double> values)
    {
        var activity = default(AccurateSum);
        for (var i = 0; i < _columns.Length; i++)
        {
            activity.AddProduct(_coefficients[i], values[_columns[i]]);
        }

        return (Lower - activity.High - activity.Low, Upper - activity.High - activity.Low);
    }

    /// <summary>The least and the greatest activity that these bounds on the columns allow.</summary>
    internal (double Least, double Most) RangeWithin(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var least = 0.0;
        var most = 0.0;
        for (var i = 0; i < _columns.Length; i++)
        {
            var (column, coefficient) = (_columns[i], _coefficients[i]);
            least += coefficient * (coefficient > 0 ? lower[column] : upper[column]);
            most += coefficient * (coefficient > 0 ? upper[column] : lower[column]);
        }

        return (least, most);
    }
}
