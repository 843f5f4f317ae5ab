using static System.FormattableString;

namespace NetSim.Transient;

internal sealed class SurgeFindings(SurgeReport report, MainLine[] mains)
{
    private const int MostOfKind = 200;
    private const double LargeAdjustment = 0.1;

    private readonly Simulation run = report.Run;

    public IEnumerable<Finding> All() => [.. Unwatered(), .. Pressures(), .. Equipment(), .. Jumps(), .. Assumptions()];

    private string Show(Measure measure, double value) => measure.Format(value, run.Start.Context.Units);

    /// <summary>Outlets that give nothing take no part in the surge.</summary>
    private IEnumerable<Finding> Unwatered() =>
        run.Start.Network.Irrigators.Count == 0 || run.Scenario.Valves.Count + run.Scenario.Speeds.Count > 0
            ? []
            : run
                .Start.State.Findings(run.Start.Context.Units)
                .Where(finding =>
                    finding is { Code: "dry-outlets" or "isolated", Element: { } id }
                    && run.Start.Network.Irrigators.Find(id) is not null
                )
                .Select(finding => finding with { Message = $"At the start: {finding.Message}" });

    private IEnumerable<Finding> Pressures()
    {
        double boiling = run.Start.Compiled.Physics.BoilingPressure;
        foreach (
            PipeEnvelope pipe in report
                .Pipes.Where(pipe => pipe.MaxPressure > pipe.Limit)
                .OrderBy(pipe => pipe.Limit - pipe.MaxPressure)
                .Take(MostOfKind)
        )
        {
            yield return Finding.Warning(
                "pipe-rating",
                pipe.Id,
                $"Pipe {pipe.Id} reaches {Show(Measure.Pressure, pipe.MaxPressure)} at {Show(Measure.Length, pipe.Top.Distance)} along it, above its limit of {Show(Measure.Pressure, pipe.Limit)}."
            );
        }

        foreach (
            PipeEnvelope pipe in report
                .Pipes.Where(pipe => pipe.Shortfall > 1e-3 || pipe.Cavity > 0)
                .OrderByDescending(pipe => (pipe.Cavity, -pipe.MinPressure))
                .Take(MostOfKind)
        )
        {
            yield return pipe.Cavity > 0
                ? Finding.Warning(
                    "column-separation",
                    pipe.Id,
                    $"The water boils in pipe {pipe.Id}, with the least pressure {Show(Measure.Length, pipe.Bottom.Distance)} along it, in cavities of up to {Show(SurgeMeasures.Volume, pipe.Cavity)}. The peaks when they collapse are uncertain, so protect it against them."
                )
            : pipe.MinPressure < boiling && !run.Start.Context.Options.Get(TransientOptions.Cavitation)
                ? Finding.Warning(
                    "below-vapour",
                    pipe.Id,
                    $"Pipe {pipe.Id} falls to {Show(Measure.Pressure, pipe.MinPressure)}, at which water would boil. Without 'cavitation', what follows is not real."
                )
            : Finding.Warning(
                "negative-pressure",
                pipe.Id,
                $"Pipe {pipe.Id} falls to {Show(Measure.Pressure, pipe.MinPressure)} at {Show(Measure.Length, pipe.Bottom.Distance)} along it. It may collapse, or draw dirt in."
            );
        }

        Joint[] joints = run.Model.Joints.All;
        HashSet<int> onPipes = [.. report.Pipes.SelectMany(pipe => new[] { pipe.Pipe.From, pipe.Pipe.To })];
        foreach (
            string node in Enumerable
                .Range(0, run.Start.Heads.Length)
                .Where(node => joints[node].LargestCavity > 0 && !onPipes.Contains(node))
                .Take(MostOfKind)
                .Select(node => run.Start.Network.Nodes[node].Id)
        )
        {
            yield return Finding.Warning(
                "column-separation",
                node,
                $"The water boils at {node}. Close the valve before it more slowly, or give it an air valve."
            );
        }

        foreach (
            ZonePeak zone in report
                .Zones.Where(zone => zone.Excess > 0)
                .OrderByDescending(zone => zone.Excess)
                .Take(MostOfKind)
        )
        {
            yield return Finding.Warning(
                "pipe-rating",
                zone.Id,
                $"{zone.Id} reaches {Show(Measure.Pressure, zone.Rating + zone.Excess)}, above the {Show(Measure.Pressure, zone.Rating)} of its weakest pipe."
            );
        }

        string? sign =
            Enumerable
                .Range(0, run.Start.Heads.Length)
                .FirstOrDefault(
                    node =>
                        joints[node].HighestAt > 0.97 * run.Duration
                        && joints[node].Highest > run.Start.Heads[node] + 0.1,
                    -1
                )
                is int rising
                    and >= 0
                ? $"The head at {run.Start.Network.Nodes[rising].Id} is still rising at the end"
            : run.Scenario.End > run.Duration ? "The run ends before its events do"
            : run.Scenario.End + mains.Select(main => 2 * main.Phase).DefaultIfEmpty().Max() > run.Duration
                ? "The run ends within two phases of its last event"
            : run.Model.Parts.OfType<Store>().FirstOrDefault(store => store.IsInFirstSwing) is { } slow
                ? $"{slow.Device.Id} has not finished its first swing"
            : null;
        if (sign is not null)
        {
            yield return Finding.Warning(
                "run-too-short",
                null,
                $"{sign}, so the worst may be yet to come. Raise 'duration'."
            );
        }
    }

