using NetSim.Analysis;
using NetSim.Hydraulics;
using NetSim.Sprinklers;

namespace NetSim.Branched;

/// <summary>
/// Compares the net positive suction head (NPSH) that each running pump has with what its maker asks for.
/// </summary>
internal static class SuctionChecks
{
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
        List<SuctionRow> suctions = [];
        List<Finding> findings = [];
        foreach (PumpDuty duty in PumpDuty.All(state).Where(duty => duty.IsRunning))
        {
            double available = PumpSuction.Available(state, duty, altitude);
            suctions.Add(new SuctionRow(duty.Pump.Id, available, duty.Pump.Npsh));
            if (PumpSuction.Cavitation(state, duty, altitude, context.Units) is { } cavitation)
            {
                findings.Add(cavitation);
            }
        }

        return new SolverResult { Tables = [SuctionTable(suctions)], Findings = [.. findings] };
    }

    private static Table SuctionTable(List<SuctionRow> suctions)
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

    /// <summary>The NPSH that a pump has and, if its maker gives one, the NPSH that it requires, m.</summary>
    private sealed record SuctionRow(string Id, double Available, double? Required);
}
