using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>
/// Compares the net positive suction head (NPSH) that each running pump has with what its maker asks for.
/// </summary>
internal static class SuctionChecks
{
    /// <summary>The usual margin over a maker's NPSH, m.</summary>
    private const double SafetyMargin = 0.6;

    private static readonly SolverOption<double> Altitude = SolverOption
        .Quantity(
            "altitude",
            Dimension.Length,
            null,
            "Of the pumps above the sea, for their suction. Their elevation by default."
        )
        .Where(height => height is > -500 and < 6000, "must be from -500 m to 6000 m.");

    public static IReadOnlyList<SolverOption> Options { get; } = [Altitude];

    public static SolverResult Of(SolveContext context, ExpandedState state)
    {
        double? altitude = context.Options.IsGiven(Altitude) ? context.Options.Get(Altitude) : null;
        List<PumpSuction> suctions = [];
        List<Finding> findings = [];
        foreach (PumpDuty duty in PumpDuty.All(state).Where(duty => duty.IsRunning))
        {
            double available = AvailableNpsh(state, duty.Link, altitude);
            suctions.Add(new PumpSuction(duty.Pump.Id, available, duty.Pump.Npsh));
            if (duty.Pump.Npsh is double required && available < required + SafetyMargin)
            {
                Finding cavitation = Cavitation(duty.Pump.Id, available, required, context.Units);
                findings.Add(cavitation.WithCause("low suction", required - available));
            }
        }

        return new SolverResult { Tables = [SuctionTable(suctions)], Findings = [.. findings] };
    }

    private static double AvailableNpsh(ExpandedState state, int pump, double? altitude)
    {
        ExpandedNetwork network = state.Expanded;
        ExpandedNode suction = network.Nodes[network.Edges[pump].From];
        ExpandedNode delivery = network.Nodes[network.Edges[pump].To];

        // A pump that draws straight from a source is taken to stand at the level of the node that it delivers to.
        double pumpLevel = suction.IsSource ? delivery.Elevation : suction.Elevation;
        double pressure = state.Solution.Head(suction.Index) - pumpLevel;
        return network.Physics.Npsh(pressure, altitude ?? pumpLevel);
    }

    private static Table SuctionTable(List<PumpSuction> suctions)
    {
        Column available = Column.Number("npsh_available", Measure.Head, row => suctions[row].Available);
        Column required = Column.Number("npsh_required", Measure.Head, row => suctions[row].Required ?? double.NaN);
        Column[] columns =
        [
            Column.Text("id", row => suctions[row].Id),
            available.Labelled("NPSH available"),
            required.Labelled("NPSH required"),
        ];
        bool nothingToCompare = suctions.TrueForAll(suction => suction.Required is null);
        return new Table("suction", suctions.Count, columns) { IsDetail = nothingToCompare };
    }

    private static Finding Cavitation(string pump, double available, double required, UnitSystem units) =>
        Finding.Warning(
            "cavitation",
            pump,
            $"Pump {pump} has {Measure.Head.Format(available, units)} of NPSH, "
                + $"and needs {Measure.Head.Format(required, units)} "
                + $"with {Measure.Head.Format(SafetyMargin, units)} to spare. "
                + "Lower the pump, or shorten or widen its suction."
        );

    /// <summary>The NPSH that a pump has and, if its maker gives one, the NPSH that it requires, m.</summary>
    private sealed record PumpSuction(string Id, double Available, double? Required);
}
