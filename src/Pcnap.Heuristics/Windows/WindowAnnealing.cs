namespace Pcnap.Heuristics;

/// <summary>Local search in windows, for a fixed amount of work.</summary>
internal static class WindowAnnealing
{
    // What a sweep gives each node, if it can; and the least that is worth making the subproblems for.
    private const double WorkPerNode = 7_000;
    private const double LeastWorkPerNode = 1_500;

    /// <summary>A sweep's windows overlap, and hold each node about so many times.</summary>
    private const double Overlap = 2;

    /// <summary>If a plan has fewer edges than this for each node, most windows hold nothing of it.</summary>
    private const double LeastEdgesPerNode = 0.1;

    public static bool Suits(Plan plan, double work) =>
        work >= Overlap * LeastWorkPerNode * plan.Weights.Length
        && plan.ActiveEdges.Length >= LeastEdgesPerNode * plan.Weights.Length
        && WindowSearch.Suits(plan.Instance);

    /// <summary>Improves the run's best plan, on all its threads.</summary>
    public static void Run(SolveRun run, double work, int seed)
    {
        var search = new WindowSearch(run, seed, run.Token);
        var workPerNode = work / (Overlap * run.Instance.Nodes.Length);
        var sweeps = Math.Ceiling(workPerNode / WorkPerNode);
        var solve = search.Annealing((long)(WindowSearch.UsualSize * workPerNode / sweeps));
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            search.Sweep(WindowSearch.UsualSize, solve, run.Threads);
        }
    }
}
