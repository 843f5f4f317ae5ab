using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Evaluates the losses of the pipes that are edges of the graph, as against the reaches of lines. It takes several
/// pipes at once, one in each lane of a SIMD vector, so that in a town network the losses take much less time than the
/// matrix does. The arrays are indexed by edge, and are padded to whole vectors.
/// </summary>
internal abstract unsafe class PipeLosses
{
    private static readonly int FieldCount = sizeof(PipeLanes<double>) / sizeof(double);

    private readonly Reach?[] pipes;

    /// <summary>The pipe that each edge had when its constants were last stored.</summary>
    private readonly Reach?[] storedPipes;
    private readonly int width;
    private bool hasCustomFriction;

    private PipeLosses(Reach?[] pipes, int width)
    {
        this.pipes = pipes;
        this.width = width;
        storedPipes = new Reach?[pipes.Length];
        int paddedCount = LaneLayout.VectorsFor(pipes.Length, width) * width;
        Constants = new double[paddedCount * FieldCount];
        Flow = new double[paddedCount];
        Loss = new double[paddedCount];
        Slope = new double[paddedCount];
    }

    /// <summary>The flows to evaluate at, m³/s. The caller fills them before <see cref="Evaluate"/>.</summary>
    public double[] Flow { get; }

    /// <summary>The loss at each of those flows, m.</summary>
    public double[] Loss { get; }

    /// <summary>The derivative of each loss with respect to its flow, s/m².</summary>
    public double[] Slope { get; }

    /// <summary>One <see cref="PipeLanes{T}"/> for each vector of edges.</summary>
    protected double[] Constants { get; }

    /// <summary>Whether any pipe has had a Darcy-Weisbach term.</summary>
    protected bool HasDarcy { get; private set; }

    /// <summary>Whether any pipe has had a power term, such as Hazen-Williams.</summary>
    protected bool HasPower { get; private set; }

    /// <param name="pipes">The circuit's own array, which is null at each pump and valve.</param>
    /// <param name="width">The number of lanes in a vector.</param>
    public static PipeLosses Create(Reach?[] pipes, int width) =>
        width switch
        {
            8 => new Kernel<Lanes8>(pipes),
            4 => new Kernel<Lanes4>(pipes),
            _ => new Kernel<Lanes2>(pipes),
        };

    /// <summary>Stores the constants of the pipes that are new or have been replaced.</summary>
    public void Refresh()
    {
        fixed (double* constants = Constants)
        {
            for (int edge = 0; edge < pipes.Length; edge++)
            {
                if (pipes[edge] is not { } pipe || pipe == storedPipes[edge])
                {
                    continue;
                }

                // The width is a power of two, so a mask does the work of a division.
                int lane = edge & (width - 1);
                double* vector = constants + ((long)(edge - lane) * FieldCount);
                PipeLanes<double> law = PipeLanes.Of(pipe.Law);
                LaneLayout.Store((double*)&law, FieldCount, vector, width, lane);
                storedPipes[edge] = pipe;
                HasDarcy |= law.DarcyScale != 0;
                HasPower |= law.PowerScale != 0;
                hasCustomFriction |= pipe.Law.Custom is not null;
            }
        }
    }

    /// <summary>Fills <see cref="Loss"/> and <see cref="Slope"/>.</summary>
    public void Evaluate()
    {
        EvaluateVectors();
        if (hasCustomFriction)
        {
            AddCustomFriction();
        }
    }

    protected abstract void EvaluateVectors();

    /// <summary>A plugin's friction law has no vector form, so it is added pipe by pipe.</summary>
    private void AddCustomFriction()
    {
        for (int edge = 0; edge < pipes.Length; edge++)
        {
            if (pipes[edge] is { Law.Custom: not null } pipe)
            {
                Loss[edge] += pipe.Law.CustomLoss(Flow[edge], out double slope);
                Slope[edge] += slope;
            }
        }
    }

    /// <summary>
    /// The vector loop. Generic code has to be compiled at run time, so only this small class is generic.
    /// </summary>
    private sealed class Kernel<T>(Reach?[] pipes) : PipeLosses(pipes, T.Width)
        where T : unmanaged, ILanes<T>
    {
        // The loop is optimised at its first call, because in unoptimised code every vector operation is a method call.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void EvaluateVectors()
        {
            // Locals stay in registers, where a field would be read again after each store through a pointer.
            bool hasDarcy = HasDarcy;
            bool hasPower = HasPower;
            int vectorCount = Flow.Length / T.Width;
            fixed (double* constants = Constants)
            fixed (double* flows = Flow)
            fixed (double* losses = Loss)
            fixed (double* slopes = Slope)
            {
                for (int vector = 0; vector < vectorCount; vector++)
                {
                    ((T*)losses)[vector] = PipeLanes.Loss(
                        (PipeLanes<T>*)constants + vector,
                        ((T*)flows)[vector],
                        hasDarcy,
                        hasPower,
                        out ((T*)slopes)[vector]
                    );
                }
            }
        }
    }
}
