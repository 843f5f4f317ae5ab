using System.Composition;
using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.SteadyPlugin;

/// <summary>A steady solver whose method does whatever a derived class says.</summary>
public abstract class ScriptedSteadySolver : CustomSteadySolver
{
    public override string Description => "Goes wrong on purpose.";

    protected abstract SteadyOutcome Solve(ExpandedNetwork network, SteadyOptions options);

    protected override SteadyMethod CreateMethod(ExpandedNetwork network, SteadyOptions options) =>
        new Method(() => Solve(network, options));

    private sealed class Method(Func<SteadyOutcome> solve) : SteadyMethod
    {
        public override SteadyOutcome Solve(CancellationToken cancellation) => solve();
    }
}

[ExportSteadySolver("frictionless")]
public sealed class FrictionlessSolver : ScriptedSteadySolver
{
    protected override SteadyOutcome Solve(ExpandedNetwork network, SteadyOptions options)
    {
        // The flows are right for one pipe to each junction, but no head is lost on the way.
        var solution = new HeadsAndFlows(network);
        Array.Fill(solution.Heads, network.Nodes.Max(node => node.FixedHead).Value);
        foreach (ExpandedEdge edge in network.Edges)
        {
            solution.Flows[edge.Index] = network.Nodes[edge.To].Demand;
        }

        return SteadyOutcome.Checked(network, solution, options, iterations: 1);
    }
}

[ExportSteadySolver("method-throws")]
public sealed class ThrowingSteadySolver : ScriptedSteadySolver
{
    protected override SteadyOutcome Solve(ExpandedNetwork network, SteadyOptions options) =>
        throw new InvalidOperationException("the gasket blew");
}

[ExportSteadySolver("solution-throws")]
public sealed class LateThrowingSteadySolver : ScriptedSteadySolver
{
    protected override SteadyOutcome Solve(ExpandedNetwork network, SteadyOptions options) =>
        new(new UnreadableSolution(), new Convergence { Converged = true });

    private sealed class UnreadableSolution : SteadySolution
    {
        private static InvalidOperationException Fault => new("the gasket blew");

        public override double Head(int node) => throw Fault;

        public override double OutletFlow(int node) => throw Fault;

        public override double DrivenDemand(int node) => throw Fault;

        public override double Flow(int edge) => throw Fault;

        public override LinkStatus Status(int edge) => throw Fault;

        public override bool ReadLine(int line, Span<double> heads, Span<double> flows) => throw Fault;
    }
}

/// <summary>A part of this plugin through which a solver gets the host's steady solver.</summary>
[Export]
[method: ImportingConstructor]
public sealed class HeadGauge(Lazy<SteadySolver> steady)
{
    public double Read(Network network, string node)
    {
        using SteadySession session = steady.Value.Prepare(network);
        return session.Solve().Head(node);
    }
}

[ExportSteadySolver("circular")]
[method: ImportingConstructor]
public sealed class CircularSteadySolver(HeadGauge gauge) : ScriptedSteadySolver
{
    protected override SteadyOutcome Solve(ExpandedNetwork network, SteadyOptions options) =>
        throw new InvalidOperationException($"The head is {gauge.Read(network.Network, "A")}.");
}

[ExportSolver("gauge")]
[method: ImportingConstructor]
public sealed class GaugeSolver(HeadGauge gauge) : Solver
{
    public override string Description => "The head at the node A.";

    public override SolverResult Solve(SolveContext context) =>
        new() { Summary = [new SummaryValue("head", Measure.Length, gauge.Read(context.Network, "A"))] };
}
