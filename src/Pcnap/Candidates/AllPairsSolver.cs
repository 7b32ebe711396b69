using Pcnap.Approximation;
using Pcnap.Exact;
using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;

namespace Pcnap;

/// <summary>
/// Solves an instance with implicit edges by generating them. Plans come from the pairs listed so far, and bounds only
/// from a <see cref="CellRelaxation"/>, a <see cref="HubRelaxation"/>, <see cref="ReducedCostPairs"/> or
/// <see cref="ColumnGeneration"/>, so that they hold for all pairs.
/// </summary>
internal sealed class AllPairsSolver(SolveRun run, IBackend backend)
{
    /// <summary>The most edges that are listed only to tighten a dual-ascent bound.</summary>
    private const int MostEdgesForAscent = 100_000;

    /// <summary>
    /// A bound is tight enough if it falls short of the listed pairs' own by at most this share of itself, or by at
    /// most this share of the gap.
    /// </summary>
    private const double ShortfallOfBound = 0.003;
    private const double ShortfallOfGap = 0.25;

    /// <summary>The local search on a cell relaxation, for each edge.</summary>
    private const long WorkPerCellEdge = 500;

    /// <summary>Cells bound the links within them loosely, which matters only beyond this share of the bound.</summary>
    private const double MinorShare = 0.1;

    /// <summary>A gap that could hide a much better plan.</summary>
    private const double WideGap = 0.25;

    /// <summary>The most pairs that are all priced by one dual ascent: for each second left, and at all.</summary>
    private const double PricedPairsPerSecond = 50_000;
    private const double MostPricedPairs = 600_000;

    /// <summary>The local search that follows a widening, for each edge.</summary>
    private const long WorkPerEdge = 100;

    private readonly ListedPairs _pairs = new(run.Instance);

    private Instance Listed => _pairs.Instance;

    public void Run()
    {
        if (run.Options.Method == SolveMethod.Spider)
        {
            RunSpider();
        }
        else if (run.Options.Method == SolveMethod.Fast)
        {
            var listedBound = RunFast();
            if (LagrangianHeuristic.Suits(run, Listed) && ColumnGeneration.Suits(Listed))
            {
                LinkCostSearch.GenerateColumns(run, _pairs);
            }
            else if (LagrangianHeuristic.Suits(run, Listed))
            {
                RelaxAndCut(listedBound ?? 0);
            }
            else if (listedBound is not null)
            {
                Tighten(listedBound.Value);
            }
        }
        else
        {
            RunExact();
        }

        run.Restate(_pairs.OnFewestPairs(run.Best));
    }

    private void RunSpider()
    {
        BoundByCells(_pairs.CellEdges);
        Ascend();
        using var inner = _pairs.RunWithin(run);
        SpiderSolver.Run(inner, backend);
        Tighten(inner.LowerBound);

        // The theorem compares with the best plan on the listed pairs, so for all pairs the bound must confirm it.
        if (inner.SpiderOutcome is var (guarantee, objective) && objective <= guarantee.Factor * run.LowerBound)
        {
            run.SpiderOutcome = inner.SpiderOutcome;
        }
    }

    /// <summary>Returns the bound for the listed pairs alone; null if the cells leave no use for the hubs.</summary>
    private double? RunFast()
    {
        var cells = BoundByCells(_pairs.CellEdges);
        var bridges = ListBridges(cells);
        LinkCostSearch.OfferTour(run, _pairs, []);
        using var inner = _pairs.RunWithin(run);
        var isBounded = false;
        var usesHubs = true;

        // The bound follows the first plan, so that a time limit leaves both.
        inner.PlanImproved += _ => BoundOnce();
        FastSolver.Run(inner, bridges);
        BoundOnce();
        return usesHubs ? inner.LowerBound : null;

        void BoundOnce()
        {
            if (isBounded)
            {
                return;
            }

            isBounded = true;
            usesHubs = cells is null || HasWideGap() || cells.Remainder > MinorShare * run.LowerBound;
            if (usesHubs)
            {
                Ascend();
            }

            // Where no pairs will be listed to tighten it, a bound on the listed ones is of no further use.
            inner.RaiseBound(
                usesHubs && _pairs.CanList(ListedPairs.FirstWidening, MostEdgesForAscent) ? 0 : run.LowerBound
            );
        }
    }

    /// <summary>
    /// The fast method's last stage, once on the listed pairs for a plan, and once with hubs for a bound.
    /// </summary>
    private void RelaxAndCut(double listedBound)
    {
        using (var listed = _pairs.RunWithin(run))
        {
            listed.RaiseBound(Math.Max(listedBound, run.LowerBound));
            LagrangianHeuristic.Run(listed);
            Tighten(listed.LowerBound);
        }

        if (LagrangianHeuristic.Suits(run, Listed))
        {
            var relaxation = new HubRelaxation(Listed, mayShareNodes: !Listed.LevelGraph.HasWeights);
            using var relaxed = relaxation.RunWithin(run);
            LagrangianHeuristic.Run(relaxed);
        }
    }

