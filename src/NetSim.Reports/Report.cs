using NetSim.Formats;

namespace NetSim.Reports;

/// <summary>Writes the result of any solver.</summary>
public static class Report
{
    /// <summary>The short view for a terminal or, with <paramref name="full"/>, every table, row, column and finding.</summary>
    public static void WriteText(
        SolverRun run,
        TextWriter output,
        bool full,
        CancellationToken cancellation = default
    ) => new TextReport(run, output, full, cancellation).Write();

    public static void WriteJson(SolverRun run, Stream output, CancellationToken cancellation = default) =>
        JsonReport.Write(run, output, cancellation);

    public static void WriteCsv(
        Table table,
        UnitSystem units,
        Stream output,
        CancellationToken cancellation = default
    ) => CsvReport.Write(table, units, output, cancellation);

    /// <summary>One file that needs no network. It has pictures beyond the plan if the run asked its solver for charts.</summary>
    public static void WriteHtml(SolverRun run, Stream output, CancellationToken cancellation = default) =>
        HtmlReport.Write(run, output, cancellation);

    /// <summary>Every element that has a place, in the network's own coordinates, with its values in metric units.</summary>
    public static void WriteGeoJson(SolverRun run, Stream output, CancellationToken cancellation = default) =>
        GeoJsonReport.Write(run, output, cancellation);

    /// <summary>Writes <c>report.html</c>, <c>result.json</c>, a CSV for each table, <c>result.geojson</c> where the network has places, and <c>network.yaml</c> where the solver made a network: all of them, or none.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void WriteFolder(SolverRun run, string folder, CancellationToken cancellation = default)
    {
        using var files = new OutputFiles(cancellation);
        List<string> earlier = JsonReport.TableNames(Path.Combine(folder, "result.json"));
        string[] outdated = [.. earlier.Except(run.Result.Tables.Select(table => table.Name))];
        files.Write(Path.Combine(folder, "result.json"), stream => WriteJson(run, stream, cancellation));
        files.Write(Path.Combine(folder, "report.html"), stream => WriteHtml(run, stream, cancellation));
        foreach (Table table in run.Result.Tables)
        {
            files.Write(Path.Combine(folder, table.Name + ".csv"), stream =>
                WriteCsv(table, run.Units, stream, cancellation)
            );
        }

        string map = Path.Combine(folder, "result.geojson");
        bool hasMap = run.Result.Converged && GeoJsonReport.HasPlaces(run);
        if (hasMap)
        {
            files.Write(map, stream => WriteGeoJson(run, stream, cancellation));
        }

        if (run.Result.Network is { } network)
        {
            files.Write(Path.Combine(folder, "network.yaml"), stream =>
                FileFormats.Write(network, FileFormat.Yaml, stream, cancellation)
            );
        }

        // The tables of an earlier run would pass for this one's, above all beside a run that found no solution.
        files.Commit(
            remove: outdated
                .Select(name => Path.Combine(folder, name + ".csv"))
                .Concat(hasMap || earlier.Count == 0 ? [] : [map])
        );
    }
}
