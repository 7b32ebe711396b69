using Pcnap.Heuristics;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// The last stage of the fast method: a fixed amount of relax-and-cut, for a bound and for plans near its point. It
/// calls no LP solver.
/// </summary>
internal static class LagrangianHeuristic
{
    /// <summary>A narrower gap is left as it is.</summary>
    private const double WideGap = 0.03;

    // With more than these, the work would end before the bound passed the ascent's.
    private const int MostLevels = 50_000;
    private const int MostArcs = 250_000;

    // Relax-and-cut gets the less of these, which is some seconds.
    private const long WorkPerArc = 100_000;
    private const long MostWork = 1_500_000_000;

    /// <summary>Whether it is worth running on an instance, given the gap that a run has left.</summary>
    public static bool Suits(SolveRun run, Instance instance) =>
        !run.ShouldStop
        && run.Gap >= WideGap
        && instance.LevelGraph is { LevelCount: <= MostLevels, ArcCount: <= MostArcs };

    public static long WorkFor(Instance instance) => Math.Min(WorkPerArc * instance.LevelGraph.ArcCount, MostWork);

    public static void Run(SolveRun run)
    {
        if (!Suits(run, run.Instance))
        {
            return;
        }

        run.EnterPhase("relax-and-cut");
        var incumbent = new Incumbent(run);
        var instance = Reduction.Apply(run.Instance, run.Token);
        if (ExactSolver.Build(instance, LiftedKind.Closed, run.Threads, run.Token) is { } lifted)
        {
            var rounding = new LpRounding(incumbent, lifted, new LocalSearch(instance, run.Options.Seed));
            new LagrangianRoot(lifted, incumbent, rounding, new(run.Threads))
            {
                MostWork = WorkFor(instance),
                SearchesOn = !WindowAnnealing.Suits(run.Best, double.PositiveInfinity),
            }.Solve();
            FastSolver.TryWindows(run, run.Options.Seed + 1);
        }
    }
}