    private void RunExact()
    {
        var listedBound = RunFast();
        if (CanPriceAllPairs())
        {
            run.EnterPhase("adding candidates");
            var (helpful, bound) = ReducedCostPairs.Below(Listed, run.Best.Objective, run.Token);
            run.RaiseBound(bound);
            ProveOn(helpful);
            return;
        }

        if (
            !run.ShouldStop
            && ColumnGeneration.Suits(Listed)
            && LinkCostSearch.GenerateColumns(run, _pairs).HelpfulPairs() is { Count: <= MostEdgesForAscent } priced
        )
        {
            ProveOn(priced);
            return;
        }

        if (
            _pairs.CellEdges < ListedPairs.MostCellEdges
            && ListBridges(BoundByCells(ListedPairs.MostCellEdges)) is [_, ..] bridges
        )
        {
            using var inner = _pairs.RunWithin(run);
            FastSolver.Run(inner, bridges);
        }

        if (_pairs.TryProve(run, inner => Portfolio.Search(inner, backend), ImproveAndAscend))
        {
            return;
        }

        // A proof is out of reach, so the time that is left goes to the bound and then to the plan.
        Tighten(listedBound ?? run.Best.Objective);
        if (!run.ShouldStop)
        {
            run.Restate(_pairs.KeepOnly(run.Best));
            using var inner = _pairs.RunWithin(run);
            Portfolio.Search(inner, backend);
        }
    }

    private bool CanPriceAllPairs()
    {
        var mostPairs = Math.Min(PricedPairsPerSecond * run.SecondsLeft, MostPricedPairs);
        return !run.ShouldStop && Rooting.Of(Listed) is not null && _pairs.CanList(Listed.Nodes.Length, mostPairs);
    }

    /// <summary>Lists every pair that may help, so that the search's bounds hold for all pairs.</summary>
    private void ProveOn(List<(int U, int V)> helpful)
    {
        if (!run.ShouldStop)
        {
            _pairs.Add(helpful);
            using var inner = _pairs.RunWithin(run);
            inner.BoundRaised += run.RaiseBound;
            Portfolio.Search(inner, backend);
        }
    }

    /// <summary>Lists more pairs, as long as that is cheap and the bound stays below the one given.</summary>
    private void Tighten(double listedBound)
    {
        for (
            var count = ListedPairs.FirstWidening;
            !run.ShouldStop && _pairs.CanList(count, MostEdgesForAscent);
            count *= 2
        )
        {
            // Within a wide gap, two bounds that agree say nothing of the plan, so it gets one widening anyway.
            var isWide = count == ListedPairs.FirstWidening && HasWideGap();
            if (!(isWide || IsLoose()))
            {
                return;
            }

            run.EnterPhase("adding candidates");
            if (!_pairs.Widen(count, _ => true, []))
            {
                return;
            }

            ImproveAndAscend();
        }

        bool IsLoose() =>
            Math.Min(listedBound, run.Best.Objective) - run.LowerBound
            > Math.Max(ShortfallOfBound * run.LowerBound, ShortfallOfGap * (run.Best.Objective - run.LowerBound));
    }

    private void ImproveAndAscend()
    {
        if (!run.ShouldStop && run.Options.Method != SolveMethod.Spider)
        {
            run.EnterPhase("searching");
            var search = new LocalSearch(Listed, run.Options.Seed);
            run.Offer(search.Construct(run.Token));
            search.Improve(run.Best.On(Listed), WorkPerEdge * Listed.Edges.Length, run.Token, better =>
                run.Offer(better)
            );
        }

        Ascend();
    }

    /// <summary>
    /// Where the sites are clustered, raises the bound by a <see cref="CellRelaxation"/>, which is returned.
    /// </summary>
    private CellRelaxation? BoundByCells(int edgeCount)
    {
        run.EnterPhase("bounding");
        var relaxation = run.ShouldStop ? null : CellRelaxation.Of(Listed, edgeCount);
        run.RaiseBound(relaxation?.Bound(run.Token) ?? 0);
        return relaxation;
    }

    /// <summary>Lists the bridges of a good plan for the cells, and returns their edges.</summary>
    private List<int> ListBridges(CellRelaxation? relaxation)
    {
        if (relaxation is null || Listed.MaxRequirement > 1)
        {
            return [];
        }

        run.EnterPhase("adding candidates");
        var search = new LocalSearch(relaxation.Instance, run.Options.Seed);
        var work = WorkPerCellEdge * relaxation.Instance.Edges.Length;
        var plan = search.Improve(search.Construct(run.Token), work, run.Token);
        if (run.ShouldStop)
        {
            return [];
        }

        var pairs = Bridges.Place(Listed.ImplicitEdges!, relaxation.Cells, relaxation.BridgesOf(plan));
        _pairs.Add(pairs);
        return [.. Listed.IndicesOf(pairs).Values];
    }

    private void Ascend()
    {
        if (!run.ShouldStop)
        {
            run.EnterPhase("bounding");
            var (relaxed, excess) = _pairs.RelaxedForAscent();
            run.RaiseBound(DualAscent.Bound(relaxed, run.Best.Objective + excess, run.Token) - excess);
        }
    }

    private bool HasWideGap() => run.Gap > WideGap;
}
