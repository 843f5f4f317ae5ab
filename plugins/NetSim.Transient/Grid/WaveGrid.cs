using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NetSim.Transient;

/// <summary>
/// The method of characteristics, for the inner points of all pipes. The points lie end to end in one array.
/// <para>
/// Each point holds the two characteristics that leave it: H + BQ going forward and H − BQ going back, each less the
/// friction of the reach ahead. A time step moves both along by one point, which is done by moving where their arrays
/// start. The head at a point is then the mean of the two that have arrived, and only friction has to be worked out.
/// </para>
/// </summary>
internal sealed class WaveGrid
{
    /// <summary>
    /// Each step moves <c>ForwardStart</c> and <c>BackwardStart</c> by one place. The array has spare room for this
    /// many steps, after which the values are copied back to where they began.
    /// </summary>
    private const int SlidingRoom = 512;

    /// <summary>
    /// No cavity opens where the head is less than this far under the vapour head, since that is only rounding, m.
    /// </summary>
    private const double LeastLift = 1e-9;

    /// <summary>The number of points, padded to fill whole SIMD vectors.</summary>
    private readonly int pointCount;
    private readonly double timeStep;

    // These four are zero at the ends of pipes and in the padding, so that the sweep changes nothing there.
    private readonly double[] quadraticFriction;
    private readonly double[] linearFriction;
    private readonly double[] vapourHeads;
    private readonly double[] impedances;

    private readonly List<Cavity> cavities = [];
    private readonly List<FixedLoss> fixedLosses = [];

    public WaveGrid(int points, double timeStep)
    {
        this.timeStep = timeStep;
        pointCount = points + Vector<double>.Count - (points % Vector<double>.Count);
        Characteristics = new double[2 * (pointCount + SlidingRoom)];
        quadraticFriction = new double[pointCount];
        linearFriction = new double[pointCount];
        vapourHeads = new double[pointCount];
        impedances = new double[pointCount];
        MaxHeads = new double[pointCount];
        MinHeads = new double[pointCount];
        ForwardStart = SlidingRoom;
        BackwardStart = pointCount + SlidingRoom;

        // The joints keep the extremes at the ends of pipes. These infinities stop Sweep from recording any there, and
        // Lay replaces them at the inner points.
        Array.Fill(MaxHeads, double.PositiveInfinity);
        Array.Fill(MinHeads, double.NegativeInfinity);
    }

    /// <summary>The forward characteristics of all points, and after them the backward ones, m.</summary>
    public double[] Characteristics { get; }

    /// <summary>Where in <see cref="Characteristics"/> point 0 has its forward characteristic in this step.</summary>
    public int ForwardStart { get; private set; }

    /// <summary>Where in <see cref="Characteristics"/> point 0 has its backward characteristic in this step.</summary>
    public int BackwardStart { get; private set; }

    /// <summary>The highest head so far at each inner point, m.</summary>
    public double[] MaxHeads { get; }

    /// <summary>The lowest head so far at each inner point, m.</summary>
    public double[] MinHeads { get; }

    /// <summary>The largest volume of vapour so far at each point where the water has boiled, m³.</summary>
    public Dictionary<int, double> LargestCavities { get; } = [];

    /// <summary>Fills the points of a pipe with its steady state.</summary>
    /// <param name="pipe">The pipe.</param>
    /// <param name="firstHead">The head at its first point, m.</param>
    /// <param name="flow">Its steady flow, m³/s.</param>
    /// <param name="vapourHeadAt">
    /// Gives the head at which the water boils, from a share of the pipe's length and the steady head there.
    /// </param>
    public void Lay(GridPipe pipe, double firstHead, double flow, Func<double, double, double> vapourHeadAt)
    {
        double flowAsHead = pipe.Impedance * flow;
        double reachLoss = flowAsHead * ((pipe.QuadraticFriction * Math.Abs(flowAsHead)) + pipe.LinearFriction);
        for (int reach = 0; reach <= pipe.Reaches; reach++)
        {
            int point = pipe.FirstPoint + reach;
            double head = firstHead - (reach * reachLoss);
            Characteristics[ForwardStart + point] = head + flowAsHead - reachLoss;
            Characteristics[BackwardStart + point] = head - flowAsHead + reachLoss;
            if (reach == 0 || reach == pipe.Reaches)
            {
                continue;
            }

            quadraticFriction[point] = pipe.QuadraticFriction;
            linearFriction[point] = pipe.LinearFriction;
            impedances[point] = pipe.Impedance;
            MaxHeads[point] = head;
            MinHeads[point] = head;
            vapourHeads[point] = vapourHeadAt((double)reach / pipe.Reaches, head);
        }
    }

