using System.Runtime.CompilerServices;
using Pcnap.Heuristics;
using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// Relax-and-cut for all pairs, where only links cost anything. It runs on the listed pairs, and every few rounds
/// prices the others. Their negative reduced costs come off the bound, and the lowest are listed.
/// </summary>
/// <param name="run">Has a plan on the pairs listed at first, and receives the bounds.</param>
/// <param name="listed">Those pairs.</param>
internal sealed class ColumnGeneration(SolveRun run, Instance listed)
{
    /// <summary>Pricing takes time in the square of this.</summary>
    private const int MostSites = 5_000;

    private const int Iterations = 150;
    private const int RoundsPerPricing = 8;
    private const int CutLife = 10;

    /// <summary>How many pairs each site may list after one pricing.</summary>
    private const int PairsPerSite = 2;

    /// <summary>Pricing a pair takes as long as so much of the iterations' work.</summary>
    private const int WorkPerPair = 15;

    private const long RoundingWorkPerEdge = 200;

    /// <summary>It ends when a pricing has closed less than this share of the gap.</summary>
    private const double TailOff = 0.03;

    private readonly ConditionalWeakTable<Constraint, int[]> _sides = [];
    private readonly double _typicalCost = run.Objective / listed.Nodes.Length;
    private (LiftedModel Model, RelaxAndCut Relaxation)? _last;
    private (PairPrices Prices, double Bound)? _best;
    private long _work;

    /// <summary>The first pairs, and after them those that it has listed.</summary>
    public Instance Listed { get; private set; } = listed;

    /// <summary>
    /// Whether its cuts are undirected, and the listed pairs rule out nothing. A demand that they cannot serve would
    /// have to pay in the model.
    /// </summary>
    public static bool Suits(Instance instance) =>
        instance is { ImplicitEdges.SiteCount: <= MostSites, RequestCount: > 0, LevelGraph.HasWeights: false }
        && Rooting.Of(instance) is null
        && (instance.Subset is not null || Evaluator.EverythingOn(instance).Served.All(isServed => isServed));

    /// <summary>Raises the run's bound, until that tails off or the work is spent.</summary>
    public void Run(long work)
    {
        try
        {
            var isQuick = true;
            while (!run.ShouldStop && _work < work && Suits(Listed))
            {
                var before = _best?.Bound ?? double.NegativeInfinity;
                var bound = Relax(isQuick);
                var little = TailOff * (run.Objective - bound);
                var hasTailedOff = bound - before < little;
                var lacksPairs = _last?.Relaxation.DualBound - bound >= little;
                if (hasTailedOff && !isQuick && !lacksPairs)
                {
                    return;
                }

                isQuick &= !hasTailedOff;
            }
        }
        catch (OperationCanceledException) when (run.ShouldStop)
        {
            // The bounds so far stand.
        }
    }

    /// <summary>How much of each listed edge the last point buys. A free edge counts in full.</summary>
    public double[] EdgeValues()
    {
        var values = new double[Listed.Edges.Length];
        if (_last is var (model, relaxation))
        {
            foreach (var (index, edge) in model.Instance.Edges.Index())
            {
                values[index] = edge.Cost == 0 ? 1 : model.Bought(index, relaxation.Values);
            }
        }

        return values;
    }

    /// <summary>A plan on the listed pairs that leans towards the last point.</summary>
    public Plan Round()
    {
        var requests = Enumerable.Range(0, Listed.RequestCount);
        double[] served =
        [
            .. requests.Select(i => _last?.Model.Penalties.ServedShare(i, _last.Value.Relaxation.Values) ?? 1),
        ];
        var levels = new double[Listed.LevelGraph.LevelCount];
        var work = RoundingWorkPerEdge * Listed.Edges.Length;
        return new LocalSearch(Listed, run.Options.Seed).Round(levels, EdgeValues(), served, work, run.Token);
    }

