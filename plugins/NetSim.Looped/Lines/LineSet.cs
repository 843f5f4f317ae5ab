using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>All the lines of a circuit, in bundles spread over threads.</summary>
internal sealed unsafe class LineSet
{
    private readonly Circuit circuit;
    private readonly int width;
    private readonly Bundle[] bundles;
    private readonly LineSweeper[] kernels;

    /// <summary>Each line's place in the order of the bundles.</summary>
    private readonly int[] places;

    /// <summary>Owns what the bundles and the kernels point into.</summary>
    private readonly PinnedMemory[] memory;

    public LineSet(Circuit circuit, int threads, int width)
    {
        (this.circuit, this.width) = (circuit, width);
        Line[] lines = circuit.Lines;
        (Ports, places, bundles) = (new LinePort[lines.Length], new int[lines.Length], new Bundle[(lines.Length + width - 1) / width]);
        int[] order = LongestFirst(lines);
        long doubles = 0;
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
            doubles += place % width == 0 ? (Bundle.Doubles(lines[order[place]].Shape.Count, width) + 7) & ~7L : 0;
        }

        PinnedMemory state = new(doubles), constants = new(0);
        memory = [state, constants];
        for (int index = 0; index < bundles.Length; index++)
        {
            int[] members = order[(index * width)..Math.Min((index + 1) * width, order.Length)];
            var shapes = new LineShape[members.Length];
            bool likeLast = index > 0 && members.Length == width;
            for (int lane = 0; lane < members.Length; lane++)
            {
                shapes[lane] = lines[members[lane]].Shape;
                likeLast = likeLast && shapes[lane] == bundles[index - 1].Shape.Shapes[lane];
            }

            BundleShape shape = likeLast ? bundles[index - 1].Shape : new BundleShape(shapes, width, constants);
            bundles[index] = new Bundle(members, shape, state.Take(Bundle.Doubles(shape.Count, width)), width);
        }

        Outlets = doubles / 2;
        kernels = new LineSweeper[Math.Min(Workers.For(Outlets, threads), bundles.Length)];
        for (int worker = 0; worker < kernels.Length; worker++)
        {
            int longest = bundles[0].Shape.Count;
            kernels[worker] = width == 8 ? new LineKernel<Lanes8>(longest, constants) : width == 4 ? new LineKernel<Lanes4>(longest, constants) : new LineKernel<Lanes2>(longest, constants);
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
        if (bundles.Length == 0)
        {
            return;
        }

        Workers.Run(kernels.Length, bundles.Length, (worker, index) =>
        {
            foreach (int line in bundles[index].Lines)
            {
                if (wanted[line])
                {
                    kernels[worker].Sweep(bundles[index], circuit, Ports);
                    return;
                }
            }
        }, cancellation);
        GC.KeepAlive(memory);
    }

    public void Read(int line, Span<double> heads, Span<double> flows)
    {
        Bundle bundle = bundles[places[line] / width];
        double* head = bundle.Heads + (places[line] % width), flow = bundle.Flows + (places[line] % width);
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

    private double At(double* values, int line, int outlet)
    {
        double value = values[((long)outlet * width) + (places[line] & (width - 1))];
        GC.KeepAlive(memory);
        return value;
    }

    /// <summary>Lines of one length keep their order, so that a block's rows stay together and share their constants.</summary>
    private static int[] LongestFirst(Line[] lines)
    {
        long[] keys = new long[lines.Length];
        bool sorted = true;
        for (int line = 0; line < lines.Length; line++)
        {
            keys[line] = ((long)-lines[line].Shape.Count << 32) + line;
            sorted &= line == 0 || keys[line] > keys[line - 1];
        }

        if (!sorted)
        {
            Array.Sort(keys);
        }

        int[] order = new int[lines.Length];
        for (int place = 0; place < order.Length; place++)
        {
            order[place] = (int)keys[place];
        }

        return order;
    }
}
