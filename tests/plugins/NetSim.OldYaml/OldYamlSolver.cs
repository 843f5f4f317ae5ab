using YamlDotNet.Serialization;

namespace NetSim.OldYaml;

[ExportSolver("old-yaml")]
public sealed class OldYamlSolver : Solver
{
    public override string Description => "Uses its own version of a library that the host uses too.";

    public override SolverResult Solve(SolveContext context) =>
        new()
        {
            Summary =
            [
                new("library", new Serializer().Serialize(typeof(Serializer).Assembly.GetName().Version.Major).Trim()),
            ],
        };
}
