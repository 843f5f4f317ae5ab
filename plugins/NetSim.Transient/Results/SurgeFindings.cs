using static System.FormattableString;

namespace NetSim.Transient;

internal sealed class SurgeFindings(SurgeReport report)
{
    private const int MostOfKind = 200;
    private const double LargeAdjustment = 0.1;

    private readonly Simulation run = report.Run;

    public IEnumerable<Finding> All() => [.. Pressures(), .. Equipment(), .. Assumptions()];

    private string Show(Measure measure, double value) => measure.Format(value, run.Start.Context.Units);

    private IEnumerable<Finding> Pressures()
    {
        double boiling = run.Start.Compiled.Physics.Boiling;
        foreach (PipeEnvelope pipe in report.Pipes.Where(pipe => pipe.MaxPressure > pipe.Limit).OrderBy(pipe => pipe.Limit - pipe.MaxPressure).Take(MostOfKind))
        {
            yield return Finding.Warning("pipe-rating", pipe.Id, $"Pipe {pipe.Id} reaches {Show(Measure.Pressure, pipe.MaxPressure)} at {Show(Measure.Length, pipe.Top.Distance)} along it, above its limit of {Show(Measure.Pressure, pipe.Limit)}.");
        }

        foreach (PipeEnvelope pipe in report.Pipes.Where(pipe => pipe.Shortfall > 1e-3 || pipe.Cavity > 0).OrderByDescending(pipe => (pipe.Cavity, -pipe.MinPressure)).Take(MostOfKind))
        {
            yield return pipe.Cavity > 0 ? Finding.Warning("column-separation", pipe.Id, $"The water boils in pipe {pipe.Id}, in cavities of up to {Show(SurgeMeasures.Volume, pipe.Cavity)}. The peaks when they collapse are uncertain, so protect it against them.")
                : pipe.MinPressure < boiling ? Finding.Warning("below-vapour", pipe.Id, $"Pipe {pipe.Id} falls to {Show(Measure.Pressure, pipe.MinPressure)}, at which water would boil. Without 'cavitation', what follows is not real.")
                : Finding.Warning("negative-pressure", pipe.Id, $"Pipe {pipe.Id} falls to {Show(Measure.Pressure, pipe.MinPressure)} at {Show(Measure.Length, pipe.Bottom.Distance)} along it. It may collapse, or draw dirt in.");
        }

        Joint[] joints = run.Model.Joints.All;
        int[] late = [.. Enumerable.Range(0, run.Start.Heads.Length).Where(node => joints[node].HighestAt > 0.97 * run.Duration && joints[node].Highest > run.Start.Heads[node] + 0.1)];
        if (late.Length > 0 || run.Scenario.Schedules.Any(schedule => schedule.Start + schedule.Span > run.Duration) || run.Scenario.Trips.Values.Any(time => time >= run.Duration))
        {
            yield return Finding.Warning("run-too-short", null, (late.Length > 0 ? $"The head at {run.Start.Network.Nodes[late[0]].Id} is still rising at the end" : "An event is not over by the end") + ", so the worst may be yet to come. Raise 'duration'.");
        }
    }

    private IEnumerable<Finding> Equipment()
    {
        foreach (DevicePart part in run.Model.Parts.OfType<DevicePart>())
        {
            (string id, string kind) = (part.Device.Id, part.Device.Kind.Replace('-', ' '));
            if (!double.IsNaN(part.EmptiedAt))
            {
                yield return Finding.Warning("device-empties", id, Invariant($"The {kind} {id} runs out of water at {part.EmptiedAt:0.##} s, and would let air into the pipe. Make it larger."));
            }

            if (part.Spilled > 0)
            {
                yield return part is ReliefValve ? Finding.Info("relief-flow", id, $"The {kind} {id} lets out {Show(SurgeMeasures.Volume, part.Spilled)}.")
                    : Finding.Warning("device-spills", id, $"The {kind} {id} spills {Show(SurgeMeasures.Volume, part.Spilled)}. Make it taller or wider, or lead the spill away.");
            }
        }

        foreach (PumpPart pump in run.Model.Parts.OfType<PumpPart>().Where(pump => pump.Trip < run.Duration))
        {
            if (pump.LeastSpeed < -0.01)
            {
                yield return Finding.Warning("reverse-speed", pump.Pump.Id, $"Pump {pump.Pump.Id} runs backwards at up to {Show(Measure.Percent, -pump.LeastSpeed)} of its speed. Ask its maker whether it may.");
            }

            if (pump.Pump.Inertia is null || pump.Pump.Rpm is null)
            {
                yield return Finding.Info("inertia-estimated", pump.Pump.Id, Invariant($"Pump {pump.Pump.Id} is taken to have {pump.Inertia:G3} kg·m² at {pump.Rpm} rpm. Give its 'inertia' and 'rpm' if you have them."));
            }
        }
    }

    private IEnumerable<Finding> Assumptions()
    {
        if (run.Start.Unknown.Count > 0)
        {
            yield return Finding.Warning("wave-speed-assumed", null, $"The wave speed is taken as 1000 m/s in {Words.Some([.. run.Start.Unknown.Select(type => type.Length > 0 ? type : "pipes without a type")])}. "
                + "In plastic it is under half of that. Give each type a 'material' and 'wall' or a 'wave_speed', or give the study one.");
        }

        PipeEnvelope[] off = [.. report.Pipes.Where(pipe => pipe.Pipe.Grid is null || Math.Abs(pipe.Adjustment) > LargeAdjustment)];
        if (off.Length > 0)
        {
            bool matters = off.Sum(pipe => pipe.Pipe.Reach.Length) > 0.2 * report.Pipes.Sum(pipe => pipe.Pipe.Reach.Length);
            Finding note = Finding.Info("grid-adjusted", null, $"To fit the time step, {Words.Count(off.Length, "pipe")} are lumped or have the wave's time changed by over 10 %: {Words.Some([.. off.Select(pipe => pipe.Id)])}.");
            yield return matters ? note with { Severity = Severity.Warning, Message = note.Message + " They are much of the network, so try a shorter 'time_step'." } : note;
        }

        if (!run.Scenario.Schedules.Any() && run.Scenario.Trips.Count == 0)
        {
            yield return Finding.Info("no-events", null, "Nothing happens in this run. Give it 'events', or name a study with --study.");
        }
    }
}
