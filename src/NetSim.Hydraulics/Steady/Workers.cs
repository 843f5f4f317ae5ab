namespace NetSim.Hydraulics;

internal static class Workers
{
    /// <summary>Waking a thread costs about as much as sweeping this many outlets.</summary>
    private const long OutletsPerThread = 16_000;

    /// <summary>How many threads are worth using, of those allowed. Zero allows every core.</summary>
    public static int For(long outlets, int allowed) => (int)Math.Clamp(outlets / OutletsPerThread, 1, allowed > 0 ? allowed : Environment.ProcessorCount);

    /// <summary>Calls <c>work(worker, item)</c> for each item. Items must not depend on each other, or on which worker takes them.</summary>
    public static void Run(int workers, int items, Action<int, int> work, CancellationToken cancellation)
    {
        int taken = 0;
        if (workers == 1)
        {
            Drain(0);
        }
        else
        {
            Parallel.For(0, workers, Drain);
        }

        cancellation.ThrowIfCancellationRequested();

        void Drain(int worker)
        {
            for (int item; !cancellation.IsCancellationRequested && (item = Interlocked.Increment(ref taken) - 1) < items;)
            {
                work(worker, item);
            }
        }
    }
}
