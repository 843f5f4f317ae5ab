using System.Diagnostics.CodeAnalysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// All the lines of a circuit, grouped in bundles of lines that are solved side by side. A sweep takes one Newton step
/// along a bundle, and the sweeps are spread over threads. The set owns the native memory that the bundles and the
/// sweepers point into. A pointer does not keep that memory alive, so each method that uses a pointer first checks that
/// the set is not disposed, and ends with <c>GC.KeepAlive</c> so that the garbage collector cannot free the memory
/// meanwhile.
/// </summary>
internal sealed unsafe class LineSet : IDisposable
{
    private readonly Circuit circuit;
    private readonly int width;
    private readonly Bundle[] bundles;

    /// <summary>One for each thread.</summary>
    private readonly LineSweeper[] sweepers;

    /// <summary>Where each line lies, as bundle × width + lane.</summary>
    private readonly int[] places;

    /// <summary>Holds the heads and flows, whose size is known beforehand.</summary>
    private readonly PinnedMemory stateMemory;

    /// <summary>Holds the constants of the bundles and the scratch of the sweepers, and grows as they need.</summary>
    private readonly PinnedMemory workingMemory = new(expectedDoubles: 0);

    /// <summary>Held through a sweep, so that another thread cannot free the memory under the workers.</summary>
    private readonly Lock sweepLock = new();

    private bool isDisposed;

    /// <param name="circuit">The circuit that has the lines.</param>
    /// <param name="threads">The most threads to use, or 0 for one on each core.</param>
    /// <param name="width">The number of lines in a bundle.</param>
    public LineSet(Circuit circuit, int threads, int width)
    {
        this.circuit = circuit;
        this.width = width;
        Ports = new LinePort[circuit.Lines.Length];
        BundlePlan plan = BundlePlan.For(circuit.Lines, width);
        places = plan.Places;
        stateMemory = new PinnedMemory(plan.StateDoubles);
        bundles = plan.BuildBundles(stateMemory, workingMemory);

        int usefulThreads = Workers.For(plan.PaddedOutletCount, threads);
        sweepers = new LineSweeper[Math.Min(usefulThreads, bundles.Length)];
        for (int worker = 0; worker < sweepers.Length; worker++)
        {
            sweepers[worker] = LineSweeper.Create(width, plan.MostOutlets, workingMemory);
        }
    }

    /// <summary>Each line, reduced to a linear relation between its two ends.</summary>
    public LinePort[] Ports { get; }

    /// <summary>Makes the next sweep start every line from its typical flows.</summary>
    public void Reset()
    {
        Array.Clear(Ports);
        foreach (Bundle bundle in bundles)
        {
            bundle.IsSeeded = false;
        }
    }

    /// <summary>
    /// Sweeps each bundle that has a wanted line. The bundle's other lines have no step, and stay exactly as they are.
    /// </summary>
    public void Sweep(bool[] lineIsWanted, CancellationToken cancellation)
    {
        lock (sweepLock)
        {
            ThrowIfDisposed();
            if (bundles.Length == 0)
            {
                return;
            }

            Workers.Run(
                sweepers.Length,
                bundles.Length,
                (worker, bundle) => SweepIfWanted(sweepers[worker], bundles[bundle], lineIsWanted),
                cancellation
            );
            GC.KeepAlive(this);
        }
    }

    /// <summary>
    /// Copies out the heads and flows of one line. The flows are those in the reach before each outlet, and then the
    /// flow in the tail, which is the reach past the last outlet.
    /// </summary>
    public void Read(int line, Span<double> heads, Span<double> flows)
    {
        ThrowIfDisposed();
        Bundle bundle = BundleOf(line);
        double* head = bundle.Heads + LaneOf(line);
        double* flow = bundle.Flows + LaneOf(line);

        // A local stays in a register, where the field would be read again after each store.
        int stride = width;
        for (int outlet = 0; outlet < heads.Length; outlet++)
        {
            heads[outlet] = *head;
            flows[outlet] = *flow;
            head += stride;
            flow += stride;
        }

        flows[heads.Length] = *flow;
        GC.KeepAlive(this);
    }

    /// <summary>The head at one outlet, m.</summary>
    public double Head(int line, int outlet) => ReadValue(BundleOf(line).Heads, line, outlet);

    /// <summary>
    /// The flow in the reach before one outlet, m³/s. The index after the last outlet gives the flow in the tail. That
    /// holds for a line that is shorter than its bundle too, because the padding carries the same flow.
    /// </summary>
    public double Flow(int line, int outlet) => ReadValue(BundleOf(line).Flows, line, outlet);

    /// <summary>Frees the native memory, after waiting for any sweep that another thread has under way.</summary>
    public void Dispose()
    {
        lock (sweepLock)
        {
            isDisposed = true;
            stateMemory.Dispose();
            workingMemory.Dispose();
        }
    }

    /// <summary>
    /// Throws if the native memory has been freed. The throw itself is in a separate method, so that this one is small
    /// enough to be inlined wherever a solution is read.
    /// </summary>
    public void ThrowIfDisposed()
    {
        if (isDisposed)
        {
            ThrowDisposed();
        }
    }

    [DoesNotReturn]
    private static void ThrowDisposed() =>
        throw new ObjectDisposedException(null, "The steady solver has been disposed, and its solution with it.");

    private void SweepIfWanted(LineSweeper sweeper, Bundle bundle, bool[] lineIsWanted)
    {
        foreach (int line in bundle.Lines)
        {
            if (lineIsWanted[line])
            {
                sweeper.Sweep(bundle, circuit, Ports);
                return;
            }
        }
    }

    private Bundle BundleOf(int line) => bundles[places[line] / width];

    /// <summary>The width is a power of two, so a mask does the work of a division.</summary>
    private int LaneOf(int line) => places[line] & (width - 1);

    private double ReadValue(double* values, int line, int outlet)
    {
        ThrowIfDisposed();
        double value = values[((long)outlet * width) + LaneOf(line)];
        GC.KeepAlive(this);
        return value;
    }
}
