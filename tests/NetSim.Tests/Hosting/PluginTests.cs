using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Microsoft.Extensions.DependencyInjection;
using NetSim.Formats;
using NetSim.Hosting;

namespace NetSim.Tests;

public class PluginTests
{
    [Fact]
    public void A_plugin_gets_its_options_its_data_the_steady_solver_and_every_report()
    {
        using var scratch = new Scratch();
        var outcome = Run.Solve(
            Samples.Orchard.Replace("demand: 1 L/s", "demand: 1 L/s, data: {owner: estate}"),
            "--plugins",
            Run.TestPlugin,
            "--solver",
            "margin",
            "--option",
            "wanted=15 m",
            "--out",
            scratch.Folder
        );

        Assert.Equal(
            Run.Steady(Samples.Orchard).Pressure("A") - 15,
            outcome.Row("margins", "A").Number("margin_m"),
            1e-9
        );
        Assert.StartsWith("id,owner,margin_m\nA,estate,4.9", File.ReadAllText(scratch["margins.csv"]));
        Assert.Equal("Checked", NetworkFile.Load(scratch["network.yaml"]).Settings.Name);
    }

    [Fact]
    public void A_program_can_replace_a_service_that_plugins_import()
    {
        using var host = new NetSimHost(
            new HostOptions
            {
                PluginFolders = [Run.TestPlugin],
                ConfigureServices = services => services.AddSingleton<TimeProvider, Clock1999>(),
            }
        );

        Assert.Equal(
            1999,
            host.Run(NetworkFile.Parse(Samples.Orchard), new RunRequest { Solver = "margin" })
                .Result.FindSummary("year")
                .Number
        );
    }

    [Fact]
    public void Broken_and_duplicate_plugins_are_listed_and_the_rest_go_on_working()
    {
        using var scratch = new Scratch();
        scratch.Write("Broken/Broken.dll", "not an assembly");
        Directory.CreateDirectory(scratch["Twin"]);
        File.Copy(Path.Combine(Run.TestPlugin, "NetSim.TestPlugin.dll"), scratch["Twin/NetSim.TestPlugin.dll"]);

        var listing = Run.Netsim("solvers", "--json", "--plugins", Run.TestPlugin, "--plugins", scratch.Folder).Json;

        Assert.Superset(
            new HashSet<string> { "looped", "margin" },
            listing.GetProperty("solvers").EnumerateArray().Select(solver => solver.Text("name")).ToHashSet()
        );
        var reasons = listing
            .GetProperty("failures")
            .EnumerateArray()
            .Select(failure => failure.Text("reason"))
            .ToArray();
        Assert.All(["not a .NET assembly", "'margin' is a duplicate", "IFormatProvider"], words =>
            Assert.Contains(reasons, reason => reason.Contains(words))
        );
        Assert.Equal(0, Run.Solve(Samples.Orchard, "--plugins", scratch.Folder).Code);
    }

    [Fact]
    public void Plugins_with_different_versions_of_one_library_run_side_by_side()
    {
        using var host = new NetSimHost(
            new HostOptions { PluginFolders = [Run.Plugin("NetSim.OldYaml"), Run.Plugin("NetSim.NewYaml")] }
        );
        var network = NetworkFile.Parse(Samples.Orchard);

        Assert.Equal(
            ["13", "16", "13"],
            new[] { "old-yaml", "new-yaml", "old-yaml" }.Select(solver =>
                host.Run(network, new RunRequest { Solver = solver }).Result.FindSummary("library").Text
            )
        );
    }

    [Fact]
    public void A_plugin_shares_the_assembly_that_defines_a_programs_service()
    {
        using var host = new NetSimHost(
            new HostOptions
            {
                PluginFolders = [Run.Plugin("NetSim.NewYaml")],
                ConfigureServices = services =>
                    services.AddSingleton(new YamlDotNet.Serialization.SerializerBuilder().Build()),
            }
        );

        Assert.Equal(
            $"{typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version.Major}",
            host.Run(NetworkFile.Parse(Samples.Orchard), new RunRequest { Solver = "new-yaml" })
                .Result.FindSummary("library")
                .Text
        );
    }

    [Fact]
    public void A_program_gives_events_as_the_command_line_does()
    {
        using var host = new NetSimHost();
        var request = new RunRequest { Solver = "transient" }
            .WithOption("duration", "0.25 s")
            .WithOption("events", "[{junction: A, demand: [[0.1 s, 100 %], [0.11 s, 0 %]]}]");

        // Joukowsky's rise, at the wave speed that is assumed, before the wave comes back.
        Assert.Equal(
            20 + (1000 * 1e-3 / (Math.PI * 0.05 * 0.05) / Textbook.G),
            host.Run(
                    NetworkFile.Parse(Samples.Orchard[..Samples.Orchard.IndexOf("blocks:", StringComparison.Ordinal)]),
                    request
                )
                .Result.FindSummary("max_pressure")
                .Number,
            0.1
        );
    }

    [Fact]
    public void A_plugin_for_a_newer_contract_and_a_folder_with_none_are_listed()
    {
        using var scratch = new Scratch();
        var image = File.ReadAllBytes(Path.Combine(Run.TestPlugin, "NetSim.TestPlugin.dll"));
        using (var file = new PEReader(new MemoryStream(image)))
        {
            // A reference starts with the major version of the assembly that it names.
            var tables = file.GetMetadataReader();
            var row = tables
                .AssemblyReferences.Index()
                .Single(reference =>
                    tables.GetString(tables.GetAssemblyReference(reference.Item).Name) == "NetSim.Core"
                )
                .Index;
            image[
                file.PEHeaders.MetadataStartOffset
                    + tables.GetTableMetadataOffset(TableIndex.AssemblyRef)
                    + (row * tables.GetTableRowSize(TableIndex.AssemblyRef))
            ] = 99;
        }

        File.WriteAllBytes(scratch.Write("Future/Future.dll", ""), image);
        scratch.Write("Source/Solver.cs", "");
        var outcome = Run.Solve(Samples.Orchard, "--plugins", scratch["Future"], "--plugins", scratch["Source"]);

        Assert.Equal(0, outcome.Code);
        Assert.Matches(
            @"Future.dll: It was built for NetSim 99\..*Upgrade NetSim.\s+warning: .*Source: There is no plugin in it",
            outcome.Error
        );
    }

    [Theory]
    [InlineData("throws")]
    [InlineData("throws-late")]
    public void A_solver_that_throws_is_named_without_a_stack_trace(string solver)
    {
        var outcome = Run.Solve(Samples.Orchard, "--plugins", Run.TestPlugin, "--solver", solver);

        Assert.Equal(1, outcome.Code);
        Assert.Matches(
            $@"^error: The solver '{solver}' \(.*NetSim.TestPlugin.dll\) failed: the gasket blew\s*$",
            outcome.Error
        );
    }

    [Fact]
    public void The_listing_gives_each_option_with_its_default() =>
        Assert.Matches(@"max_velocity +Faster water.*default 2 m/s", Run.Netsim("solvers").Out);

    [Fact]
    public void A_cancelled_solve_throws_and_the_session_can_be_used_again()
    {
        using var host = new NetSimHost();
        var session = host.Steady.Prepare(NetworkFile.Parse(Samples.Orchard));

        Assert.Throws<OperationCanceledException>(() => session.Solve(new CancellationToken(canceled: true)));
        Assert.Equal(Run.Steady(Samples.Orchard).Head("A"), session.Solve().Head("A"));
    }

    private sealed class Clock1999 : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(1999, 1, 1, 0, 0, 0, TimeSpan.Zero);
    }
}