    /// <summary>A schedule holds its first value from time zero, which is seldom meant as an event.</summary>
    private IEnumerable<Finding> Jumps()
    {
        (Scenario scenario, Hydraulics.ExpandedNetwork compiled) = (run.Scenario, run.Start.Compiled);
        (string Id, Schedule Schedule, double Steady)[] all =
        [
            .. scenario.Speeds.Select(entry =>
                (
                    compiled.NamedLinks[entry.Key].Id,
                    entry.Value,
                    compiled.NamedLinks[entry.Key] is Pump { Mode: not LinkMode.Closed } pump ? pump.Speed : 0
                )
            ),
            .. scenario.Valves.Select(entry =>
                (
                    compiled.NamedLinks[entry.Key].Id,
                    entry.Value,
                    compiled.Circuit.Passage[entry.Key] == Hydraulics.Passage.None ? 0.0 : 1
                )
            ),
            .. scenario.Zones.Select(entry =>
                (
                    compiled.Irrigators[entry.Key].Element.Id,
                    entry.Value,
                    compiled.IsRunning(compiled.Irrigators[entry.Key]) ? 1.0 : 0
                )
            ),
            .. scenario.Demands.Select(entry => (compiled.NamedNodes[entry.Key].Id, entry.Value, 1.0)),
            .. scenario.Bursts.Select(entry => (compiled.NamedNodes[entry.Key].Id, entry.Value, 0.0)),
        ];
        return all.Where(entry => Math.Abs(entry.Schedule.Points[0].Y - entry.Steady) > 1e-9)
            .Select(entry =>
                Finding.Warning(
                    "starts-with-jump",
                    entry.Id,
                    $"The schedule of {entry.Id} does not start from its steady value of {(entry.Steady == 0 ? "zero" : Show(Measure.Percent, entry.Steady))}, so it jumps at time zero. If that is not meant, change its first point or the shift."
                )
            );
    }

    private IEnumerable<Finding> Equipment()
    {
        foreach (DevicePart part in run.Model.Parts.OfType<DevicePart>())
        {
            (string id, string kind) = (part.Device.Id, part.Device.Kind.Replace('-', ' '));
            if (!double.IsNaN(part.EmptiedAt))
            {
                yield return Finding.Warning(
                    "device-empties",
                    id,
                    Invariant(
                        $"The {kind} {id} runs out of water at {part.EmptiedAt:0.##} s, and would let air into the pipe. Make it larger."
                    )
                );
            }

            if (
                part is ReliefValve
                && part.Device.Values["opens_at"] < run.Start.Heads[part.From] - run.Model.Joints.All[part.From].Level
            )
            {
                yield return Finding.Warning(
                    "device-spills",
                    id,
                    $"The {kind} {id} is set under the steady pressure, so it is open in normal running. Raise 'opens_at'."
                );
            }
            else if (part.Spilled > 0)
            {
                yield return part is ReliefValve
                    ? Finding.Info(
                        "relief-flow",
                        id,
                        $"The {kind} {id} lets out {Show(SurgeMeasures.Volume, part.Spilled)}."
                    )
                    : Finding.Warning(
                        "device-spills",
                        id,
                        $"The {kind} {id} spills {Show(SurgeMeasures.Volume, part.Spilled)}. Make it taller or wider, or lead the spill away."
                    );
            }
        }

        foreach (PumpPart pump in run.Model.Parts.OfType<PumpPart>().Where(pump => pump.Trip < run.Duration))
        {
            if (pump.LeastSpeed < -0.01)
            {
                yield return Finding.Warning(
                    "reverse-speed",
                    pump.Pump.Id,
                    $"Pump {pump.Pump.Id} runs backwards at up to {Show(Measure.Percent, -pump.LeastSpeed)} of its speed. Ask its maker whether it may."
                );
            }

            if (pump.Pump.Inertia is null || pump.Pump.Rpm is null)
            {
                yield return Finding.Info(
                    "inertia-estimated",
                    pump.Pump.Id,
                    Invariant(
                        $"Pump {pump.Pump.Id} is taken to have {pump.Inertia:G3} kg·m² at {pump.Rpm} rpm. Give its 'inertia' and 'rpm' if you have them."
                    )
                );
            }
        }
    }

    private IEnumerable<Finding> Assumptions()
    {
        if (run.Start.Unknown.Count > 0)
        {
            yield return Finding.Warning(
                "wave-speed-assumed",
                null,
                $"The wave speed is taken as 1000 m/s in {Words.Some([.. run.Start.Unknown.Select(type => type.Length > 0 ? type : "pipes without a type")])}. "
                    + "In plastic it is under half of that. Give each type a 'material' and 'wall' or a 'wave_speed', or give the study one."
            );
        }

        PipeEnvelope[] off =
        [
            .. report.Pipes.Where(pipe => pipe.Pipe.Grid is null || Math.Abs(pipe.Adjustment) > LargeAdjustment),
        ];
        if (off.Length > 0)
        {
            bool matters =
                off.Sum(pipe => pipe.Pipe.Reach.Length) > 0.2 * report.Pipes.Sum(pipe => pipe.Pipe.Reach.Length);
            Finding note = Finding.Info(
                "grid-adjusted",
                null,
                $"The time step lumps {Words.Count(off.Length, "pipe")}, or changes the wave's time by over 10 %: {Words.Some([.. off.Select(pipe => pipe.Id)])}."
            );
            yield return matters
                ? note with
                {
                    Severity = Severity.Warning,
                    Message = note.Message + " They are much of the network, so try a shorter 'time_step'.",
                }
                : note;
        }

        if (!run.Scenario.Schedules.Any() && run.Scenario.Trips.Count == 0)
        {
            yield return Finding.Info(
                "no-events",
                null,
                "Nothing happens in this run. Give it 'events' that change something, or name a study with --study."
            );
        }
    }
}
