using System.Runtime.ExceptionServices;

namespace Pcnap;

/// <summary>
/// A parallel loop that never waits for a free thread. <c>Parallel.For</c> can wait for work that it has queued, which
/// in a busy process may not start before a time limit has long passed. Here the caller does whatever has not started.
/// </summary>
internal sealed class WorkSharing
{
    private readonly int _count;
    private readonly Action<int> _work;
    private readonly TaskCompletionSource _allDone = new();
    private int _started;
    private int _finished;
    private ExceptionDispatchInfo? _failure;

    private WorkSharing(int count, Action<int> work)
    {
        _count = count;
        _work = work;
    }

    /// <summary>Does the work once for each number below the count, which is at least 1.</summary>
    public static void For(int count, Action<int> work, int threads = int.MaxValue)
    {
        var loop = new WorkSharing(count, work);
        for (var helper = 1; helper < Math.Min(count, threads); helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static loop => loop.TakeTurns(), loop, preferLocal: false);
        }

        loop.TakeTurns();
        loop._allDone.Task.Wait();
        loop._failure?.Throw();
    }

    private void TakeTurns()
    {
        for (var next = Next(); next < _count; next = Next())
        {
            try
            {
                _work(next);
            }
            catch (Exception error)
            {
                // On a thread of the pool it would end the process.
                _failure = ExceptionDispatchInfo.Capture(error);
            }

            if (Interlocked.Increment(ref _finished) == _count)
            {
                _allDone.SetResult();
            }
        }
    }

    private int Next() => Interlocked.Increment(ref _started) - 1;
}
