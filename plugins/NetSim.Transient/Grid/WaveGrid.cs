using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetSim.Transient;

/// <summary>A pipe on the grid, from point <see cref="First"/> to point <see cref="Last"/>.</summary>
/// <param name="First">The point at its 'from' end.</param>
/// <param name="Reaches">How many steps a wave takes along it.</param>
/// <param name="Impedance">B = a/gA.</param>
/// <param name="Square">A reach loses u·(Square·|u| + Linear), where u = B·Q.</param>
/// <param name="Linear">What makes that the steady loss at the steady flow.</param>
internal sealed record GridPipe(int First, int Reaches, double Impedance, double Square, double Linear)
{
    public int Last => First + Reaches;
}

/// <summary>
/// The points of all pipes, end to end. Each holds the two characteristics that leave it: H + BQ going forward and H − BQ going
/// back, each less the friction of the reach ahead. A step moves both along by one point, which is done by moving where the arrays
/// start. The head at a point is then the mean of the two that have arrived, and only friction has to be worked out.
/// </summary>
internal sealed class WaveGrid
{
    /// <summary>Steps between copying the arrays back to their starts.</summary>
    private const int Room = 512;

    private readonly int count;
    private readonly double step;
    private readonly double[] square;
    private readonly double[] linear;
    private readonly double[] vapour;
    private readonly double[] impedance;
    private readonly List<(int Point, double Volume, double Lift)> cavities = [];

    public WaveGrid(int points, double step)
    {
        (count, this.step) = (points + Vector<double>.Count - (points % Vector<double>.Count), step);
        (Waves, square, linear, vapour, impedance, Highest, Lowest) = (
            new double[2 * (count + Room)],
            new double[count],
            new double[count],
            new double[count],
            new double[count],
            new double[count],
            new double[count]
        );
        (Forward, Backward) = (Room, count + Room);

        // The ends of pipes belong to their nodes, so nothing there may count as a record.
        Array.Fill(Highest, double.PositiveInfinity);
        Array.Fill(Lowest, double.NegativeInfinity);
    }

    public double[] Waves { get; }

    /// <summary>Where in <see cref="Waves"/> point 0 has each characteristic.</summary>
    public int Forward { get; private set; }

    public int Backward { get; private set; }

    public double[] Highest { get; }

    public double[] Lowest { get; }

    /// <summary>The largest that each cavity has been, by its point.</summary>
    public Dictionary<int, double> LargestCavities { get; } = [];

    /// <param name="pipe">Where it lies.</param>
    /// <param name="head">At its first point.</param>
    /// <param name="flow">Its steady flow.</param>
    /// <param name="vapourAt">The head at which water boils, for a share of its length and the head there at the start.</param>
    public void Lay(GridPipe pipe, double head, double flow, Func<double, double, double> vapourAt)
    {
        double u = pipe.Impedance * flow,
            loss = u * ((pipe.Square * Math.Abs(u)) + pipe.Linear);
        for (int reach = 0; reach <= pipe.Reaches; reach++)
        {
            (int point, double here) = (pipe.First + reach, head - (reach * loss));
            (Waves[Forward + point], Waves[Backward + point]) = (here + u - loss, here - u + loss);
            if (reach > 0 && reach < pipe.Reaches)
            {
                (square[point], linear[point], impedance[point], Highest[point], Lowest[point]) = (
                    pipe.Square,
                    pipe.Linear,
                    pipe.Impedance,
                    here,
                    here
                );
                vapour[point] = vapourAt((double)reach / pipe.Reaches, here);
            }
        }
    }

    public void Advance()
    {
        if (Forward == 0)
        {
            Array.Copy(Waves, Forward, Waves, Room, count);
            Array.Copy(Waves, Backward, Waves, count + Room, count);
            (Forward, Backward) = (Room, count + Room);
        }

        (Forward, Backward) = (Forward - 1, Backward + 1);
        Span<(int Point, double Volume, double Lift)> open = CollectionsMarshal.AsSpan(cavities);
        foreach (ref (int Point, double Volume, double Lift) cavity in open)
        {
            // A cavity holds the head up to the vapour's, or pulls it down to there until it has filled.
            double head = 0.5 * (Waves[Forward + cavity.Point] + Waves[Backward + cavity.Point]),
                perLift = 2 * step / impedance[cavity.Point];
            cavity.Lift = Math.Max(vapour[cavity.Point] - head, -cavity.Volume / perLift);
            cavity.Volume = cavity.Lift > vapour[cavity.Point] - head ? 0 : cavity.Volume + (cavity.Lift * perLift);
            Lift(cavity.Point, cavity.Lift);
        }

        Sweep();

        // The sweep has seen the right head. What leaves a held head is reflected, and so changes by twice as much.
        foreach ((int point, double volume, double lift) in cavities)
        {
            Lift(point, lift);
            ref double largest = ref CollectionsMarshal.GetValueRefOrAddDefault(LargestCavities, point, out _);
            largest = Math.Max(largest, volume);
        }

        cavities.RemoveAll(cavity => cavity.Volume <= 0);
    }

    private void Lift(int point, double by) =>
        (Waves[Forward + point], Waves[Backward + point]) = (Waves[Forward + point] + by, Waves[Backward + point] + by);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        Span<Vector<double>> forward = Lanes(Waves, Forward),
            backward = Lanes(Waves, Backward),
            squares = Lanes(square, 0),
            linears = Lanes(linear, 0),
            highest = Lanes(Highest, 0),
            lowest = Lanes(Lowest, 0);
        ref Vector<double> f = ref forward[0],
            b = ref backward[0],
            r = ref squares[0],
            s = ref linears[0],
            high = ref highest[0],
            low = ref lowest[0];
        var half = new Vector<double>(0.5);
        for (nint at = 0, end = forward.Length; at < end; at++)
        {
            Vector<double> plus = Unsafe.Add(ref f, at),
                minus = Unsafe.Add(ref b, at),
                head = (plus + minus) * half,
                u = plus - head;
            Vector<double> loss =
                u * Vector.MultiplyAddEstimate(Vector.Abs(u), Unsafe.Add(ref r, at), Unsafe.Add(ref s, at));
            (Unsafe.Add(ref f, at), Unsafe.Add(ref b, at)) = (plus - loss, minus + loss);
            Unsafe.Add(ref high, at) = Vector.MaxNative(Unsafe.Add(ref high, at), head);

            // No point has been below its vapour head, so only a new low can be.
            if (Vector.LessThanAny(head, Unsafe.Add(ref low, at)))
            {
                var boils = new Vector<double>(vapour, (int)at * Vector<double>.Count);
                Unsafe.Add(ref low, at) = Vector.MinNative(Unsafe.Add(ref low, at), Vector.MaxNative(head, boils));
                if (Vector.LessThanAny(head, boils))
                {
                    Boil((int)at * Vector<double>.Count);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Boil(int first)
    {
        for (int point = first; point < first + Vector<double>.Count; point++)
        {
            double lift = vapour[point] - (0.5 * (Waves[Forward + point] + Waves[Backward + point]));
            if (impedance[point] > 0 && lift > 1e-9)
            {
                Lift(point, lift);
                cavities.Add((point, lift * 2 * step / impedance[point], lift));
            }
        }
    }

    private Span<Vector<double>> Lanes(double[] values, int start) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(start, count));
}
