using NetSim.Formats;

namespace NetSim.Reports;

/// <summary>Writes every report of a run into one folder, and removes the outdated files of an earlier run.</summary>
internal sealed class FolderReport(SolverRun run, string folder, CancellationToken cancellation)
{
    private string JsonPath => Path.Combine(folder, "result.json");

    private string HtmlPath => Path.Combine(folder, "report.html");

    private string GeoJsonPath => Path.Combine(folder, "result.geojson");

    private string NetworkPath => Path.Combine(folder, "network.yaml");

    public void Write()
    {
        using var files = new OutputFiles(cancellation);
        List<string> earlierTables = EarlierResult.ReadTableNames(JsonPath);

        files.Write(JsonPath, stream => JsonReport.Write(run, stream, cancellation));
        files.Write(HtmlPath, stream => HtmlReport.Write(run, stream, cancellation));
        foreach (Table table in run.Result.Tables)
        {
            files.Write(CsvPath(table.Name), stream => CsvReport.Write(table, run.Units, stream, cancellation));
        }

        bool hasGeoJson = run.Result.Converged && GeoJsonReport.HasPlaces(run);
        if (hasGeoJson)
        {
            files.Write(GeoJsonPath, stream => GeoJsonReport.Write(run, stream, cancellation));
        }

        if (run.Result.Network is { } network)
        {
            files.Write(NetworkPath, stream => FileFormats.Write(network, FileFormat.Yaml, stream, cancellation));
        }

        files.Commit(remove: OutdatedFiles(earlierTables, hasGeoJson));
    }

    private string CsvPath(string tableName) => Path.Combine(folder, tableName + ".csv");

    /// <summary>
    /// The files of an earlier run that this run does not overwrite. Left in the folder, they would pass for results
    /// of this run, which misleads most when this run found no solution.
    /// </summary>
    private List<string> OutdatedFiles(List<string> earlierTables, bool hasGeoJson)
    {
        IEnumerable<string> currentTables = run.Result.Tables.Select(table => table.Name);
        List<string> paths = earlierTables.Except(currentTables).Select(CsvPath).ToList();

        // A GeoJSON file is removed only if the folder shows an earlier run. Otherwise it may be the user's own.
        bool hadEarlierRun = earlierTables.Count > 0;
        if (hadEarlierRun && !hasGeoJson)
        {
            paths.Add(GeoJsonPath);
        }

        return paths;
    }
}
