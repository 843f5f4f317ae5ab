namespace NetSim.Transient;

/// <summary>The summary and the tables of a run.</summary>
internal sealed class SurgeReport(Simulation run)
{
    private const int MostInProfile = 41;

    private readonly Network network = run.Start.Network;
    private readonly Joint[] joints = run.Model.Joints.All;

    public Simulation Run => run;

    public PipeEnvelope[] Pipes { get; } = [.. run.Model.Pipes.Select(pipe => new PipeEnvelope(run, pipe))];

    public ZonePeak[] Zones { get; } = [.. run.Model.Zones.Select(zone => ZonePeak.Of(run, zone.Zone, zone.Joint))];

    public double MaxPressure =>
        Pipes
            .Select(pipe => pipe.MaxPressure)
            .Concat(Junctions.Select(node => joints[node].Highest - joints[node].Level))
            .DefaultIfEmpty(double.NaN)
            .Max();

    public double MinPressure =>
        Pipes
            .Select(pipe => pipe.MinPressure)
            .Concat(Junctions.Select(node => joints[node].Lowest - joints[node].Level))
            .DefaultIfEmpty(double.NaN)
            .Min();

    /// <summary>The most by which a limit on pressure is passed, m.</summary>
    public double Breach =>
        Pipes
            .Select(pipe => double.MaxNumber(pipe.MaxPressure - pipe.Limit, pipe.Shortfall))
            .Concat(Zones.Select(zone => zone.Excess))
            .Aggregate(double.MinValue, double.MaxNumber);

    private IEnumerable<int> Junctions =>
        Enumerable.Range(0, network.Nodes.Count).Where(node => !joints[node].IsFixed && IsWet(node));

    public SolverResult Result(SurgeReport? unprotected)
    {
        MainLine[] mains =
        [
            .. run
                .Start.Scenes(run.Scenario)
                .Take(20)
                .Select(scene => new MainLine(run.Start, run.Scenario, scene))
                .Where(main => main.Length > 0),
        ];
        return new SolverResult
        {
            Summary =
            [
                new("max_pressure", Measure.Pressure, MaxPressure) { LowerIsBetter = true },
                new("min_pressure", Measure.Pressure, MinPressure),
                new(
                    "largest_cavity",
                    SurgeMeasures.Volume,
                    Pipes.Select(pipe => pipe.Cavity).Concat(joints.Select(joint => joint.LargestCavity)).Max()
                )
                {
                    LowerIsBetter = true,
                },
                new("duration", SurgeMeasures.Step, run.Duration),
                new("time_step", SurgeMeasures.Step, run.Model.Step),
                new("reaches", Measure.Count, Pipes.Sum(pipe => pipe.Pipe.Grid?.Reaches ?? 0)),
                new("lumped_pipes", Measure.Count, Pipes.Count(pipe => pipe.Pipe.Grid is null)),
                new(
                    "largest_adjustment",
                    Measure.Percent,
                    Pipes.Select(pipe => Math.Abs(pipe.Adjustment)).Aggregate(double.NaN, double.MaxNumber)
                )
                {
                    Label = "wave speeds adjusted by up to",
                },
            ],
            Tables =
            [
                Nodes(),
                PipeTable(),
                ZoneTable(),
                Estimates(mains),
                Extremes(),
                Profile(),
                Series("series", run.Heads) with
                {
                    Subject = TableSubject.Other,
                },
                Series("histories", run.Others),
            ],
            Findings = [.. new SurgeFindings(this, mains).All()],
            Charts = run.Start.Context.WantsCharts ? [.. SurgeCharts.All(this, unprotected, mains)] : [],
        };
    }

    /// <summary>Water that no source ever reaches has no head to report.</summary>
    private bool IsWet(int node) =>
        !double.IsNaN(run.Start.State.Solution.Head(node)) || joints[node].Highest - joints[node].Lowest > 1e-3;

    private Table Nodes()
    {
        int[] order =
        [
            .. Enumerable
                .Range(0, network.Nodes.Count)
                .OrderByDescending(node => Math.Round(joints[node].Highest - joints[node].Lowest, 3)),
        ];
        return new(
            "envelope",
            order.Length,
            Column.Text("id", row => network.Nodes[order[row]].Id),
            Column.Number("steady_head", Measure.Head, row => run.Start.State.Solution.Head(order[row])),
            Of("max_head", Measure.Head, joint => joint.Highest),
            Of("min_head", Measure.Head, joint => joint.Lowest),
            Of("max_pressure", Measure.Pressure, joint => joint.Highest - joint.Level) with
            {
                Label = "max p",
            },
            Of("max_at", Measure.Time, joint => joint.HighestAt) with
            {
                Label = "at",
            },
            Of("min_pressure", Measure.Pressure, joint => joint.Lowest - joint.Level) with
            {
                Label = "min p",
            },
            Of("min_at", Measure.Time, joint => joint.LowestAt) with
            {
                Label = "at",
            }
        )
        {
            Subject = TableSubject.Nodes,
        };

        Column Of(string name, Measure measure, Func<Joint, double> value) =>
            Column.Number(name, measure, row => IsWet(order[row]) ? value(joints[order[row]]) : double.NaN);
    }