    /// <summary>
    /// The unlisted pairs that a plan below the run's best may have; null if it has no duals, or is stopped.
    /// </summary>
    public List<(int U, int V)>? HelpfulPairs()
    {
        try
        {
            var below = _best?.Prices.Below(run.Objective - _best.Value.Bound, run.Threads, run.Token);
            return below?.SelectMany((pairs, site) => pairs.Select(pair => (site, pair.Other))).ToList();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Some rounds on the listed pairs, and a pricing. Returns the bound for all pairs.</summary>
    private double Relax(bool isQuick)
    {
        var model = new LiftedModel(Listed, LiftedKind.Closed, run.Threads, token: run.Token);
        model.Capacities.SideFound = _sides.AddOrUpdate;
        var relaxation = new RelaxAndCut(model, _typicalCost);
        if (_last is var (earlier, start))
        {
            double[] values = [.. start.Values, .. new double[relaxation.Values.Length - start.Values.Length]];
            relaxation.StartFrom(
                Extended(start.Rows.All.ToArray(), earlier.Instance.Edges.Length, model),
                values,
                distance: 1
            );
        }

        var cuts = new CutSchedule(model, relaxation, run.Token) { IsQuick = isQuick };
        for (var round = 1; round <= RoundsPerPricing && !run.ShouldStop; round++)
        {
            // A column that is of no use with these pairs may be with others, so there is no cutoff to fix it by.
            var workBefore = relaxation.Work;
            relaxation.Iterate(Iterations, double.PositiveInfinity, run.Token);
            if (round < RoundsPerPricing)
            {
                cuts.Separate(relaxation.Work - workBefore, run.Threads);
                relaxation.Rows.Age(CutLife);
            }
        }

        _last = (model, relaxation);
        _work += relaxation.Work + cuts.Work + ((long)WorkPerPair * Listed.Nodes.Length * Listed.Nodes.Length / 2);
        return Price(relaxation);
    }

    private double Price(RelaxAndCut relaxation)
    {
        var rows = relaxation.Rows.All.ToArray().Where(entry => entry.Dual > 0);
        var prices = new PairPrices(Listed, rows.Select(entry => new PricedCut(SideOf(entry.Row), entry.Dual)));
        var negative = prices.Below(0, run.Threads, run.Token);
        var loss = -negative.Sum(pairs => pairs.Sum(pair => pair.ReducedCost));
        var bound = relaxation.DualBound - loss - (ExactTolerances.Summation * (Math.Abs(relaxation.DualBound) + loss));
        _best = _best?.Bound >= bound ? _best : (prices, bound);
        run.RaiseBound(bound);
        Listed = Listed.WithPairs(
            negative.SelectMany(
                (pairs, site) =>
                    pairs.OrderBy(pair => pair.ReducedCost).Take(PairsPerSite).Select(pair => (site, pair.Other))
            )
        );
        return bound;
    }

    private int[] SideOf(Constraint cut) =>
        _sides.TryGetValue(cut, out var side)
            ? side
            : throw new InvalidOperationException("Without weights, every row is a cut.");

    /// <summary>
    /// The cuts with the new edges that cross them. Those edges' columns come last in the new model. A free edge has
    /// none, and a cut that it crosses is dropped.
    /// </summary>
    private IEnumerable<DualizedRow> Extended(DualizedRow[] cuts, int firstNewEdge, LiftedModel model)
    {
        var graph = Listed.LevelGraph;
        var isInside = new bool[graph.NodeCount];
        var added = Enumerable
            .Range(firstNewEdge, Listed.Edges.Length - firstNewEdge)
            .Select(e =>
                (
                    Listed.Edges[e].U,
                    Listed.Edges[e].V,
                    Column: model.CostColumns[LevelGraph.ArcOf(graph.FirstOption(e))]
                )
            )
            .ToArray();
        foreach (var cut in cuts)
        {
            var side = SideOf(cut.Row);
            Array.ForEach(side, node => isInside[node] = true);
            int[] crossing = [.. added.Where(edge => isInside[edge.U] != isInside[edge.V]).Select(edge => edge.Column)];
            Array.ForEach(side, node => isInside[node] = false);
            if (Array.TrueForAll(crossing, column => column >= 0))
            {
                var row = new Constraint(
                    [.. cut.Row.Columns, .. crossing],
                    [.. cut.Row.Coefficients, .. crossing.Select(_ => 1.0)],
                    cut.Row.Lower,
                    cut.Row.Upper
                );
                _sides.Add(row, side);
                yield return cut with
                {
                    Row = row,
                };
            }
        }
    }
}
