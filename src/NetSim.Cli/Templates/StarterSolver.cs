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
        SteadySession session = steady.Prepare(context.Network);
        session.SetShift(context.Shift);
        SteadyState state = session.Solve(context.Cancellation);
        if (!state.Convergence.Converged)
        {
            return new SolverResult { Converged = false, Findings = [.. state.Convergence.Causes] };
        }

        ElementList<Node> nodes = context.Network.Nodes;
        double[] pressures = [.. nodes.Select(node => state.Pressure(node.Id))];
        double wanted = context.Options.Get(Wanted);

        // The host writes this as text, JSON, CSV and HTML in either system of units, and 'netsim compare' ranks by the
        // summary.
        return new SolverResult
        {
            Summary =
            [
                new SummaryValue("nodes_short", Measure.Count, pressures.Count(pressure => !(pressure >= wanted)))
                {
                    LowerIsBetter = true,
                },
            ],
            Tables =
            [
                new Table(
                    "margins",
                    nodes.Count,
                    Column.Text("id", row => nodes[row].Id),
                    Column.Number("pressure", Measure.Pressure, row => pressures[row]),
                    Column.Number("margin", Measure.Pressure, row => pressures[row] - wanted)
                ),
            ],
        };
    }
}
