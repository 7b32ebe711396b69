using System.Diagnostics;
using Pcnap.Exact;
using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;

namespace Pcnap;

/// <summary>
/// Improves a run's best plan, whoever found it, until it is stopped. Of its searches it takes the one that gained
/// fastest in its last turn, or else the one that has had the least time.
/// </summary>
internal sealed class PlanImprover
{
    // The turns of local search on the whole plan. Each starts from the best plan of any thread, so the first ones are
    // short.
    private const double FirstTurnWork = 5e6;
    private const double FirstTurnWorkPerNode = 2_000;
    private const double TurnGrowth = 1.5;
    private const double MostTurnWork = 1e12;

    // The sweeps of local search in windows.
    private const double FirstWorkPerNode = 5_000;
    private const double SweepGrowth = 1.2;

    /// <summary>One turn is weak evidence, so each search gets at least this share of the time.</summary>
    private const double LeastShare = 0.1;

    private static readonly TimeSpan WaitForPlan = TimeSpan.FromSeconds(2);

    private readonly SolveRun _run;
    private readonly CancellationToken _token;
    private readonly List<Search> _searches = [];

    /// <summary>Starts with local search on the whole plan alone.</summary>
    public PlanImprover(SolveRun run, IPlanSearch search, CancellationToken token)
    {
        _run = run;
        _token = token;
        var work = FirstTurnWork + (FirstTurnWorkPerNode * run.Instance.Nodes.Length);
        _searches.Add(new(TakeTurn));

        void TakeTurn()
        {
            search.Improve(run.Best, (long)work, token, better => run.Offer(better));
            work = Math.Min(TurnGrowth * work, MostTurnWork);
        }
    }

    /// <summary>With windows too, where they suit. Their subproblems know no side constraint.</summary>
    public static PlanImprover WithWindows(
        SolveRun run,
        IBackend backend,
        ThreadShare threads,
        int seed,
        CancellationToken token
    )
    {
        var improver = new PlanImprover(run, new LocalSearch(run.Instance, seed), token);
        if (WindowSearch.Suits(run.Instance))
        {
            var windows = new WindowSearch(run, seed, token);
            var workPerNode = FirstWorkPerNode;
            improver._searches.InsertRange(
                0,
                [new(Sweep), new(new ExactWindows(run, backend, threads, token).SolveBatch)]
            );

            void Sweep()
            {
                // A window that gets more work can be larger.
                var size = (int)(WindowSearch.UsualSize * Math.Sqrt(workPerNode / FirstWorkPerNode));
                windows.Sweep(size, windows.Annealing((long)(size * workPerNode)), Math.Max(1, run.Threads / 2));
                workPerNode = Math.Min(SweepGrowth * workPerNode, MostTurnWork / size);
            }
        }

        return improver;
    }

    public void Run()
    {
        while (!_token.IsCancellationRequested)
        {
            // Local search needs a plan within the side constraint, which only the exact search can still find.
            if (double.IsInfinity(_run.Objective))
            {
                _token.WaitHandle.WaitOne(WaitForPlan);
                continue;
            }

            var search = Next();
            var (before, clock) = (_run.Objective, Stopwatch.StartNew());
            search.TakeTurn();
            search.Seconds += clock.Elapsed.TotalSeconds;
            search.GainPerSecond = (before - _run.Objective) / clock.Elapsed.TotalSeconds;
        }
    }

    private Search Next()
    {
        var leastUsed = _searches.MinBy(search => search.Seconds)!;
        return leastUsed.Seconds < LeastShare * _searches.Sum(search => search.Seconds)
            ? leastUsed
            : _searches.MaxBy(search => (search.GainPerSecond, -search.Seconds))!;
    }

    private sealed class Search(Action takeTurn)
    {
        public Action TakeTurn => takeTurn;

        public double GainPerSecond { get; set; } = double.PositiveInfinity;

        public double Seconds { get; set; }
    }
}
