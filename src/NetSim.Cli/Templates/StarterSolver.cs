using System.Composition;
using NetSim;

namespace StarterPlugin;

/// <summary>
/// A solver to start from. It finds the pressure that each node has to spare. All values are SI, with pressures in
/// metres of water.
/// </summary>
[ExportSolver("starter")]
[method: ImportingConstructor]
public sealed class StarterSolver(SteadySolver steady) : Solver
{
    // An option is declared once. The host reads it from a study or from --option, checks its unit, and lists it in
    // 'netsim solvers'.
    private static readonly SolverOption<double> Wanted = SolverOption.Positive(
        "wanted",
        Dimension.Pressure,
        "1 bar",
        "The pressure that each node should have."
    );

    public override string Description => "Pressure to spare at each node.";

    public override IReadOnlyList<SolverOption> Options => [Wanted];

    public override SolverResult Solve(SolveContext context)
    {
        using SteadySession session = steady.Prepare(context.Network);
        session.SetShift(context.Shift);
        SteadyState state = session.Solve(context.Cancellation);
        if (!state.Convergence.Converged)
        {
            return new SolverResult { Converged = false, Findings = [.. state.Convergence.Causes] };
        }

        // The table is read after the session has been disposed, so the pressures are copied out of the state.
        ElementList<Node> nodes = context.Network.Nodes;
        double[] pressures = nodes.Select(node => state.Pressure(node.Id)).ToArray();
        double wanted = context.Options.Get(Wanted);
        var margins = new Table(
            "margins",
            nodes.Count,
            Column.Text("id", row => nodes[row].Id),
            Column.Number("pressure", Measure.Pressure, row => pressures[row]),
            Column.Number("margin", Measure.Pressure, row => pressures[row] - wanted)
        )
        {
            Subject = TableSubject.Nodes,
        };

        // The pressure is NaN at a node that no source reaches.
        int shortCount = pressures.Count(pressure => double.IsNaN(pressure) || pressure < wanted);
        var nodesShort = new SummaryValue("nodes_short", Measure.Count, shortCount) { LowerIsBetter = true };

        // The host writes the result as text, JSON, CSV and HTML in either system of units, and 'netsim compare' ranks
        // by the summary. The steady findings are passed on, so that the user hears of dry outlets and the like.
        return new SolverResult
        {
            Summary = [nodesShort],
            Tables = [margins],
            Findings = [.. state.Findings(context.Units)],
        };
    }
}
