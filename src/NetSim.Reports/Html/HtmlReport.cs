using System.Security.Cryptography;
using System.Text;

namespace NetSim.Reports;

/// <summary>The report: the verdict and findings, then the plan, the charts and the tables.</summary>
internal static class HtmlReport
{
    private const int MostRows = 2000;
    private const int MostFindings = 200;

    private static readonly string[] Scripts = ["page.js", "plan.js", "heatmaps.js"];

    public static void Write(SolverRun run, Stream output, CancellationToken cancellation)
    {
        SolverResult result = run.Result;
        string script = string.Concat(Scripts.Select(Resource)),
            name = run.Network.Settings.Name ?? "Network";
        Table[] tables = [.. result.Tables.Where(table => table.RowCount > 0)];
        using var writer = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);

        // The policy lets the page run its own script and nothing else, and fetch nothing.
        Put(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{Convert.ToBase64String(
                SHA256.HashData(Encoding.UTF8.GetBytes(script))
            )}'">
            <link rel="icon" href="data:,"><title>{name}</title><style>{Markup.Trusted(
                Resource("report.css")
            )}</style></head>
            <body data-ramp="{string.Join(
                ' ',
                Palette.Ramp
            )}"><header><h1>{name}</h1><p class="quiet">NetSim: {Cells.Describe(run)}</p>{Verdict(result)}</header>
            {Findings(result)}{Summary(run)}
            """
        );

        // In a comparison the variants are the point, and the plan is only the setting.
        Table? variants = Array.Find(tables, table => table.Name == "variants");
        Put(variants is null ? new PlanView(run).Draw(withMaps: true) : TableOf(variants, run.Units));
        foreach (IGrouping<string, Chart> group in result.Charts.GroupBy(chart => chart.Group))
        {
            HeatMap[] maps = [.. group.OfType<HeatMap>()];
            Put(
                $"<section><h2>{group.Key}</h2>{(maps.Length > 0 ? HeatMapView.Draw(maps, run.Network.Site.Coordinates, run.Units, oneScale: variants is not null) : default)}<div class=\"charts\">"
            );
            foreach (LineChart chart in group.OfType<LineChart>())
            {
                Put(
                    $"<figure><figcaption><b>{chart.Title}</b></figcaption>{LineChartView.Draw(chart, run.Units)}<p class=\"quiet\">{chart.Caption}</p></figure>"
                );
            }

            Put($"</div></section>");
        }

        Put(variants is null ? default : new PlanView(run).Draw(withMaps: false));
        Array.ForEach(Array.FindAll(tables, table => !ReferenceEquals(table, variants)), table =>
            Put(TableOf(table, run.Units))
        );
        Put($"<div id=\"tip\" role=\"tooltip\" hidden></div><script>{Markup.Trusted(script)}</script></body></html>");

        void Put(Markup markup)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(markup.ToString() + "\n");
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static Markup Verdict(SolverResult result)
    {
        int warnings = result.Findings.Count(finding => finding.Severity == Severity.Warning);
        (string kind, string words) =
            !result.Converged ? ("error", "No valid solution")
            : warnings > 0 ? ("warning", $"Solved, with {Words.Count(warnings, "warning")}")
            : ("good", "Solved, with no warnings");
        return $"<p class=\"verdict {kind}\">{words}</p>";
    }

    private static Markup Findings(SolverResult result) =>
        result.Findings.IsEmpty
            ? default
            : Markup.Of(
                $"""
        <ul class="findings">{Markup.Join(result.Findings.OrderByDescending(finding => finding.Severity).Take(MostFindings).Select(finding =>
            Markup.Of($"<li class=\"{Cells.Word(finding.Severity)}\"><b>{Cells.Word(finding.Severity)}</b> {finding.Message}</li>")))}
        {(result.Findings.Length > MostFindings ? Markup.Of($"<li>{result.Findings.Length - MostFindings:N0} more are in result.json.</li>") : default)}</ul>
        """
            );

    private static Markup Summary(SolverRun run) =>
        $"""
        <dl class="summary">{Markup.Join(run.Result.Summary.Select(value => value.AsColumn()).Where(column => Cells.ForPeople(column, 0, run.Units) is not null).Select(column =>
            Markup.Of($"<div><dt>{column.Heading}</dt><dd>{Cells.ForPeople(column, 0, run.Units)} <small>{column.Measure?.In(run.Units).Symbol}</small></dd></div>")))}</dl>
        """;

    private static Markup TableOf(Table table, UnitSystem units)
    {
        int rows = Math.Min(table.RowCount, MostRows);
        Column[] columns =
        [
            .. table
                .Columns.Where(column =>
                    Enumerable.Range(0, rows).Any(row => Cells.ForPeople(column, row, units) is not null)
                )
                .OrderBy(column => column.IsDetail),
        ];
        IEnumerable<Markup> headings = columns.Select(column =>
            Markup.Of(
                $"<th scope=\"col\" class=\"{Classes(column)}\"><button type=\"button\">{column.Heading}<small>{column.Measure?.In(units).Symbol}</small></button></th>"
            )
        );
        IEnumerable<Markup> body = Enumerable
            .Range(0, rows)
            .Select(row =>
                Markup.Of(
                    $"<tr>{Markup.Join(columns.Select(column => Markup.Of($"<td class=\"{Classes(column)}\">{Cells.ForPeople(column, row, units)}</td>")))}</tr>\n"
                )
            );
        return $"""
            <section><h2>{char.ToUpperInvariant(table.Name[0]) + table.Name[1..].Replace('_', ' ')}</h2>
            {(
                rows < table.RowCount
                    ? Markup.Of(
                        $"<p class=\"quiet\">The first {rows:N0} of {table.RowCount:N0} rows. {table.Name}.csv has them all.</p>"
                    )
                    : default
            )}
            <div class="scroll" tabindex="0"><table id="table-{table.Name}"><thead><tr>{Markup.Join(
                headings
            )}</tr></thead><tbody>{Markup.Join(body)}</tbody></table></div></section>
            """;

        static string Classes(Column column) => (column.Measure is null ? "t" : "n") + (column.IsDetail ? " d" : "");
    }
}
