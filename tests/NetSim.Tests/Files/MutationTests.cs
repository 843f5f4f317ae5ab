using System.Buffers.Binary;
using System.Text;
using NetSim.Formats;
using NetSim.Looped;

namespace NetSim.Tests;

/// <summary>Damaged copies of good files are refused with problems, or can be solved and written. Nothing else may happen.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        "",
        " ",
        "\n",
        "\t",
        "0",
        "-1",
        "1e308",
        "1e-308",
        "99999999999",
        "NaN",
        "~",
        ":",
        ",",
        ";",
        "\"",
        "'",
        "[",
        "]",
        "{",
        "}",
        "&a ",
        "*a",
        "<<: ",
        "- ",
        "? ",
        "!",
        "%",
        "#",
        "\0",
        "\u00A0",
        "é",
        "---\n",
        "[END]\n",
    ];

    private const int Rounds = 1500;

    [Theory]
    [InlineData("every-section.inp")]
    [InlineData("v1/every-key.yaml")]
    [InlineData("v1/every-key.nsim")]
    public async Task No_mutation_crashes_or_hangs_a_reader(string sample)
    {
        var original = await File.ReadAllBytesAsync(Path.Combine(Folders.Repository, "tests", "formats", sample));
        var accepted = 0;

        await Task.Run(() => Assert.All(Enumerable.Range(0, Rounds), seed =>
                {
                    var reading = NetworkReading.OfBytes(
                        Mutate(original, new Random(seed), sample.EndsWith(".nsim", StringComparison.Ordinal)),
                        sample,
                        new LoadOptions()
                    );
                    Assert.All(reading.Problems, problem => Assert.NotNull(problem.Location.File));
                    if (reading.Problems.Count == 0)
                    {
                        accepted++;
                        Use(reading.RequireValid(), seed);
                    }
                }))
            .WaitAsync(TimeSpan.FromMinutes(10));

        Assert.InRange(accepted, 1, Rounds - 1);
    }

    private static void Use(Network network, int seed)
    {
        var state = new LoopedSteadySolver().Prepare(network, new SteadyOptions { MaxIterations = 30 }).Solve();
        Assert.True(state.Convergence.Converged || state.Convergence.Causes.Count > 0);
        try
        {
            FileFormats.Write(network, (FileFormat)(seed % 3), Stream.Null, CancellationToken.None);
        }
        catch (InputException) when ((FileFormat)(seed % 3) == FileFormat.Epanet) { }
    }

    private static byte[] Mutate(byte[] original, Random random, bool isBinary)
    {
        const int Header = 17;
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(isBinary ? Header : 0, bytes.Count);
            var length = Math.Min(random.Next(1, 12), bytes.Count - at);
            var from = random.Next(bytes.Count - length);
            byte[] replacement = random.Next(3) switch
            {
                0 => Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                1 => [.. bytes.GetRange(from, length)],
                _ => [(byte)random.Next(256)],
            };
            bytes.RemoveRange(at, isBinary ? Math.Min(replacement.Length, bytes.Count - at) : random.Next(length + 1));
            bytes.InsertRange(at, replacement);
        }

        var mutated = bytes.ToArray();
        if (isBinary)
        {
            // With its length and checksum mended, the damage reaches the reader behind them.
            BinaryPrimitives.WriteUInt32BigEndian(mutated.AsSpan(8), (uint)(mutated.Length - Header));
            BinaryPrimitives.WriteUInt32BigEndian(mutated.AsSpan(13), NsimFile.Checksum(mutated.AsSpan(Header)));
        }

        return mutated;
    }
}
