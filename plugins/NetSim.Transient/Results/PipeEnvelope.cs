namespace NetSim.Transient;

internal readonly record struct EnvelopePoint(
    double Distance,
    double Ground,
    double Steady,
    double Highest,
    double Lowest
);

/// <summary>The highest and lowest heads along one pipe, and how they stand against the limits.</summary>
internal sealed class PipeEnvelope
{
    private readonly Simulation run;

    public PipeEnvelope(Simulation run, LaidPipe pipe)
    {
        (this.run, Pipe, Joint[] joints, OptionValues options) = (
            run,
            pipe,
            run.Model.Joints.All,
            run.Start.Context.Options
        );
        (Top, Bottom) = (
            Points.MaxBy(point => point.Highest - point.Ground),
            Points.MinBy(point => point.Lowest - point.Ground)
        );
        Cavity = Math.Max(
            Math.Max(joints[pipe.From].LargestCavity, joints[pipe.To].LargestCavity),
            pipe.Grid is { } grid && run.Model.Grid.LargestCavities.Count > 0
                ? Enumerable.Range(grid.First, grid.Reaches).Max(run.Model.Grid.LargestCavities.GetValueOrDefault)
                : 0
        );
        Limit = double.MinNumber(pipe.Reach.Type.Rating ?? double.NaN, options.Get(TransientOptions.MaxPressure));

        // What is under the least pressure in the steady state, such as a suction, need only not boil.
        double least = options.Get(TransientOptions.MinPressure);
        Shortfall = Points.Max(point =>
            (
                point.Steady - point.Ground < least + 1
                    ? Math.Min(run.Start.Compiled.Physics.BoilingPressure + 0.1, point.Steady - point.Ground - 0.01)
                    : least
            ) - (point.Lowest - point.Ground)
        );
    }

    public LaidPipe Pipe { get; }

    public string Id => run.Start.Network.Links[Pipe.Link].Id;

    public EnvelopePoint Top { get; }

    public EnvelopePoint Bottom { get; }

    public double MaxPressure => Top.Highest - Top.Ground;

    public double MinPressure => Bottom.Lowest - Bottom.Ground;

    public double Cavity { get; }

    /// <summary>The greatest pressure allowed, or NaN.</summary>
    public double Limit { get; }

    /// <summary>By how much the pressure falls under the least allowed.</summary>
    public double Shortfall { get; }

    /// <summary>The share by which the wave's time along it was changed to fit the grid, as a change in its speed.</summary>
    public double Adjustment =>
        Pipe.Grid is { } grid ? (Pipe.Reach.Length / (grid.Reaches * run.Model.Step) / Pipe.WaveSpeed) - 1 : double.NaN;

    /// <summary>On terrain there are more of them than the grid has, so that no high point is missed between its points.</summary>
    public int Count => (Reaches * Parts) + 1;

    public IEnumerable<EnvelopePoint> Points => Enumerable.Range(0, Count).Select(At);

    private int Reaches => Pipe.Grid?.Reaches ?? 1;

    private int Parts => Pipe.Ground is { } ground ? ((ground.Levels.Length - 2) / Reaches) + 1 : 1;

    public EnvelopePoint At(int index)
    {
        (Joint[] joints, double share, double end, int point) = (
            run.Model.Joints.All,
            index / (Count - 1.0),
            run.Start.Heads[Pipe.To],
            index / Parts
        );
        ((double highest, double lowest), double past) = (Heads(point), (double)(index % Parts) / Parts);
        (highest, lowest) =
            past == 0
                ? (highest, lowest)
                : (
                    double.Lerp(highest, Heads(point + 1).Highest, past),
                    double.Lerp(lowest, Heads(point + 1).Lowest, past)
                );
        double steady = double.Lerp(
            Pipe.From < run.Start.Heads.Length
                ? run.Start.Heads[Pipe.From]
                : end + Pipe.Reach.Law.Loss(run.Start.State.Solution.Flow(Pipe.Link), out _),
            end,
            share
        );
        return new EnvelopePoint(
            share * Pipe.Reach.Length,
            Pipe.LevelAt(share, joints[Pipe.From].Level, joints[Pipe.To].Level),
            steady,
            highest,
            lowest
        );
    }

    private (double Highest, double Lowest) Heads(int point) =>
        point == 0 || point == Reaches
            ? run.Model.Joints.All[point == 0 ? Pipe.From : Pipe.To] is var joint
                ? (joint.Highest, joint.Lowest)
                : default
            : (run.Model.Grid.Highest[Pipe.Grid!.First + point], run.Model.Grid.Lowest[Pipe.Grid.First + point]);
}
