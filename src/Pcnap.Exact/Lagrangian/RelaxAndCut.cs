using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// Relax-and-cut (Escudero, Guignard and Malik, 1994) on a lifted model: every row is dualized, the multipliers come
/// from the <see cref="PrimalDualMethod"/>, and cuts are separated at its primal point. That point is central, so far
/// fewer rounds of cuts are needed than at the vertices of a simplex method.
/// </summary>
internal sealed class RelaxAndCut
{
    // These three are multiples of the typical cost, which is that of one link of a plan.
    private const double RestrictionMargin = 0.25;
    private const double SmallReducedCost = 0.02;
    private const double FirstPrimalWeight = 0.3;

    /// <summary>
    /// The sweeps of coordinate ascent after a round, which make up two thirds of what the bound lags.
    /// </summary>
    private const int AscentSweeps = 2;

    /// <summary>In one round a dual may double, and grow by so many typical costs more.</summary>
    private const double DualGrowth = 2;

    /// <summary>The mobility of a column that rests at a bound, with a reduced cost that is not small.</summary>
    private const double RestingMobility = 0.2;

    /// <summary>The primal weight moves by this power of the imbalance that a round shows.</summary>
    private const double WeightSmoothing = 0.2;

    /// <summary>The primal weight stays within this factor of a typical cost.</summary>
    private const double WeightRange = 30;

    /// <summary>
    /// Flows are several times quicker on a point that is rounded to multiples of this, or of a smaller least
    /// violation.
    /// </summary>
    private const double FlowResolution = 1.0 / 32;

    /// <summary>A row that lacks more than this is not just slow to converge.</summary>
    private const double FarFromMet = 0.1;

    private readonly LiftedModel _lifted;
    private readonly double[] _costs;
    private readonly double _typicalCost;
    private readonly LagrangianDual _dual;
    private double _primalWeight;
    private double _restrictionMargin;
    private (int[] Columns, PrimalDualMethod Method, PrimalDualPoint Point)? _last;

    /// <summary>Starts with no duals.</summary>
    /// <param name="lifted">The model.</param>
    /// <param name="typicalCost">That of one link of a plan.</param>
    /// <param name="margin">The reduced cost, in typical costs, below which a column enters the restricted LP.</param>
    public RelaxAndCut(LiftedModel lifted, double typicalCost, double margin = RestrictionMargin)
    {
        _lifted = lifted;
        _costs = [.. lifted.Model.Costs];
        _typicalCost = typicalCost;
        _primalWeight = FirstPrimalWeight * typicalCost;
        _restrictionMargin = margin * typicalCost;
        _dual = new(_costs);
        Fixings = new(lifted.Model);
        Rows = new([.. lifted.Model.Constraints], []);
        Values = [.. lifted.Model.Variables.Select(variable => variable.Lower)];
    }

    /// <summary>Takes up a saved state of the same search.</summary>
    public RelaxAndCut(RelaxAndCut root, Fixings fixings, SavedRelaxation start)
    {
        _lifted = root._lifted;
        _costs = root._costs;
        _typicalCost = root._typicalCost;
        _primalWeight = start.PrimalWeight;
        _restrictionMargin = root._restrictionMargin;
        _dual = new(_costs);
        Fixings = fixings;
        Rows = new(root.Rows.Pool, start.Rows);
        Values = new double[_costs.Length];
        Array.ForEach(start.Values, entry => Values[entry.Column] = entry.Value);
        _dual.Evaluate(Rows.All, Fixings);
    }

    public Fixings Fixings { get; }

    public DualizedRows Rows { get; private set; }

    /// <summary>The primal point, which meets the rows only roughly.</summary>
    public double[] Values { get; }

    public int FractionalCount => Values.Count(value => value is > FlowResolution and < 1 - FlowResolution);

    /// <summary>The best so far. It holds for the points within the fixings that cost less than the cutoff.</summary>
    public double Bound { get; private set; }

    /// <summary>The bound that the present duals prove.</summary>
    public double DualBound => _dual.Bound;

    /// <summary>About the optimum of the LP of the rows so far.</summary>
    public double Estimate { get; private set; }

    /// <summary>The entries of the restricted LP that have been multiplied.</summary>
    public long Work { get; private set; }

    /// <summary>Goes on from these cuts and this point.</summary>
    /// <param name="cuts">With their duals.</param>
    /// <param name="values">For all columns.</param>
    /// <param name="distance">How far the duals have to go, as a share of the way from none.</param>
    public void StartFrom(IEnumerable<DualizedRow> cuts, double[] values, double distance)
    {
        Rows = new(Rows.Pool, cuts);
        values.CopyTo(Values, 0);
        _dual.Evaluate(Rows.All, Fixings);
        _primalWeight *= distance;
        _restrictionMargin *= distance;
    }

