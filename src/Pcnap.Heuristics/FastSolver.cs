namespace Pcnap.Heuristics;

/// <summary>The fast method: a constructed plan, a dual-ascent bound, and a fixed amount of local search.</summary>
internal static class FastSolver
{
    /// <summary>The brief search before the bound, whose ascent aims for the plan's cost.</summary>
    private const long FirstWork = 200_000;

    // The main search.
    private const long BaseWork = 15_000_000;
    private const long WorkPerNode = 1_500;

    /// <summary>Beyond this work, a node adds half as much.</summary>
    private const long MostFullWork = 300_000_000;

    // An extra search gets the least of these three budgets if the gap is still wide, and less for a narrower one.
    private const double ExtraMovesPerNode = 150;
    private const double ExtraWorkPerRootOfNodes = 2_500_000;
    private const double MostExtraWork = 400_000_000;
    private const double WideGap = 0.1;

    public static void Run(SolveRun run) => Run(run, []);

    /// <summary>
    /// The first plan takes the bridges to be free. They come from a search of their own and make up most of the cost,
    /// so with any there is no extra search. Nor is there after a tour, which is the caller's to find if edges are
    /// implicit.
    /// </summary>
    public static void Run(SolveRun run, IReadOnlyCollection<int> bridges)
    {
        if (run.Blocked is not null || run.ShouldStop)
        {
            return;
        }

        var nodeCount = run.Instance.Nodes.Length;
        run.EnterPhase("constructing");
        var search = new LocalSearch(run.Instance, run.Options.Seed);
        var plan = search.Construct(bridges, run.Token);
        run.Offer(plan);
        var hasTour = TourSearch.Suits(run.Instance);
        if (hasTour && !run.Instance.HasImplicitEdges)
        {
            var tour = TourSearch.Find(run.Instance, [], run.Options.Seed, run.Token);
            run.Offer(TourSearch.PlanOf(run.Instance, tour, run.Token));
        }

        // Without a start or a tour the best plan may be the empty one, which is poor to search from.
        plan = run.Options.Start is not null || hasTour ? run.Best : plan;
        Improve(FirstWork);

        // A caller that has a bound by now has run an ascent of its own.
        run.EnterPhase("bounding");
        var ascent = !run.ShouldStop && run.LowerBound == 0 ? Ascend(run, plan.Objective) : Task.CompletedTask;

        run.EnterPhase("searching");
        var fullWork = WorkPerNode * nodeCount;
        Improve(BaseWork + Math.Min(fullWork, (MostFullWork + fullWork) / 2));
        ascent.GetAwaiter().GetResult();
        if (bridges.Count > 0 || hasTour || TryWindows(run, run.Options.Seed))
        {
            return;
        }

        var share = ExtraShare(Solution.GapBetween(plan.Objective, run.LowerBound));
        Improve((long)(share * Math.Min(search.SweepWork(ExtraMovesPerNode), ExtraWork(nodeCount))));

        void Improve(long work)
        {
            if (!run.ShouldStop)
            {
                plan = search.Improve(plan, work, run.Token, better => run.Offer(better));
            }
        }
    }

    /// <summary>An extra search in windows. False if they do not suit the instance, or the gap is too narrow.</summary>
    public static bool TryWindows(SolveRun run, int seed)
    {
        var work = ExtraShare(run.Gap) * ExtraWork(run.Instance.Nodes.Length);
        if (run.ShouldStop || !WindowAnnealing.Suits(run.Best, work))
        {
            return false;
        }

        run.EnterPhase("searching windows");
        WindowAnnealing.Run(run, work, seed);
        return true;
    }

    /// <summary>The main search does not read the bound, so a long ascent runs beside it.</summary>
    private static Task Ascend(SolveRun run, double upperBound)
    {
        // With a gap to stop at, the plan would depend on the moment at which the bound arrives.
        if (run is { Threads: > 1, Options.Gap: 0, Instance.Nodes.Length: >= LocalityOrder.LeastNodes })
        {
            return Task.Factory.StartNew(
                Raise,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        Raise();
        return Task.CompletedTask;

        void Raise() => run.RaiseBound(DualAscent.Bound(run.Instance, upperBound, run.Token));
    }

    private static double ExtraShare(double gap) => Math.Min(1, gap / WideGap);

    private static double ExtraWork(int nodeCount) =>
        Math.Min(ExtraWorkPerRootOfNodes * Math.Sqrt(nodeCount), MostExtraWork);
}
