using System.Composition;
using static NetSim.Transient.TransientOptions;

namespace NetSim.Transient;

[ExportSolver("transient")]
[method: ImportingConstructor]
internal sealed class TransientSolver(SteadySolver steady) : Solver
{
    public override string Description =>
        "Water hammer from pump trips, valves, demands and bursts, and the protection against it.";

    public override IReadOnlyList<SolverOption> Options => All;

    public override SolverResult Solve(SolveContext context)
    {
        (Network network, OptionValues options, (Scenario scenario, PriceList prices)) = (
            context.Network,
            context.Options,
            Read(context)
        );
        var start = new StartingState(context, steady, scenario);
        if (start.Failure is not null)
        {
            return new SolverResult
            {
                Converged = false,
                Findings =
                [
                    start.Failure with
                    {
                        Message = "There is no steady state to start from. " + start.Failure.Message,
                    },
                ],
            };
        }

        int[] scenes = start.Scenes(scenario),
            recorded = options.IsGiven(Record)
                ? [.. options.Get(Record).Distinct().Select(network.Nodes.IndexOf)]
                : [.. scenes.Take(8)];
        Simulation run = new Simulation(start, scenario, [.. network.Devices], recorded, options.Get(Duration)).Run(
            context.Progress
        );
        return run.Failure is not null ? new SolverResult { Converged = false, Findings = [run.Failure] }
            : options.Get(Protect)
                ? new ProtectionAdvice(new SurgeReport(run), steady, recorded).Result(
                    options.IsGiven(ProtectAt) ? network.Nodes.IndexOf(options.Get(ProtectAt)) : scenes[0],
                    prices
                )
            : new SurgeReport(run).Result(null);
    }

    public override void Check(SolveContext context) => Read(context);

    private static (Scenario, PriceList) Read(SolveContext context)
    {
        List<Problem> problems = [];
        (Scenario scenario, var prices) = (
            new EventReader(context, problems).Read(),
            new PriceList(context.Options, problems)
        );
        Check(context, scenario, problems);
        return problems.Count == 0 ? (scenario, prices) : throw new InputException(problems);
    }

    private static void Check(SolveContext context, Scenario scenario, List<Problem> problems)
    {
        (Network network, OptionValues options) = (context.Network, context.Options);
        problems.AddRange(
            options
                .Get(Record)
                .Where(id => network.Nodes.Find(id) is null)
                .Select(id =>
                    options.ProblemWith(Record, $"there is no node '{id}'. {Words.Suggest(id, network.Nodes.Ids)}")
                )
        );
        problems.AddRange(
            network
                .Devices.Where(device =>
                    !DeviceKind.Find(device.Kind)!.OnLink && network.Nodes[device.At] is not Junction
                )
                .Select(device => new Problem
                {
                    Path = $"devices.{device.Id}.at",
                    Message =
                        $"{device.At} holds its own head, so the device would do nothing there. Put it on a junction.",
                })
        );
        problems.AddRange(
            network
                .Devices.Where(device =>
                    device.Kind == "bypass"
                    && network.Links[device.At]
                        is not (
                            Pump { CheckValve: true }
                            or Pipe { CheckValve: true }
                            or PressureReducingValve
                            or PressureSustainingValve
                        )
                    && !network.Devices.Any(other =>
                        other.At == device.At && other.Kind.EndsWith("check-valve", StringComparison.Ordinal)
                    )
                )
                .Select(device => new Problem
                {
                    Path = $"devices.{device.Id}.at",
                    Message = $"{device.At} has no check valve to bypass. Put it on a pump, or on a pipe that has one.",
                })
        );
        options.RefuseIdle(
            options.Get(Protect) || options.IsGiven(Protect) ? [] : [ProtectAt, Prices],
            "'protect: true'",
            problems
        );
        string? complaint =
            !options.Get(Protect) || problems.Count > 0 ? null
            : scenario.Trips.Count == 0 && !scenario.Schedules.Any() ? "needs 'events' to protect against."
            : !options.IsGiven(MaxPressure)
            && network.Links.OfType<Pipe>().All(pipe => network.TypeOf(pipe).Rating is null)
                ? "needs a limit. Give the pipe types a 'rating', or the study a 'max_pressure'."
            : options.IsGiven(ProtectAt) && network.Nodes.Find(options.Get(ProtectAt)) is not Junction
                ? $"needs a junction as 'protect_at'. {Words.Suggest(options.Get(ProtectAt), network.Nodes.Ids)}"
            : null;
        problems.AddRange(complaint is null ? [] : [options.ProblemWith(Protect, complaint)]);
    }
}