    /// <summary>Improves the duals and the point, and returns the columns that reduced costs have fixed.</summary>
    public List<int> Iterate(int iterations, double cutoff, CancellationToken token)
    {
        for (var column = 0; column < Values.Length; column++)
        {
            Values[column] = Fixings.IsFree(column) ? Values[column] : (Fixings.IsOne(column) ? 1 : 0);
        }

        var (places, violations) = Rows.Select(Values);
        var columns = ChooseColumns(places.Where((_, i) => violations[i] > FarFromMet));
        var lp = new RestrictedLp(columns, Array.ConvertAll(places, place => Rows.All[place].Row), _costs, Values);
        var start = new PrimalDualPoint(
            Array.ConvertAll(columns, column => Values[column]),
            Array.ConvertAll(places, place => Rows.All[place].Dual)
        );
        double[] limits =
        [
            .. start.Duals.Select((dual, i) => (2 * Math.Abs(dual)) + (DualGrowth * _typicalCost / lp.ScaleOf(i))),
        ];
        var method = new PrimalDualMethod(lp, Array.ConvertAll(columns, MobilityOf), _primalWeight, limits);
        var end = method.Run(start, iterations, token: token);
        _last = (columns, method, end);
        Work += (long)iterations * lp.Size;
        Estimate = method.Estimate(end) + Enumerable.Range(0, _costs.Length).Where(Fixings.IsOne).Sum(j => _costs[j]);
        Reweigh(method.Imbalance(start, end));
        for (var j = 0; j < columns.Length; j++)
        {
            Values[columns[j]] = end.Values[j];
        }

        for (var i = 0; i < places.Length; i++)
        {
            Rows.All[places[i]].Dual = end.Duals[i];
        }

        _dual.Evaluate(Rows.All, Fixings);
        for (var sweep = 0; sweep < AscentSweeps && !token.IsCancellationRequested; sweep++)
        {
            CoordinateAscent.Sweep(Rows.All, places, _dual.ReducedCosts, Fixings);
        }

        _dual.Evaluate(Rows.All, Fixings);
        Bound = Math.Max(Bound, _dual.Bound);
        return Bound < cutoff ? _dual.Fix(Fixings, cutoff) : [];
    }

    /// <summary>Adds cuts that the point violates, and returns their count.</summary>
    public int Separate(CutEffort effort)
    {
        var resolution = Math.Min(FlowResolution, effort.LeastViolation);
        var point = Array.ConvertAll(Values, value => Math.Round(value / resolution) * resolution);
        var cuts = _lifted.FindCuts(point, effort);
        if (_lifted.MoreCuts is { } find && effort.Search != CutSearch.NodeDisjoint)
        {
            cuts.AddRange(find(Values, effort.Token));
        }

        return Rows.AddCuts(cuts.FindAll(cut => cut.Violation(Values) > effort.LeastViolation / 2));
    }

    /// <summary>About how far the bound would rise if a free column were fixed at this value.</summary>
    public double Probe(int column, double value, int iterations)
    {
        var (columns, method, point) = _last ?? throw new InvalidOperationException("There is no point to probe from.");
        var place = Array.BinarySearch(columns, column);
        var start = point.Copy();
        start.Values[place] = value;
        return method.Estimate(method.Run(start, iterations, place)) - method.Estimate(point);
    }

    public void PoolCuts() => Rows = Rows.WithCutsPooled();

    public SavedRelaxation Save() =>
        new(
            [.. Values.Index().Where(entry => entry.Item > 0).Select(entry => (entry.Index, (float)entry.Item))],
            Rows.All.ToArray(),
            _primalWeight,
            Rows.AddedNonzeros
        );

    /// <summary>
    /// Pricing: the columns in use or of low reduced cost. A violated row brings its cheapest ones along.
    /// </summary>
    private int[] ChooseColumns(IEnumerable<int> violated)
    {
        var reduced = _dual.ReducedCosts;
        var isKept = new bool[_costs.Length];
        foreach (var row in violated.Select(place => Rows.All[place].Row))
        {
            if (row.Lower - row.Activity(Values) > FarFromMet)
            {
                var least = double.PositiveInfinity;
                foreach (var column in row.Columns)
                {
                    least = Fixings.IsFree(column) && Values[column] == 0 ? Math.Min(least, reduced[column]) : least;
                }

                foreach (var column in row.Columns)
                {
                    isKept[column] |= reduced[column] < least + _restrictionMargin;
                }
            }
        }

        return
        [
            .. Enumerable
                .Range(0, _costs.Length)
                .Where(column =>
                    isKept[column] || Values[column] > 0 || reduced[column] < _restrictionMargin || !_dual.IsEvaluated
                )
                .Where(Fixings.IsFree),
        ];
    }

    private double MobilityOf(int column) =>
        Values[column] is > 0 and < 1 || Math.Abs(_dual.ReducedCosts[column]) < SmallReducedCost * _typicalCost
            ? 1
            : RestingMobility;

    private void Reweigh(double imbalance) =>
        _primalWeight = Math.Clamp(
            _primalWeight * Math.Pow(imbalance, WeightSmoothing),
            _typicalCost / WeightRange,
            _typicalCost * WeightRange
        );
}
