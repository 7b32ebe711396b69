using Pcnap.Exact;
using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;
using Pcnap.Modeling.Formulations;
using static Pcnap.Assumptions;
using static Pcnap.Thresholds;

namespace Pcnap;

/// <summary>The stages that make an instance smaller, and those that search its exact model.</summary>
internal static class ProofStages
{
    public static readonly Stage Reduce = new("reductions", PlainNetwork, Stage.Always, work =>
        work.Reduced = Reduction.Apply(work.Reduced, work.Incumbent)
    );

    public static readonly Stage Contract = new("contractions", All, Stage.Always, work =>
    {
        for (var isMuchSmaller = true; isMuchSmaller && Contraction.Of(work.Reduced, work.Token) is { } contraction; )
        {
            work.Incumbent.Follow(contraction);
            isMuchSmaller = contraction.Instance.Edges.Length < WorthRepeating * work.OptionCount;
            work.Reduced = Reduction.Apply(contraction.Instance, work.Incumbent);
        }
    });

    public static readonly Stage FixByReducedCosts = new("reduced costs", PlainNetwork, Stage.Always, work =>
    {
        var search = work.RoundingOn(work.Reduced);
        work.Reduced = new ReducedCostFixing(work.Incumbent, search).Apply(
            search.Construct(work.Token),
            work.CostLimit?.DualizationsNear(work.Multiplier) ?? [Dualization.None],
            maySearchOn: work.RunsOf(Reduce) > 0 && work.CostLimit is null
        );
    });

    public static readonly Stage SolveFewTerminals = new(
        "dynamic programming",
        All,
        work => DynamicProgramming.Suits(work.Reduced),
        work => DynamicProgramming.Run(work.Reduced, work.Incumbent)
    );

    /// <summary>Without weights an ascent is weaker, and the LP is small.</summary>
    public static readonly Stage SearchAscentTree = new(
        "ascent tree",
        All,
        work =>
            work.Reduced.LevelGraph is { HasWeights: true, Size: <= MostSizeForAscentTree }
            && AscentTree.Suits(work.Reduced),
        work =>
            new AscentTree(work.Reduced, work.Incumbent).Search(first => LeastAscentTreeWork + AscentsOfTree * first)
    );

    /// <summary>
    /// A first-order method copes badly with the row of a budget, where a few LPs often settle a small model.
    /// </summary>
    public static readonly Stage TryBranchAndCut = new(
        "trial branch-and-cut",
        PlainNetwork,
        work =>
            work.CostLimit is not null
            && (work.Reduced.LevelGraph.Size <= SmallModel || work.Incumbent.Gap < GapForFewLps),
        work => Build(work, LiftedKind.Closed)?.BranchAndCut(mayGiveUp: true)
    );

    public static readonly Stage SolveLagrangianRoot = new(
        "relax-and-cut",
        PlainNetwork,
        work => HasPlan(work) && work.Model?.IsOver != true,
        work => Build(work, ExactModel.TightestKind(work.Reduced))?.SolveRoot(work.Threads)
    );

    /// <summary>For a forest with too many demands to say which root each hangs from.</summary>
    public static readonly Stage BoundForest = new(
        "relax-and-cut on ranked roots",
        All,
        work =>
            HasPlan(work)
            && work.Run.Gap >= GapToPolish
            && Fits(work, work.Goal, RootSizePerSecond)
            && !DirectedForest.Suits(work.Reduced)
            && RootRanks.Of(work.Reduced, work.Token) is not null,
        work =>
        {
            var ranks = RootRanks.Of(work.Reduced, work.Token);
            if (
                ExactModel.Build(
                    work.Reduced,
                    LiftedKind.Closed,
                    work.Goal,
                    multiplier: 1,
                    threads: 1,
                    work.Token,
                    ranks
                ) is
                { } lifted
            )
            {
                // This incumbent has no debug plan, since the model cannot state a plan's point.
                new ModelSearch(lifted, new(work.Run), work.Backend, work.RoundingOn(work.Reduced)).SolveRoot(new(1));
            }
        }
    );

    public static readonly Stage Dive = new(
        "diving",
        All,
        work => OutgrowsSimplex(work, GapForDiving),
        work => work.Model!.Dive()
    );

    public static readonly Stage SearchLagrangianTree = new(
        "Lagrangian tree",
        PlainNetwork,
        work => OutgrowsSimplex(work, GapForSimplex),
        work => work.Model!.SearchTree(work.Threads)
    );

