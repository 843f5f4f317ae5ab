using System.Diagnostics.CodeAnalysis;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>All the lines of a circuit, in bundles spread over threads.</summary>
internal sealed unsafe class LineSet : IDisposable
{
    private readonly Circuit circuit;
    private readonly int width;
    private readonly Bundle[] bundles;
    private readonly LineSweeper[] kernels;

    /// <summary>Each line's place in the order of the bundles.</summary>
    private readonly int[] places;

    /// <summary>Owns what the bundles and the kernels point into.</summary>
    private readonly PinnedMemory[] memory;

    /// <summary>Held through a sweep, so that another thread cannot free the memory under the workers.</summary>
    private readonly Lock sweepLock = new();

    private bool isDisposed;

    public LineSet(Circuit circuit, int threads, int width)
    {
        (this.circuit, this.width) = (circuit, width);
        Line[] lines = circuit.Lines;
        (Ports, places, bundles) = (
            new LinePort[lines.Length],
            new int[lines.Length],
            new Bundle[(lines.Length + width - 1) / width]
        );
        int longest = 0;
        foreach (Line line in lines)
        {
            longest = Math.Max(longest, line.Shape.Count);
        }

        int[] order = InOrder(lines, longest, width);
        (int[][] members, var shapes, long doubles) = (new int[bundles.Length][], new LineShape[bundles.Length][], 0);
        for (int index = 0; index < bundles.Length; index++)
        {
            members[index] = order[(index * width)..Math.Min((index + 1) * width, order.Length)];
            shapes[index] = new LineShape[members[index].Length];
            for (int lane = 0; lane < members[index].Length; lane++)
            {
                (places[members[index][lane]], shapes[index][lane]) = (
                    (index * width) + lane,
                    lines[members[index][lane]].Shape
                );
            }

            (doubles, Outlets) = (
                doubles + ((Bundle.Doubles(shapes[index], width) + 7) & ~7L),
                Outlets + ((shapes[index][0].Count + 1L) * width)
            );
        }

        PinnedMemory state = new(doubles),
            constants = new(0);
        memory = [state, constants];
        for (int index = 0; index < bundles.Length; index++)
        {
            BundleShape shape =
                index > 0 && shapes[index].SequenceEqual(shapes[index - 1])
                    ? bundles[index - 1].Shape
                    : new BundleShape(shapes[index], width, constants);
            bundles[index] = new Bundle(members[index], shape, state.Take(Bundle.Doubles(shapes[index], width)), width);
        }

        kernels = new LineSweeper[Math.Min(Workers.For(Outlets, threads), bundles.Length)];
        for (int worker = 0; worker < kernels.Length; worker++)
        {
            kernels[worker] =
                width == 8 ? new LineKernel<Lanes8>(longest, constants)
                : width == 4 ? new LineKernel<Lanes4>(longest, constants)
                : new LineKernel<Lanes2>(longest, constants);
        }
    }

    public LinePort[] Ports { get; }

    /// <summary>Padding included.</summary>
    public long Outlets { get; }

    /// <summary>Makes the next sweep start every line from its nominal flows.</summary>
    public void Reset()
    {
        Array.Clear(Ports);
        foreach (Bundle bundle in bundles)
        {
            bundle.IsSeeded = false;
        }
    }

    /// <summary>Sweeps each bundle that has a wanted line. Its other lines have no step, and stay exactly as they are.</summary>
    public void Sweep(bool[] wanted, CancellationToken cancellation)
    {
        using Lock.Scope scope = sweepLock.EnterScope();
        ThrowIfDisposed();
        if (bundles.Length == 0)
        {
            return;
        }

        Workers.Run(
            kernels.Length,
            bundles.Length,
            (worker, index) =>
            {
                foreach (int line in bundles[index].Lines)
                {
                    if (wanted[line])
                    {
                        kernels[worker].Sweep(bundles[index], circuit, Ports);
                        return;
                    }
                }
            },
            cancellation
        );
        GC.KeepAlive(memory);
    }

    public void Read(int line, Span<double> heads, Span<double> flows)
    {
        ThrowIfDisposed();
        Bundle bundle = bundles[places[line] / width];
        double* head = bundle.Heads + (places[line] % width),
            flow = bundle.Flows + (places[line] % width);
        for (int outlet = 0, stride = width; outlet < heads.Length; outlet++, head += stride, flow += stride)
        {
            heads[outlet] = *head;
            flows[outlet] = *flow;
        }

        flows[heads.Length] = *flow;
        GC.KeepAlive(memory);
    }

    public double Head(int line, int outlet) => At(bundles[places[line] / width].Heads, line, outlet);

    /// <summary>Padding carries the tail's flow, so the position after a line's last outlet always has it.</summary>
    public double Flow(int line, int outlet) => At(bundles[places[line] / width].Flows, line, outlet);

    /// <summary>Frees the native memory, after waiting for any sweep that another thread has under way.</summary>
    public void Dispose()
    {
        lock (sweepLock)
        {
            isDisposed = true;
            foreach (PinnedMemory pool in memory)
            {
                pool.Dispose();
            }
        }
    }

    /// <summary>The throw is a method of its own, so that this test is inlined into the reads of a solution.</summary>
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

    private double At(double* values, int line, int outlet)
    {
        ThrowIfDisposed();
        double value = values[((long)outlet * width) + (places[line] & (width - 1))];
        GC.KeepAlive(memory);
        return value;
    }

    /// <summary>
    /// Open, closed and fed lines apart, since they come to rest after different numbers of steps, and each kind longest first. Lines of
    /// one length keep their order, so that a block's rows stay together and share their constants.
    /// </summary>
    private static int[] InOrder(Line[] lines, int longest, int width)
    {
        (int[] starts, int[] order) = (new int[(3 * longest) + 1], new int[lines.Length]);
        foreach (Line line in lines)
        {
            starts[Rank(line) + 1]++;
        }

        for (int rank = 1; rank < starts.Length; rank++)
        {
            starts[rank] += starts[rank - 1];
        }

        for (int line = 0; line < lines.Length; line++)
        {
            order[starts[Rank(lines[line])]++] = line;
        }

        // Where two kinds meet in a bundle, its longest line must still come first.
        for (int place = 0; place < order.Length; place++)
        {
            int first = place - (place % width);
            (order[first], order[place]) =
                lines[order[place]].Shape.Count > lines[order[first]].Shape.Count
                    ? (order[place], order[first])
                    : (order[first], order[place]);
        }

        return order;

        int Rank(in Line line) =>
            (
                (
                    line.To < 0 ? 1
                    : line.FarShare == 0 ? 2
                    : 3
                ) * longest
            ) - line.Shape.Count;
    }
}
