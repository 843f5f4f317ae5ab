using System.CommandLine;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Cli;

internal sealed class CompareCommand : RunCommand
{
    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "PATH=V1,V2,...",
        Description = "A key of the file or an option of the solver, with its values. May be repeated.",
    };
    private readonly Option<string> layouts = new("--layouts")
    {
        HelpName = "BLOCK",
        Description =
            "Varies a block over the four layouts. With one block the name may be left out, if the flag follows the file.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> rank = new("--rank")
    {
        HelpName = "KEY[:min|:max]",
        Description = "The summary value to rank by. Uniformity by default.",
    };
    private readonly Option<string> shard = new("--shard")
    {
        HelpName = "I/N",
        Description = "Runs only the Ith of N equal shares of the variants.",
    };

    public CompareCommand(Terminal terminal)
        : base("compare", "Solves every combination of some values, and ranks them.", terminal)
    {
        foreach (Option option in new Option[] { shard, rank, layouts, vary })
        {
            Options.Insert(0, option);
        }
    }

    protected override SolverRun Run(NetSimHost host, LoadedNetwork loaded, RunRequest request, ParseResult parsed)
    {
        List<Variation> variations = [.. (parsed.GetValue(vary) ?? []).Select(Variation.Parse)];
        if (parsed.GetResult(layouts) is not null)
        {
            string[] blocks = [.. loaded.Network.Irrigators.OfType<Block>().Select(block => block.Id)];
            variations.Insert(
                0,
                Variation.Layouts(
                    parsed.GetValue(layouts)
                        ?? (
                            blocks is [var only]
                                ? only
                                : throw new InputException(
                                    $"--layouts: needs the name of a block. {(blocks.Length == 0 ? "The network has none." : $"The network has {Words.Some(blocks, 20)}.")}"
                                )
                        )
                )
            );
        }

        (int index, int count) =
            (parsed.GetValue(shard) ?? "1/1").Split('/') is [var top, var bottom]
            && int.TryParse(top, out int i)
            && int.TryParse(bottom, out int n)
                ? (i, n)
                : (-1, 1);
        return host.Compare(
            loaded,
            new CompareRequest
            {
                Variations = variations,
                Run = request,
                Rank = parsed.GetValue(rank),
                Shard = index,
                Shards = count,
            }
        );
    }
}
