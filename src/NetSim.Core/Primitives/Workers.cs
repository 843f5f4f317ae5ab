using System.Runtime.ExceptionServices;

namespace NetSim;

/// <summary>
/// Shares independent items of work among threads. <c>Parallel.For</c> does the same, but it has to be compiled at run
/// time, which takes longer than working out the flows of a million outlets once.
/// </summary>
public static class Workers
{
    /// <summary>Waking a thread costs about as much as working out the flows of this many outlets.</summary>
    private const long OutletsPerThread = 16_000;

    /// <summary>How many workers are worth using for a job of this size. The answer is at least 1.</summary>
    /// <param name="outlets">The size of the job: how many times in all it works out an outlet's flow.</param>
    /// <param name="allowed">The most threads that may be used, or zero for one on every core.</param>
    public static int For(long outlets, int allowed)
    {
        int mostThreads = allowed > 0 ? allowed : Environment.ProcessorCount;
        return (int)Math.Clamp(outlets / OutletsPerThread, 1, mostThreads);
    }

    /// <summary>
    /// Calls <c>work(worker, item)</c> once for each item, and returns when all the calls have ended. Items must not
    /// depend on each other, or on which worker takes them. If calls throw, one of their exceptions is thrown again
    /// here, and some items may be left undone.
    /// </summary>
    /// <param name="workers">The most threads to use, counting the caller's own.</param>
    /// <param name="items">How many items there are.</param>
    /// <param name="work">
    /// Gets the number of the worker and the number of the item, both from 0. A worker does one item at a time, so its
    /// number can pick a workspace that needs no lock.
    /// </param>
    /// <param name="cancellation">Once this is cancelled, no further item is begun.</param>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static void Run(int workers, int items, Action<int, int> work, CancellationToken cancellation)
    {
        var job = new Job(items, work, cancellation);
        for (int helper = 1; helper < workers; helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(job, preferLocal: false);
        }

        // The calling thread works too, and waits only for pool threads that have started on the job, so a busy thread
        // pool delays nothing.
        job.Execute();
        job.Finish();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// The state that the workers of one run share. Each worker takes the next item until none is left.
    /// </summary>
    private sealed class Job(int items, Action<int, int> work, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        /// <summary>
        /// While it waits for the other workers, the calling thread spins this many times before it sleeps, because a
        /// sleep of 1 ms is longer than most items take.
        /// </summary>
        private const int SpinsBeforeSleeping = 1000;

        private int workersStarted;
        private int workersBusy;
        private int itemsTaken;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            Interlocked.Increment(ref workersBusy);
            try
            {
                int worker = Interlocked.Increment(ref workersStarted) - 1;
                while (!cancellation.IsCancellationRequested && TryTakeItem(out int item))
                {
                    work(worker, item);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            finally
            {
                Interlocked.Decrement(ref workersBusy);
            }
        }

        /// <summary>
        /// Waits for the workers that are still busy, and passes on the exception of any that failed.
        /// </summary>
        public void Finish()
        {
            // Marks every item as taken, so that a pool thread that starts late finds nothing to do.
            Interlocked.Exchange(ref itemsTaken, items);

            SpinWait wait = default;
            while (Volatile.Read(ref workersBusy) > 0)
            {
                wait.SpinOnce(sleep1Threshold: SpinsBeforeSleeping);
            }

            failure?.Throw();
        }

        private bool TryTakeItem(out int item)
        {
            item = Interlocked.Increment(ref itemsTaken) - 1;
            return item < items;
        }
    }
}
