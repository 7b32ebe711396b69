using System.Runtime.InteropServices;
using Pcnap.Modeling;

namespace Pcnap.Exact;

/// <summary>A row with its Lagrangian multiplier.</summary>
/// <param name="Row">The row.</param>
/// <param name="PoolIndex">Its place in the pool, or -1 for a cut that is not there.</param>
/// <param name="Dual">Positive for its lower side, and negative for its upper.</param>
/// <param name="Age">For how many rounds it has had no dual.</param>
internal record struct DualizedRow(Constraint Row, int PoolIndex = -1, double Dual = 0, int Age = 0);

/// <summary>
/// The rows that a Lagrangian relaxation prices: those of a pool that have mattered lately, and cuts.
/// </summary>
/// <param name="pool">Rows that hold throughout a search. Several threads may read them.</param>
/// <param name="first">The rows to begin with.</param>
internal sealed class DualizedRows(Constraint[] pool, IEnumerable<DualizedRow> first)
{
    /// <summary>
    /// A row without a dual stays in the restricted LP for so many rounds, and while it has less slack.
    /// </summary>
    private const int GraceRounds = 1;
    private const double LittleSlack = 0.1;

    private const double LeastViolation = 1e-6;

    private readonly List<DualizedRow> _rows = [.. first];

    public Constraint[] Pool => pool;

    /// <summary>The nonzeros of the cuts that were added here, and not inherited.</summary>
    public long AddedNonzeros { get; private set; }

    public Span<DualizedRow> All => CollectionsMarshal.AsSpan(_rows);

    /// <summary>
    /// Takes in the pool's violated rows, and returns the places of all that the next LP needs, with how far the point
    /// violates each.
    /// </summary>
    public (int[] Places, double[] Violations) Select(double[] values)
    {
        var (places, violations) = (new List<int>(), new List<double>());
        var isTaken = new bool[pool.Length];
        foreach (var (place, entry) in _rows.Index())
        {
            if (entry.PoolIndex >= 0)
            {
                isTaken[entry.PoolIndex] = true;
            }

            var violation = entry.Row.Violation(values);
            if (entry.Dual != 0 || violation > (entry.Age <= GraceRounds ? -LittleSlack : LeastViolation))
            {
                places.Add(place);
                violations.Add(violation);
            }
        }

        for (var index = 0; index < pool.Length; index++)
        {
            if (!isTaken[index] && pool[index].Violation(values) is > LeastViolation and var violation)
            {
                places.Add(_rows.Count);
                violations.Add(violation);
                _rows.Add(new(pool[index], index));
            }
        }

        return ([.. places], [.. violations]);
    }

    /// <summary>Adds those of the cuts that are new. Returns their count.</summary>
    public int AddCuts(List<Constraint> cuts)
    {
        var before = _rows.Count;
        var outlines = cuts.Select(OutlineOf).ToHashSet();
        var alike = _rows.Select(entry => entry.Row).Where(row => outlines.Contains(OutlineOf(row)));
        var known = new HashSet<Constraint>(alike, RowComparer.Instance);
        foreach (var cut in cuts.Where(known.Add))
        {
            _rows.Add(new(cut));
            AddedNonzeros += cut.Columns.Length;
        }

        return _rows.Count - before;
    }

    /// <summary>Ends a round. Old rows of the pool go back there, and cuts are lost beyond this age.</summary>
    public void Age(int cutLife)
    {
        foreach (ref var entry in All)
        {
            entry.Age = entry.Dual == 0 ? entry.Age + 1 : 0;
        }

        _rows.RemoveAll(entry => entry.Age > (entry.PoolIndex >= 0 ? GraceRounds : cutLife));
    }

    /// <summary>The same rows, with the cuts moved into a new pool.</summary>
    public DualizedRows WithCutsPooled()
    {
        var larger = pool.ToList();
        var rows = _rows.ConvertAll(entry => entry.PoolIndex >= 0 ? entry : entry with { PoolIndex = Add(entry.Row) });
        return new([.. larger], rows);

        int Add(Constraint cut)
        {
            larger.Add(cut);
            return larger.Count - 1;
        }
    }

    /// <summary>It tells most rows apart without reading all their terms.</summary>
    private static (int Length, int First, int Last) OutlineOf(Constraint row) =>
        row.Columns.IsEmpty ? default : (row.Columns.Length, row.Columns[0], row.Columns[^1]);
}
