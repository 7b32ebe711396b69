using Pcnap.Exact;
using Pcnap.Heuristics;
using Pcnap.Modeling.Backends;

namespace Pcnap;

/// <summary>
/// Runs the exact and the auto method. Both start a large instance with the fast method, and fall back on local search
/// where the LP would be too large. Auto also keeps a second thread on the plan, until the exact search has work
/// for it.
/// </summary>
internal static class Portfolio
{
    /// <summary>Up to this many edges, presolve finds its plan about as soon as the fast method would.</summary>
    private const int FewEdges = 20_000;

    /// <summary>Nor does it come near a good tour of more sites than this.</summary>
    private const int LongTour = 500;

    /// <summary>A solve that ends sooner has run on one thread, and so gives the same plan every time.</summary>
    private static readonly TimeSpan SecondThreadDelay = TimeSpan.FromSeconds(2);

    public static void Run(SolveRun run, IBackend backend)
    {
        if (
            run.Instance.Edges.Length > FewEdges
            || (run.Instance.Nodes.Length > LongTour && TourSearch.Suits(run.Instance))
        )
        {
            FastSolver.Run(run);
        }

        Search(run, backend);
    }

    /// <summary>All that follows the fast method.</summary>
    public static void Search(SolveRun run, IBackend backend)
    {
        Search(run, TryProve, (threads, seed, token) => PlanImprover.WithWindows(run, backend, threads, seed, token));

        bool TryProve(ThreadShare threads)
        {
            if (ExactSolver.TryRun(run, backend, threads))
            {
                return true;
            }

            // Where there is no time for a proof, the bound should still be as good as the fast method's.
            LagrangianHeuristic.Run(run);
            return false;
        }
    }

    /// <summary>The same for any goal.</summary>
    /// <param name="run">The solve.</param>
    /// <param name="tryProve">The exact search. False if the LP is too large.</param>
    /// <param name="newImprover">Makes one with this seed.</param>
    public static void Search(
        SolveRun run,
        Func<ThreadShare, bool> tryProve,
        Func<ThreadShare, int, CancellationToken, PlanImprover> newImprover
    )
    {
        var hasSecondThread = run.Options.Method == SolveMethod.Auto && run.Threads > 1;
        var delay = run.Instance.Edges.Length > FewEdges ? TimeSpan.Zero : SecondThreadDelay;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Token);
        var threads = new ThreadShare(run.Threads, hasSecondThread ? stop : null);
        var second = !hasSecondThread
            ? Task.CompletedTask
            : Task.Factory.StartNew(
                () => Improve(run.Options.Seed + 1, delay),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        try
        {
            if (!tryProve(threads))
            {
                run.EnterPhase("searching");
                Improve(run.Options.Seed + 2, TimeSpan.Zero);
            }
        }
        finally
        {
            stop.Cancel();
            second.GetAwaiter().GetResult();
        }

        void Improve(int seed, TimeSpan wait)
        {
            if (!stop.Token.WaitHandle.WaitOne(wait))
            {
                newImprover(threads, seed, stop.Token).Run();
            }
        }
    }
}