    private Table PipeTable() =>
        new(
            "pipes",
            Pipes.Length,
            Column.Text("id", row => Pipes[row].Id),
            Column.Number("wave_speed", SurgeMeasures.Speed, row => Pipes[row].Pipe.WaveSpeed),
            Column.Number("reaches", Measure.Count, row => Pipes[row].Pipe.Grid?.Reaches ?? 0),
            Column.Number("adjustment", Measure.Percent, row => Pipes[row].Adjustment) with
            {
                Label = "adjusted",
            },
            Column.Number("max_pressure", Measure.Pressure, row => Pipes[row].MaxPressure) with
            {
                Label = "max p",
            },
            Column.Number("max_at", Measure.Length, row => Pipes[row].Top.Distance) with
            {
                Label = "at",
            },
            Column.Number("rating", Measure.Pressure, row => Pipes[row].Pipe.Reach.Type.Rating ?? double.NaN),
            Column.Number("min_pressure", Measure.Pressure, row => Pipes[row].MinPressure) with
            {
                Label = "min p",
            },
            Column.Number("min_at", Measure.Length, row => Pipes[row].Bottom.Distance) with
            {
                Label = "at",
            },
            Column.Number("cavity", SurgeMeasures.Volume, row => Pipes[row].Cavity)
        );

    private Table ZoneTable() =>
        new(
            "irrigators",
            Zones.Length,
            Column.Text("id", row => Zones[row].Id),
            Column.Number("max_inlet_pressure", Measure.Pressure, row => Zones[row].Inlet),
            Column.Number("max_mean_pressure", Measure.Pressure, row => Zones[row].Inside),
            Column.Number("rating", Measure.Pressure, row => Zones[row].Rating)
        )
        {
            IsDetail = true,
        };

    private Table Profile()
    {
        (PipeEnvelope Pipe, int Point)[] rows =
        [
            .. Pipes.SelectMany(pipe =>
                Math.Min(pipe.Count, MostInProfile) is var count
                    ? Enumerable
                        .Range(0, count)
                        .Select(index => (pipe, (int)((long)index * (pipe.Count - 1) / (count - 1))))
                    : []
            ),
        ];
        return new(
            "profile",
            rows.Length,
            Column.Text("id", row => rows[row].Pipe.Id),
            Of("distance", Measure.Length, point => point.Distance),
            Of("elevation", Measure.Head, point => point.Ground),
            Of("steady_head", Measure.Head, point => point.Steady),
            Of("max_head", Measure.Head, point => point.Highest),
            Of("min_head", Measure.Head, point => point.Lowest)
        )
        {
            IsDetail = true,
        };

        Column Of(string name, Measure measure, Func<EnvelopePoint, double> value) =>
            Column.Number(name, measure, row => value(rows[row].Pipe.At(rows[row].Point)));
    }

    private Table Estimates(MainLine[] mains)
    {
        double Closing(int row) =>
            mains[row].IsPumped && run.Scenario.Trips.Count > 0
                ? 0
                : run.Scenario.Schedules.Select(schedule => schedule.Span).DefaultIfEmpty().Max();
        return new(
            "estimates",
            mains.Length,
            Column.Text("id", row => network.Nodes[mains[row].Scene].Id),
            Column.Number("length", Measure.Length, row => mains[row].Length),
            Column.Number("velocity", Measure.Velocity, row => mains[row].Velocity),
            Column.Number("phase", Measure.Time, row => mains[row].Phase),
            Column.Number("joukowsky", Measure.Head, row => mains[row].Joukowsky) with
            {
                Label = "aV/g",
            },
            Column.Number("rise_by_phase", Measure.Head, row => mains[row].RiseByPhase(Closing(row))) with
            {
                Label = "by phase",
            },
            Column.Number("slow_rise", Measure.Head, row => mains[row].ByInertia(Closing(row), 1)),
            Column.Number("slow_drop", Measure.Head, row => mains[row].ByInertia(Closing(row), -1)),
            Column.Number("simulated_rise", Measure.Head, row =>
                joints[mains[row].Scene].Highest - run.Start.Heads[mains[row].Scene]
            ) with
            {
                Label = "rise",
            },
            Column.Number("simulated_drop", Measure.Head, row =>
                run.Start.Heads[mains[row].Scene] - joints[mains[row].Scene].Lowest
            ) with
            {
                Label = "drop",
            }
        );
    }

    private Table Extremes()
    {
        IGrouping<string, History>[] rows = [.. run.Others.GroupBy(history => history.Id)];
        return new(
            "equipment",
            rows.Length,
            [
                Column.Text("id", row => rows[row].Key),
                .. run
                    .Others.DistinctBy(history => history.Name)
                    .SelectMany(kind =>
                        new[]
                        {
                            Column.Number("min_" + kind.Name, kind.Measure, row =>
                                rows[row].FirstOrDefault(history => history.Name == kind.Name)?.Least ?? double.NaN
                            ),
                            Column.Number("max_" + kind.Name, kind.Measure, row =>
                                rows[row].FirstOrDefault(history => history.Name == kind.Name)?.Most ?? double.NaN
                            ),
                        }
                    ),
            ]
        );
    }

    /// <summary>Each element's samples in turn.</summary>
    private Table Series(string name, History[] histories)
    {
        (History[][] elements, int each) = (
            [.. histories.GroupBy(history => history.Id).Select(same => same.ToArray())],
            histories.Length == 0 ? 1 : histories[0].Values.Count
        );
        IEnumerable<(string Name, Measure Measure)> kinds = histories
            .Select(history => (history.Name, history.Measure))
            .Concat(name == "series" ? [("head", Measure.Head)] : [])
            .Distinct();
        return new(
            name,
            elements.Length * each,
            [
                Column.Number("time", Measure.Time, row => (double)(row % each) * histories[0].Stride * run.Model.Step),
                Column.Text("id", row => elements[row / each][0].Id),
                .. kinds.Select(kind =>
                    Column.Number(kind.Name, kind.Measure, row =>
                        Array.Find(elements[row / each], history => history.Name == kind.Name)?.Values[row % each]
                        ?? double.NaN
                    )
                ),
            ]
        )
        {
            IsDetail = true,
        };
    }
}
