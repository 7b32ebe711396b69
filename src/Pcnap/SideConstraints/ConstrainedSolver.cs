using Pcnap.Exact;
using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;

namespace Pcnap;

/// <summary>
/// Solves one instance under a budget or a quota, or under several in turn. Each solve starts from the plans, bounds,
/// pairs and cuts of those before it.
/// </summary>
internal sealed class ConstrainedSolver
{
    /// <summary>The exact search for a cheaper plan among equals gets this share of the time so far.</summary>
    private const double TieBreakShare = 0.5;

    /// <summary>And at least this.</summary>
    private static readonly TimeSpan LeastTieBreak = TimeSpan.FromSeconds(1);

    private readonly ListedPairs _pairs;
    private readonly FrontierEnds _ends;
    private readonly ConstrainedExactSolver _exact;
    private LagrangianBound? _bound;

    public ConstrainedSolver(Instance instance, IBackend backend, bool isCurve)
    {
        _pairs = new(instance);
        _ends = new(_pairs, Frontier, backend);
        _exact = new(backend, sharesCuts: isCurve);
    }

    public Frontier Frontier { get; } = new();

    /// <summary>All the steps for one goal.</summary>
    public void Solve(SolveRun run)
    {
        Estimate(run);
        Prove(run);
        BreakTies(run);
        TrimBest(run);
        Conclude(run);
    }

    /// <summary>
    /// The fast method: Lagrangian plans and bounds, and then local search under the side constraint.
    /// </summary>
    public void Estimate(SolveRun run)
    {
        Frontier.Add(run.Best);
        _ends.Estimate(run);
        _ends.Settle(run);
        Recall(run);
        if (run.ShouldStop)
        {
            return;
        }

        using var inner = _pairs.RunWithin(run);
        var search = new LagrangianSearch(inner, Frontier);
        run.EnterPhase("searching");
        search.Fit(Frontier.EdgeAt(run.Goal).Dearer);
        search.ApproachLimit();
        if (run.Options.Start is not null)
        {
            search.Fit(run.Options.Start);
        }

        if (!run.ShouldStop)
        {
            run.EnterPhase("bounding");
            _bound ??= new(Relaxations(), Frontier);
            _bound.Raise(run);
        }

        run.EnterPhase("searching");
        search.Polish();
    }

    /// <summary>Branch-and-cut, unless the method is the fast one.</summary>
    public void Prove(SolveRun run)
    {
        Recall(run);
        if (run.Options.Method == SolveMethod.Fast || run.ShouldStop)
        {
            return;
        }

        if (!_pairs.Instance.HasImplicitEdges)
        {
            Search(run);
        }
        else if (!_pairs.TryProve(run, Search, afterWidening: () => { }) && !run.ShouldStop)
        {
            using var inner = _pairs.RunWithin(run);
            Search(inner);
        }

        Frontier.Add(run.Best);
    }

    /// <summary>
    /// A run stops once its objective is good enough, whatever the plan uses of the limit. The mirrored goal lowers
    /// that.
    /// </summary>
    public void BreakTies(SolveRun run)
    {
        if (!run.ShouldStop || run.HasHitLimit || !run.Goal.Admits(run.Best))
        {
            return;
        }

        var goal = run.Goal.TieBreakOf(run.Best);
        using var estimate = run.ForSubproblem(run.Best.On(_pairs.Instance), goal, run.Options.Method);
        Estimate(estimate);
        if (run.IsProved && !estimate.IsProved)
        {
            var time = TimeSpan.FromTicks(Math.Max(LeastTieBreak.Ticks, (long)(TieBreakShare * run.Elapsed.Ticks)));
            using var proof = run.ForSubproblem(estimate.Best.On(_pairs.Instance), goal, run.Options.Method, time);
            Prove(proof);
        }

        Recall(run);
    }

    /// <summary>Takes from the best plan whatever it does not need for the requests that it serves.</summary>
    public void TrimBest(SolveRun run)
    {
        Recall(run);
        while (run.Goal.Admits(run.Best))
        {
            var plan = run.Best;
            var instance = plan.Instance;
            var serving = instance.WithPenalties(i =>
                plan.Served[i] && instance.PenaltyOf(i) > 0 ? double.PositiveInfinity : 0
            );
            var trimmed = PlanCleanup.Apply(plan.On(serving), run.Interrupt).On(instance);
            Frontier.Add(trimmed);
            if (!run.Offer(trimmed))
            {
                return;
            }
        }
    }

    /// <summary>Gives the run all that is known, with its plan on no more pairs than it builds.</summary>
    public void Conclude(SolveRun run)
    {
        Recall(run);
        run.LeastLimited = run.Goal.Limited(Frontier.LeastSpending, Frontier.LeastPenalties);
        run.Restate(_pairs.OnFewestPairs(run.Best));
    }

    private void Recall(SolveRun run)
    {
        Frontier.Add(run.Best);
        run.Offer(Frontier.BestFor(run.Goal));
        run.RaiseBound(run.Granularity.RoundUp(Frontier.BoundFor(run.Goal)));
    }

    private void Search(SolveRun run)
    {
        var multiplier = Frontier.EdgeAt(run.Goal).Multiplier;
        Portfolio.Search(
            run,
            threads => _exact.TryRun(run, multiplier, threads),
            (_, seed, token) => new(run, new ConstrainedSearch(run.Instance, run.Goal, multiplier, seed), token)
        );
    }

    private List<(Instance Instance, double Excess)> Relaxations()
    {
        if (!_pairs.Instance.HasImplicitEdges)
        {
            return [(_pairs.Instance, 0)];
        }

        var cells = CellRelaxation.Of(_pairs.Instance, _pairs.CellEdges);
        return cells is null ? [_pairs.RelaxedForAscent()] : [_pairs.RelaxedForAscent(), (cells.Instance, 0)];
    }
}
