namespace Pcnap.Exact;

/// <summary>
/// The run's best plan and bound, as seen from a reduced instance that need only hold the plans below the cutoff.
/// </summary>
internal sealed class Incumbent(SolveRun run, IDebugPlan? debugPlan = null)
{
    // The mean cost of a link, as a multiple of the median: beyond which some links are far dearer, and as is usual.
    private const double FarDearer = 20;
    private const double MeanOverMedian = 2;

    private readonly ObjectiveGranularity _granularity = run.Granularity;

    /// <summary>Those that lead to the instance in hand, the latest first.</summary>
    private readonly Stack<IReplacement> _replacements = new();
    private Stake? _stake;
    private double _offset;
    private double _debugCutoff = double.PositiveInfinity;

    public SolveRun Run => run;

    /// <summary>The run's goal, less the side constraints that the instance in hand has built in or left out.</summary>
    public Goal Goal { get; init; } = run.Goal;

    /// <summary>The best plan's objective, without what has been contracted.</summary>
    public double Objective => run.Objective - _offset;

    /// <summary>
    /// Every plan that improves on the best, by a whole unit or beyond rounding, costs less than this.
    /// </summary>
    public double Cutoff => WholeCutoff - _offset;

    /// <summary>The scale of the costs that matter.</summary>
    public double CostPerLink => Objective / Math.Max(1, run.Best.Links.Length) * ShareAtStake;

    /// <summary>The same scale without the penalties, most of which limits may force on every plan.</summary>
    public double SpendingPerLink =>
        Goal.Minimised == Costs.Both && run.Best.Spending > 0
            ? CostPerLink * run.Best.Spending / run.Objective
            : CostPerLink;

    /// <summary>The run's gap, as a share of the costs that matter.</summary>
    public double Gap => run.Gap / ShareAtStake;

    /// <summary>The debug plan while no step may exclude it, which is while it costs less than the cutoff.</summary>
    public IDebugPlan? DebugPlan => debugPlan?.Cost < WholeCutoff ? debugPlan : null;

    /// <summary>
    /// If terminals hang by edges that are far dearer than all others, every tree pays about the same for those. Only
    /// the rest of its cost then says how wide a gap is.
    /// </summary>
    private double ShareAtStake
    {
        get
        {
            var (best, known) = (run.Best, _stake);
            return (known?.Plan == best ? known : _stake = new(best, ShareAtStakeIn(best))).Share;
        }
    }

    private double WholeCutoff
    {
        get
        {
            var best = run.Objective;
            if (double.IsInfinity(best))
            {
                return best;
            }

            var unit = (ExactTolerances.CutoffUnits * _granularity.Unit) - (ExactTolerances.Summation * best);
            return Math.Min(_debugCutoff, best - Math.Max(unit, ExactTolerances.LeastImprovement * best));
        }
    }

    /// <summary>From now on, plans and bounds are those of the replacement.</summary>
    public void Follow(IReplacement replacement)
    {
        DebugPlan?.CheckContraction(replacement);
        _replacements.Push(replacement);
        _offset += replacement.Offset;
    }

    /// <summary>Keeps the plan if it is the best so far, and says whether it was.</summary>
    public bool Offer(Plan plan)
    {
        var mayBeBetter =
            _replacements.Count == 0
                ? Goal.Prefers(plan, run.Best)
                : Goal != run.Goal || plan.Objective <= Objective + ExactTolerances.Summation * _offset;
        return mayBeBetter && run.Offer(Expanded(plan));
    }

    /// <summary>
    /// As <see cref="Offer"/>, for a plan of local search. One as good as the debug plan would end all checks, so it
    /// only lowers the cutoff to just above its cost, and the search has to find such a plan itself.
    /// </summary>
    public bool OfferHeuristic(Plan plan)
    {
        if (
            DebugPlan is { Cost: > 0 } known
            && Math.Abs(Expanded(plan).Objective - known.Cost) <= ExactTolerances.SameCost * known.Cost
        )
        {
            _debugCutoff = known.Cost * (1 + ExactTolerances.DebugMargin);
            return false;
        }

        return Offer(plan);
    }

    /// <summary>Takes a bound on the plans that cost less than the cutoff, from the step with this name.</summary>
    public void RaiseBound(double bound, string step)
    {
        var rounded = _granularity.RoundUp(Math.Min(bound + _offset, WholeCutoff));
        DebugPlan?.CheckBound(step, rounded);
        run.RaiseBound(rounded);
    }

    private static double ShareAtStakeIn(Plan plan)
    {
        if (plan.Instance is not { MaxRequirement: 1, LevelGraph.HasWeights: false } || plan.Links.IsEmpty)
        {
            return 1;
        }

        double[] costs = [.. plan.Links.Select(link => plan.Instance.Edges[link].Cost).Order()];
        var atMedian = costs[costs.Length / 2] * costs.Length;
        return atMedian > 0 && FarDearer * atMedian < plan.EdgeCost ? MeanOverMedian * atMedian / plan.EdgeCost : 1;
    }

    private Plan Expanded(Plan plan) =>
        _replacements.Aggregate(plan, (replaced, replacement) => replacement.Expand(replaced)).On(run.Instance);

    /// <summary>One object, so that another thread reads both parts of it at once.</summary>
    private sealed record Stake(Plan Plan, double Share);
}
