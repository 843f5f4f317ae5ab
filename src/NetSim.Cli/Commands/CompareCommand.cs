using System.CommandLine;
using NetSim.Hosting;

namespace NetSim.Cli;

/// <summary><c>netsim compare</c>: solves every combination of some values, and ranks the variants.</summary>
internal sealed class CompareCommand : RunCommand
{
    private const int MostBlocksNamed = 20;

    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "PATH=V1,V2,...",
        Description = "A key of the file or an option of the solver, with its values. May be repeated.",
    };
    private readonly Option<string> layouts = new("--layouts")
    {
        HelpName = "BLOCK",
        Description =
            "Varies a block over the four layouts. "
            + "With one block the name may be left out, if the flag follows the file.",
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
        // The help lists these before the options that 'solve' has too.
        Options.Insert(0, vary);
        Options.Insert(1, layouts);
        Options.Insert(2, rank);
        Options.Insert(3, shard);
    }

    protected override SolverRun Solve(Workspace workspace, RunRequest request, ParseResult parsed)
    {
        List<Variation> variations = ReadVariations(parsed, workspace.RequireNetwork());
        (int shardNumber, int shardCount) = ParseShard(parsed.GetValue(shard) ?? "1/1");
        var comparison = new CompareRequest
        {
            Variations = variations,
            Run = request,
            Rank = parsed.GetValue(rank),
            Shard = shardNumber,
            Shards = shardCount,
        };
        return workspace.Compare(comparison);
    }

    private static (int Number, int Count) ParseShard(string text)
    {
        string[] parts = text.Split('/');
        if (parts.Length == 2 && int.TryParse(parts[0], out int number) && int.TryParse(parts[1], out int count))
        {
            return (number, count);
        }

        // The comparison refuses a shard that does not exist, with a message that says how to write one.
        return (Number: -1, Count: 1);
    }

    private static string OnlyBlock(Network network)
    {
        string[] blocks = [.. network.Irrigators.OfType<Block>().Select(block => block.Id)];
        if (blocks.Length == 1)
        {
            return blocks[0];
        }

        string choices = blocks.Length == 0 ? "none" : Words.Some(blocks, MostBlocksNamed);
        throw new InputException($"--layouts: needs the name of a block. The network has {choices}.");
    }

    private List<Variation> ReadVariations(ParseResult parsed, Network network)
    {
        string[] typed = parsed.GetValue(vary) ?? [];
        List<Variation> variations = [.. typed.Select(Variation.Parse)];
        bool variesLayouts = parsed.GetResult(layouts) is not null;
        if (variesLayouts)
        {
            string block = parsed.GetValue(layouts) ?? OnlyBlock(network);
            variations.Insert(0, Variation.Layouts(block));
        }

        return variations;
    }
}