    /// <summary>
    /// Gives the first reach of a pipe a further loss that does not depend on the flow. The pipe must have been laid
    /// from the head at its first point less this loss.
    /// </summary>
    public void AddFixedLoss(GridPipe pipe, double loss)
    {
        fixedLosses.Add(new FixedLoss(pipe.FirstPoint, loss));

        // Lay has taken the loss from the forward wave, and the first step would take it again.
        Characteristics[ForwardStart + pipe.FirstPoint] += loss;
    }

    /// <summary>Takes every inner point one time step on.</summary>
    public void Advance()
    {
        foreach ((int point, double loss) in fixedLosses)
        {
            Characteristics[ForwardStart + point] -= loss;
            Characteristics[BackwardStart + point + 1] += loss;
        }

        MoveCharacteristics();
        HoldHeadsAtCavities();
        Sweep();
        ReflectAtCavities();
    }

    /// <summary>The flow at a point as the head of its wave, B·Q, in metres.</summary>
    public double FlowAsHead(int point) =>
        0.5 * (Characteristics[ForwardStart + point] - Characteristics[BackwardStart + point]);

    /// <summary>Takes a further loss of head, in the forward direction, from both waves that leave a point.</summary>
    public void AddLoss(int point, double loss)
    {
        Characteristics[ForwardStart + point] -= loss;
        Characteristics[BackwardStart + point] += loss;
    }

    private double HeadAt(int point) =>
        0.5 * (Characteristics[ForwardStart + point] + Characteristics[BackwardStart + point]);

    private void RaiseHead(int point, double lift)
    {
        Characteristics[ForwardStart + point] += lift;
        Characteristics[BackwardStart + point] += lift;
    }

    private void MoveCharacteristics()
    {
        if (ForwardStart == 0)
        {
            Array.Copy(Characteristics, ForwardStart, Characteristics, SlidingRoom, pointCount);
            Array.Copy(Characteristics, BackwardStart, Characteristics, pointCount + SlidingRoom, pointCount);
            ForwardStart = SlidingRoom;
            BackwardStart = pointCount + SlidingRoom;
        }

        ForwardStart--;
        BackwardStart++;
    }

    /// <summary>
    /// Sets the head at each open cavity to the vapour head, and grows or shrinks the cavity to match. The change of
    /// head is called the lift. A cavity that fills within this step gets only the lift that just fills it.
    /// </summary>
    private void HoldHeadsAtCavities()
    {
        foreach (ref Cavity cavity in CollectionsMarshal.AsSpan(cavities))
        {
            // A lift drives a flow of lift/B away on each side of the point, for one time step.
            double volumePerLift = 2 * timeStep / impedances[cavity.Point];
            double liftToVapour = vapourHeads[cavity.Point] - HeadAt(cavity.Point);
            double liftThatFills = -cavity.Volume / volumePerLift;
            cavity.Lift = Math.Max(liftToVapour, liftThatFills);
            bool collapses = cavity.Lift > liftToVapour;
            cavity.Volume = collapses ? 0 : cavity.Volume + (cavity.Lift * volumePerLift);
            RaiseHead(cavity.Point, cavity.Lift);
        }
    }

