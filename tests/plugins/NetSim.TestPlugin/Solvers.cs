using System.Composition;

namespace NetSim.TestPlugin;

/// <summary>A stranger's solver, on the public contract alone: it imports services, reads its own data, and makes a network.</summary>
[ExportSolver("margin")]
[method: ImportingConstructor]
public sealed class MarginSolver(SteadySolver steady, TimeProvider clock) : Solver
{
    private static readonly SolverOption<double> Wanted = SolverOption.Positive(
        "wanted",
        Dimension.Pressure,
        "1 bar",
        "The pressure that each junction should have."
    );

    public override string Description => "Pressure to spare at each junction.";

    public override IReadOnlyList<SolverOption> Options => [Wanted];

    public override SolverResult Solve(SolveContext context)
    {
        var state = steady.Prepare(context.Network).Solve(context.Cancellation);
        var junctions = context.Network.Nodes.OfType<Junction>().ToArray();
        var table = new Table(
            "margins",
            junctions.Length,
            Column.Text("id", row => junctions[row].Id),
            Column.Text("owner", row => junctions[row].Data.Find("owner")?.ToString()),
            Column.Number("margin", Measure.Pressure, row =>
                state.Pressure(junctions[row].Id) - context.Options.Get(Wanted)
            )
        );
        return new SolverResult
        {
            Summary = [new("year", Measure.Count, clock.GetUtcNow().Year)],
            Tables = [table],
            Network = context.Network.ToBuilder().Named("Checked").Build(),
        };
    }
}

[ExportSolver("throws")]
public sealed class ThrowingSolver : Solver
{
    public override string Description => "Fails.";

    public override SolverResult Solve(SolveContext context) => throw new InvalidOperationException("the gasket blew");
}

[ExportSolver("throws-late")]
public sealed class LateThrowingSolver : Solver
{
    public override string Description => "Fails when its table is read.";

    public override SolverResult Solve(SolveContext context) =>
        new()
        {
            Tables =
            [
                new Table("late", 1, Column.Text("id", _ => throw new InvalidOperationException("the gasket blew"))),
            ],
        };
}

[ExportSolver("endless")]
public sealed class EndlessSolver : Solver
{
    public override string Description => "Runs until it is stopped.";

    public override SolverResult Solve(SolveContext context)
    {
        context.Progress?.Report(new SolveProgress("pondering") { Fraction = 0.25 });
        context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1));
        context.Cancellation.ThrowIfCancellationRequested();
        return new SolverResult();
    }
}

[ExportSolver("needy")]
[method: ImportingConstructor]
public sealed class NeedySolver(IFormatProvider missing) : Solver
{
    public override string Description => $"Needs {missing}, which no host has.";

    public override SolverResult Solve(SolveContext context) => new();
}
