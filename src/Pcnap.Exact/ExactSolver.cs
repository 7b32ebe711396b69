using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// Proves an optimum: by presolve or dynamic programming if that is enough, and else by a search of the closed model.
/// </summary>
internal static class ExactSolver
{
    /// <summary>
    /// An LP with more levels and arcs than this, for each second left, ends no round of cuts that beats the dual
    /// ascent.
    /// </summary>
    private const double LpSizePerSecond = 5_000;

    /// <summary>A solver's own search gets less, since it cannot be stopped while it takes in a model.</summary>
    private const double OwnSearchSizePerSecond = 1_000;

    /// <summary>Only the flows are shared out, and with more threads the LP would be nearly all that is left.</summary>
    private const int MostThreads = 4;

    /// <summary>The dual ascent's cuts start the pool of rows, up to this size.</summary>
    private const long FirstCutNonzeros = 300_000;

    /// <summary>Up to so many levels and arcs, a few LPs cost less than relax-and-cut does.</summary>
    private const int SmallModel = 4_000;

    /// <summary>So they do where presolve has left less than this gap.</summary>
    private const double NarrowGap = 0.0075;

    /// <summary>False if it stopped after presolve because the LP is too large for the time that is left.</summary>
    public static bool TryRun(SolveRun run, IBackend backend, ThreadShare threads, DebugPlan? debugPlan = null)
    {
        var incumbent = new Incumbent(run, debugPlan);
        var instance = Presolve.Run(run.Instance, incumbent);
        if (!run.ShouldStop)
        {
            DijkstraSteiner.Run(instance, incumbent);
        }

        if (run.ShouldStop || IsTooLarge(instance, backend, run.SecondsLeft))
        {
            return run.ShouldStop;
        }

        Search(instance, incumbent, threads, kind =>
            Build(instance, kind, threads.Count, run.Token) is { } lifted
                ? new(lifted, incumbent, backend, new LocalSearch(instance, run.Options.Seed))
                : null
        );
        return true;
    }

    /// <summary>
    /// Most small instances end after a few LPs of their smallest model. The others go to the Lagrangian search, on
    /// their tightest.
    /// </summary>
    /// <param name="instance">What presolve has left.</param>
    /// <param name="incumbent">Receives the plans and bounds.</param>
    /// <param name="threads">Those that may be used.</param>
    /// <param name="prepare">Builds a model of this kind; null if cancelled.</param>
    public static void Search(
        Instance instance,
        Incumbent incumbent,
        ThreadShare threads,
        Func<LiftedKind, ModelSearch?> prepare
    )
    {
        var run = incumbent.Run;
        if (instance.LevelGraph.Size <= SmallModel || incumbent.Gap < NarrowGap || double.IsInfinity(incumbent.Cutoff))
        {
            run.EnterPhase("branch-and-cut");
            if (prepare(LiftedKind.Closed)?.TryBranchAndCut() != false)
            {
                return;
            }
        }

        prepare(TightestKind(instance))?.RunLagrangian(threads);
    }

    public static LiftedKind TightestKind(Instance instance) =>
        DirectedForest.Suits(instance) ? LiftedKind.ClosedForest : LiftedKind.Closed;

    public static bool IsTooLarge(Instance instance, IBackend backend, double secondsLeft) =>
        instance.LevelGraph.Size
        > (backend is ILazyMipBackend ? OwnSearchSizePerSecond : LpSizePerSecond) * (1 + secondsLeft);

    /// <summary>
    /// The model with the forced weights and, for a tree, the cuts of a dual ascent on penalties times the multiplier.
    /// Null if cancelled.
    /// </summary>
    public static LiftedModel? Build(
        Instance instance,
        LiftedKind kind,
        int threads,
        CancellationToken token,
        double multiplier = 1
    )
    {
        try
        {
            var lifted = new LiftedModel(instance, kind, Math.Min(threads, MostThreads), token);
            lifted.Levels.Require(lifted.Model, ForcedWeights.Of(instance));
            if (Rooting.Of(instance) is { } rooting)
            {
                var cuts = DualAscent.CutsOfTree(instance.WithScaledPenalties(multiplier), token);
                lifted.AddCuts(cuts.Select(cut => (rooting.Nodes[cut.Request], cut.Levels)), FirstCutNonzeros);
            }

            return lifted;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
