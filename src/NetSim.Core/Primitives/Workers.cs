using System.Runtime.ExceptionServices;

namespace NetSim;

internal static class Workers
{
    /// <summary>Waking a thread costs about as much as sweeping this many outlets.</summary>
    private const long OutletsPerThread = 16_000;

    /// <summary>How many threads are worth using, of those allowed. Zero allows every core.</summary>
    public static int For(long outlets, int allowed) =>
        (int)Math.Clamp(outlets / OutletsPerThread, 1, allowed > 0 ? allowed : Environment.ProcessorCount);

    /// <summary>Calls <c>work(worker, item)</c> for each item. Items must not depend on each other, or on which worker takes them.</summary>
    public static void Run(int workers, int items, Action<int, int> work, CancellationToken cancellation)
    {
        var job = new Job(items, work, cancellation);
        for (int helper = 1; helper < workers; helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(job, preferLocal: false);
        }

        job.Execute();
        job.Finish();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// The caller works too, and waits only for helpers that have started, so a busy pool delays nothing. Parallel.For does the
    /// same, but has to be compiled at run time, which takes longer than a sweep of a million outlets.
    /// </summary>
    private sealed class Job(int items, Action<int, int> work, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        private int workers;
        private int busy;
        private int taken;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            Interlocked.Increment(ref busy);
            try
            {
                int worker = Interlocked.Increment(ref workers) - 1;
                for (
                    int item;
                    !cancellation.IsCancellationRequested && (item = Interlocked.Increment(ref taken) - 1) < items;

                )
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
                Interlocked.Decrement(ref busy);
            }
        }

        public void Finish()
        {
            Interlocked.Exchange(ref taken, items);
            for (SpinWait wait = default; Volatile.Read(ref busy) > 0; )
            {
                wait.SpinOnce(sleep1Threshold: 1000);
            }

            failure?.Throw();
        }
    }
}
