using System.Runtime.CompilerServices;
using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>The laws of the graph's own pipes in vector lanes, so that a town network's losses cost a fraction of its matrix.</summary>
internal abstract unsafe class PipeBank
{
    private static readonly int Fields = sizeof(PipeLanes<double>) / sizeof(double);

    private readonly Reach?[] pipes;
    private readonly Reach?[] stored;
    private readonly int width;
    private bool hasCustom;

    protected PipeBank(Reach?[] pipes, int width)
    {
        (this.pipes, stored, this.width) = (pipes, new Reach?[pipes.Length], width);
        int padded = (pipes.Length + width - 1) / width * width;
        (Constants, Flow, Loss, Slope) = (
            new double[padded * Fields],
            new double[padded],
            new double[padded],
            new double[padded]
        );
    }

    /// <summary>To be filled before <see cref="Evaluate"/>, which gives the other two. Each is padded to whole vectors.</summary>
    public double[] Flow { get; }

    public double[] Loss { get; }

    public double[] Slope { get; }

    protected double[] Constants { get; }

    protected bool HasDarcy { get; private set; }

    protected bool HasPower { get; private set; }

    public static PipeBank Of(Reach?[] pipes, int width) =>
        width == 8 ? new Vectors<Lanes8>(pipes)
        : width == 4 ? new Vectors<Lanes4>(pipes)
        : new Vectors<Lanes2>(pipes);

    /// <summary>Takes in the pipes that have been changed.</summary>
    public void Refresh()
    {
        fixed (double* constants = Constants)
        {
            for (int edge = 0; edge < pipes.Length; edge++)
            {
                if (pipes[edge] is { } pipe && pipe != stored[edge])
                {
                    PipeLanes<double> law = PipeLanes.Of((stored[edge] = pipe).Law);
                    PipeLanes.Store(
                        (double*)&law,
                        Fields,
                        constants + ((long)(edge & -width) * Fields),
                        width,
                        edge & (width - 1)
                    );
                    (HasDarcy, HasPower) = (HasDarcy || law.DarcyScale != 0, HasPower || law.PowerScale != 0);
                    hasCustom |= pipe.Law.Custom is not null;
                }
            }
        }
    }

    public void Evaluate()
    {
        EvaluateLanes();
        for (int edge = 0; edge < pipes.Length && hasCustom; edge++)
        {
            if (pipes[edge] is { Law.Custom: not null } pipe)
            {
                Loss[edge] += pipe.Law.CustomLoss(Flow[edge], out double slope);
                Slope[edge] += slope;
            }
        }
    }

    protected abstract void EvaluateLanes();

    private sealed class Vectors<T>(Reach?[] pipes) : PipeBank(pipes, T.Width)
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void EvaluateLanes()
        {
            (bool hasDarcy, bool hasPower, int vectors) = (HasDarcy, HasPower, Flow.Length / T.Width);
            fixed (
                double* constants = Constants,
                    flow = Flow,
                    loss = Loss,
                    slope = Slope
            )
            {
                for (int at = 0; at < vectors; at++)
                {
                    ((T*)loss)[at] = PipeLanes.Loss(
                        (PipeLanes<T>*)constants + at,
                        ((T*)flow)[at],
                        hasDarcy,
                        hasPower,
                        out ((T*)slope)[at]
                    );
                }
            }
        }
    }
}