    /// <summary>
    /// A cavity reflects a wave, so each characteristic that leaves a cavity must change by twice the lift of the head.
    /// <c>HoldHeadsAtCavities</c> or <c>OpenCavities</c> has added the lift once, which gave the right head. This adds
    /// the lift a second time, and drops the cavities that have collapsed.
    /// </summary>
    private void ReflectAtCavities()
    {
        foreach (Cavity cavity in cavities)
        {
            RaiseHead(cavity.Point, cavity.Lift);
            ref double largest = ref CollectionsMarshal.GetValueRefOrAddDefault(LargestCavities, cavity.Point, out _);
            largest = Math.Max(largest, cavity.Volume);
        }

        cavities.RemoveAll(cavity => cavity.Volume <= 0);
    }

    /// <summary>
    /// Takes friction from the characteristics and notes the extremes, for a vector of points at a time. Most of a run
    /// is spent here, so the loop reads through references, which have no bounds checks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        ref Vector<double> forwards = ref FirstVector(Characteristics, ForwardStart);
        ref Vector<double> backwards = ref FirstVector(Characteristics, BackwardStart);
        ref Vector<double> quadratics = ref FirstVector(quadraticFriction, 0);
        ref Vector<double> linears = ref FirstVector(linearFriction, 0);
        ref Vector<double> maxima = ref FirstVector(MaxHeads, 0);
        ref Vector<double> minima = ref FirstVector(MinHeads, 0);
        var half = new Vector<double>(0.5);
        nint vectorCount = pointCount / Vector<double>.Count;
        for (nint index = 0; index < vectorCount; index++)
        {
            Vector<double> forward = Unsafe.Add(ref forwards, index);
            Vector<double> backward = Unsafe.Add(ref backwards, index);
            Vector<double> head = (forward + backward) * half;
            Vector<double> flowAsHead = forward - head;
            Vector<double> resistance = Vector.MultiplyAddEstimate(
                Vector.Abs(flowAsHead),
                Unsafe.Add(ref quadratics, index),
                Unsafe.Add(ref linears, index)
            );
            Vector<double> loss = flowAsHead * resistance;
            Unsafe.Add(ref forwards, index) = forward - loss;
            Unsafe.Add(ref backwards, index) = backward + loss;
            Unsafe.Add(ref maxima, index) = Vector.MaxNative(Unsafe.Add(ref maxima, index), head);

            // The lowest head so far is never under the vapour head, so only a new lowest head can boil.
            if (Vector.LessThanAny(head, Unsafe.Add(ref minima, index)))
            {
                int firstPoint = (int)index * Vector<double>.Count;
                var vapourHead = new Vector<double>(vapourHeads, firstPoint);
                Vector<double> heldHead = Vector.MaxNative(head, vapourHead);
                Unsafe.Add(ref minima, index) = Vector.MinNative(Unsafe.Add(ref minima, index), heldHead);
                if (Vector.LessThanAny(head, vapourHead))
                {
                    OpenCavities(firstPoint);
                }
            }
        }
    }

    /// <summary>
    /// Opens a cavity at each boiling point among the points of one SIMD vector. Boiling is rare, so this method is not
    /// inlined into the loop of <c>Sweep</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OpenCavities(int firstPoint)
    {
        for (int point = firstPoint; point < firstPoint + Vector<double>.Count; point++)
        {
            double lift = vapourHeads[point] - HeadAt(point);
            bool isInnerPoint = impedances[point] > 0;
            if (isInnerPoint && lift > LeastLift)
            {
                RaiseHead(point, lift);
                double volume = lift * 2 * timeStep / impedances[point];
                cavities.Add(new Cavity(point, volume, lift));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector<double> FirstVector(double[] values, int start) =>
        ref MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(start, pointCount))[0];

    /// <summary>A loss of head in the reach after a point, m.</summary>
    private readonly record struct FixedLoss(int Point, double Loss);

    /// <summary>Vapour at an inner point of a pipe.</summary>
    /// <param name="Point">Where it is.</param>
    /// <param name="Volume">The volume of vapour, m³.</param>
    /// <param name="Lift">By how much it raises the head in this step, m. The lift is negative while it fills.</param>
    private record struct Cavity(int Point, double Volume, double Lift);
}
