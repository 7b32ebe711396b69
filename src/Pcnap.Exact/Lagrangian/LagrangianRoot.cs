using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>Rounds of <see cref="RelaxAndCut"/> on a whole model, until its bound tails off.</summary>
/// <param name="lifted">The model.</param>
/// <param name="incumbent">Receives the bounds. It must have a plan.</param>
/// <param name="rounding">Is shown each round's point.</param>
/// <param name="threads">Those that may look for cuts.</param>
internal sealed class LagrangianRoot(LiftedModel lifted, Incumbent incumbent, LpRounding rounding, ThreadShare threads)
{
    /// <summary>Those of one round.</summary>
    private const int Iterations = 100;

    /// <summary>By then rounding finds better plans than a thread of local search does.</summary>
    private const int RoundsBesideLocalSearch = 10;

    // What that local search spends: for each unit of the iterations' work, and at most.
    private const double SearchWorkShare = 0.08;
    private const double MostSearchWork = 80_000_000;

    // A cut without a dual is kept for so many rounds. An undirected one has fewer terms, and is harder to find again.
    private const int CutLife = 8;
    private const int UndirectedCutLife = 30;

    // Capacity cuts are dense, so they take fewer columns by a smaller typical cost, though with a wider margin of it.
    private const double DenseCostShare = 0.3;
    private const double DenseMargin = 0.5;

    /// <summary>The rounds end without new cuts once the bound is this share of the gap from the estimate.</summary>
    private const double Converged = 0.1;

    /// <summary>The rounds end when so many rounds have closed less than this share of the gap.</summary>
    private static readonly (int Rounds, double Share) TailOff = (8, 0.01);

    private readonly RelaxAndCut _relaxation = lifted.MoreCuts is null
        ? new(lifted, incumbent.CostPerLink)
        : new(lifted, DenseCostShare * incumbent.SpendingPerLink, DenseMargin);
    private readonly List<double> _bounds = [];

    /// <summary>
    /// No round starts after this much work, counted in entries of the LP that are multiplied. With such a limit,
    /// no search for cuts starts that may take long.
    /// </summary>
    public long MostWork { get; init; } = long.MaxValue;

    /// <summary>Whether local search goes on from the best rounded plan, early and at the end.</summary>
    public bool SearchesOn { get; init; } = true;

    private SolveRun Run => incumbent.Run;

    private double Gap => incumbent.Cutoff - _relaxation.Bound;

    public RelaxAndCut Solve()
    {
        var isWarm =
            incumbent.Goal.Keeps(Assumptions.All) && (lifted.Ranks is not null || AscentStart.Suits(lifted.Instance));
        if (isWarm)
        {
            AscentStart.Apply(lifted, _relaxation, rounding.Search, Run.Token);
        }

        var hasConverged = false;
        var cuts = new CutSchedule(lifted, _relaxation, Run.Token)
        {
            IsQuick = lifted.IsUndirected || (isWarm && MostWork < long.MaxValue),
        };
        var firstRound = 0;
        while (!Run.ShouldStop && !hasConverged && _relaxation.Work + cuts.Work < MostWork)
        {
            if (IsTailingOffSince(firstRound) && (cuts.IsQuick || !threads.LeavesPlanToOthers(Run)))
            {
                if (!cuts.IsQuick || (MostWork < long.MaxValue && cuts.MayTakeLong))
                {
                    break;
                }

                (cuts.IsQuick, firstRound) = (false, _bounds.Count - TailOff.Rounds);
            }

            if (_bounds.Count == RoundsBesideLocalSearch)
            {
                threads.ClaimAllFor(Run);
                SearchOn();
            }

            var workBefore = _relaxation.Work;
            Iterate();
            rounding.RoundIfDue(_relaxation.Values);
            threads.Show(lifted, _relaxation.Values);
            var hasAllCuts = cuts.Separate(_relaxation.Work - workBefore, threads.Count, incumbent.Gap);
            _relaxation.Rows.Age(CutLifeNow());
            hasConverged = hasAllCuts && Math.Abs(_relaxation.Estimate - _relaxation.Bound) < Converged * Gap;
        }

        SearchAndFix();
        _relaxation.PoolCuts();
        return _relaxation;
    }

    /// <summary>
    /// In a long run the same cuts would be lost and found again and again, so they live ever longer.
    /// </summary>
    private int CutLifeNow() =>
        lifted.IsUndirected && lifted.MoreCuts is null ? UndirectedCutLife : Math.Max(CutLife, _bounds.Count / 2);

    private bool IsTailingOffSince(int round) =>
        _bounds.Count - round > 2 * TailOff.Rounds
        && _bounds[^1] - _bounds[^(TailOff.Rounds + 1)] <= TailOff.Share * Gap;

    /// <summary>The last point is the best guide, and each better plan fixes more columns.</summary>
    private void SearchAndFix()
    {
        var cutoff = incumbent.Cutoff;
        rounding.RoundRepeatedly(_relaxation.Values);
        SearchOn();
        if (!Run.ShouldStop && incumbent.Cutoff < cutoff)
        {
            Iterate();
        }
    }

    private void SearchOn()
    {
        if (SearchesOn)
        {
            rounding.Improve(Math.Min(SearchWorkShare * _relaxation.Work, MostSearchWork));
        }
    }

    private void Iterate()
    {
        var fixedNow = _relaxation.Iterate(Iterations, incumbent.Cutoff, Run.Token);
        incumbent.DebugPlan?.CheckRelaxation(lifted, incumbent.Cutoff, new(lifted.Model), _relaxation);
        _bounds.Add(_relaxation.Bound);
        incumbent.RaiseBound(_relaxation.Bound, "relax-and-cut");
        lifted.Exclude([.. fixedNow.Where(_relaxation.Fixings.IsZero)]);
    }
}