    public static readonly Stage FinishBranchAndCut = new(
        "branch-and-cut",
        None,
        work => work.Model?.IsOver != true,
        work => (work.Model?.Root is null ? Build(work, LiftedKind.Closed) : work.Model)?.BranchAndCut(mayGiveUp: false)
    );

    /// <summary>
    /// A fixed amount of relax-and-cut, for a bound and for plans near its point. It calls no LP solver.
    /// </summary>
    public static readonly Stage RelaxAndCutBriefly = new(
        "brief relax-and-cut",
        All,
        work =>
            work.Run.Gap >= GapToPolish
            && work.Instance.LevelGraph is { LevelCount: <= MostLevelsToPolish, ArcCount: <= MostArcsToPolish },
        work =>
        {
            var incumbent = new Incumbent(work.Run);
            var instance = Reduction.Apply(work.Instance, incumbent);
            var windowsFollow = WindowAnnealing.Suits(work.Run.Best, double.PositiveInfinity);
            SearchOf(work, instance, incumbent, LiftedKind.Closed, work.Run.Threads)
                ?.SolveRoot(new(work.Run.Threads), PolishWork(instance), searchesOn: !windowsFollow);
        }
    );

    public static bool NeedsEstimate(Workspace work) =>
        work.Pairs.LacksSome
        || work.Run.Goal.Constraints is not []
        || work.Instance.Edges.Length > FewEdges
        || (work.Instance.Nodes.Length > LongTour && SearchStages.HasTour(work));

    public static bool HasFewRequests(Workspace work) =>
        !work.ShouldStop && work.OptionCount > OptionsForFewRequests * work.Reduced.RequestCount;

    public static bool HasVeryFewRequests(Workspace work) => work.Reduced.RequestCount <= VeryFewRequests;

    public static bool ModelFits(Workspace work) =>
        Fits(work, work.Goal, work.Backend is ILazyMipBackend ? OwnSearchSizePerSecond : LpSizePerSecond)
        || FewRoundsPay(work);

    /// <summary>Whether the model for this goal is small enough for the time that is left.</summary>
    public static bool Fits(Workspace work, Goal goal, double sizePerSecond)
    {
        var added = goal.Constraints.OfType<IFormulatedConstraint>().Sum(rows => rows.SizeIn(work.Reduced));
        var graph = work.Reduced.LevelGraph;
        var further =
            goal.Constraints is [] && graph.HasWeights
                ? Math.Max(0, graph.ArcCount - FullArcsPerLevel * graph.LevelCount)
                : 0;
        var size = graph.Size + added - (1 - ShareOfFurtherArc) * further;
        return !work.ShouldStop && size <= sizePerSecond * (1 + work.Run.SecondsLeft);
    }

    public static long PolishWork(Instance instance) =>
        Math.Min(PolishWorkPerArc * instance.LevelGraph.ArcCount, MostPolishWork);

    public static bool IsFarFromProof(Workspace work) =>
        work.Run.Gap >= GapForSimplex && double.IsFinite(work.Run.SecondsLeft);

    public static bool HasPlan(Workspace work) => double.IsFinite(work.Run.Objective);

    /// <summary>Whether relax-and-cut has left at least this gap, or a point that would take many pivots.</summary>
    private static bool OutgrowsSimplex(Workspace work, double gap) =>
        work.Model?.Root is { } root
        && (work.Incumbent.Gap >= gap || root.FractionalCount > MostFractionalPerLink * work.Run.Best.Links.Length);

    /// <summary>
    /// Relax-and-cut on a large tree starts at the ascent's bound, and another thread sees to the plan.
    /// </summary>
    private static bool FewRoundsPay(Workspace work) =>
        work is { ShouldStop: false, Goal.Constraints: [], Backend: not ILazyMipBackend }
        && work.Threads.Count < work.Run.Threads
        && AscentStart.Suits(work.Reduced)
        && work.Reduced.LevelGraph.Size <= Math.Min(WarmSizePerSecond * work.Run.SecondsLeft, MostWarmSize);

    private static ModelSearch? Build(Workspace work, LiftedKind kind) =>
        work.Model = SearchOf(work, work.Reduced, work.Incumbent, kind, work.Threads.Count);

    /// <summary>Null if cancelled.</summary>
    private static ModelSearch? SearchOf(
        Workspace work,
        Instance instance,
        Incumbent incumbent,
        LiftedKind kind,
        int threads
    ) =>
        ExactModel.Build(instance, kind, work.Goal, work.Multiplier, threads, work.Token) is { } lifted
            ? new(lifted, incumbent, work.Backend, work.RoundingOn(instance))
            : null;
}
