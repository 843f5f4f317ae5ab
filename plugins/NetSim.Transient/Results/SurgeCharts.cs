namespace NetSim.Transient;

internal static class SurgeCharts
{
    private const int MostInChart = 8;

    private static readonly ChartAxis Time = new("time", Measure.Time);

    public static IEnumerable<Chart> All(SurgeReport report, SurgeReport? unprotected, MainLine[] mains)
    {
        Dictionary<int, PipeEnvelope> pipes = report.Pipes.ToDictionary(pipe => pipe.Pipe.Link);
        IEnumerable<List<(int Link, bool IsForward)>> ways = mains.Take(4).Select(main => main.Links);
        IEnumerable<PipeEnvelope> others = report
            .Pipes.OrderByDescending(pipe => pipe.MaxPressure)
            .Take(2)
            .Concat(report.Pipes.OrderBy(pipe => pipe.MinPressure).Take(2))
            .Distinct()
            .Where(pipe => !ways.Any(way => way.Exists(step => step.Link == pipe.Pipe.Link)));
        return
        [
            .. ways.Concat(others.Select(pipe => new List<(int, bool)> { (pipe.Pipe.Link, true) }))
                .Select(way => way.FindAll(step => pipes.ContainsKey(step.Item1)))
                .Where(way => way.Count > 0)
                .Select(way => Envelope(report, unprotected, way)),
            .. report
                .Run.Heads.Concat(report.Run.Others)
                .GroupBy(history => history.Name)
                .SelectMany(kind => kind.Chunk(MostInChart).Take(3))
                .Select(histories => new LineChart
                {
                    Title = histories[0].Name.Replace('_', ' '),
                    Group = "Histories",
                    X = Time,
                    Y = new(histories[0].Name.Replace('_', ' '), histories[0].Measure),
                    Series =
                    [
                        .. histories.Select(history => new ChartSeries(
                            history.Id,
                            [
                                .. history.Values.Select(
                                    (value, index) =>
                                        new CurvePoint((double)index * history.Stride * report.Run.Model.Step, value)
                                ),
                            ]
                        )),
                    ],
                }),
        ];
    }

    private static LineChart Envelope(
        SurgeReport report,
        SurgeReport? unprotected,
        List<(int Link, bool IsForward)> way
    )
    {
        double boiling = report.Run.Start.Compiled.Physics.BoilingPressure;
        string[] ids = [.. way.Select(step => report.Run.Start.Network.Links[step.Link].Id)];
        ChartSeries[] series =
        [
            Line("highest", report, (_, point) => point.Highest),
            Line("lowest", report, (_, point) => point.Lowest),
            Line("steady", report, (_, point) => point.Steady),
            Line("ground", report, (_, point) => point.Ground),
            Dashed("vapour", report, (_, point) => point.Ground + boiling),
            Dashed("limit", report, (pipe, point) => point.Ground + pipe.Limit),
            .. unprotected is null
                ? Array.Empty<ChartSeries>()
                :
                [
                    Dashed("highest, unprotected", unprotected, (_, point) => point.Highest),
                    Dashed("lowest, unprotected", unprotected, (_, point) => point.Lowest),
                ],
        ];
        return new LineChart
        {
            Title = ids.Length == 1 ? ids[0] : $"{ids[0]} to {ids[^1]}",
            Group = "Envelopes",
            X = new("distance", Measure.Length),
            Y = new("head", Measure.Head),
            Series = [.. series.Where(line => line.Points.Any(point => !double.IsNaN(point.Y)))],
        };

        ChartSeries Dashed(string name, SurgeReport of, Func<PipeEnvelope, EnvelopePoint, double> value) =>
            Line(name, of, value) with
            {
                Style = SeriesStyle.Dashed,
            };

        ChartSeries Line(string name, SurgeReport of, Func<PipeEnvelope, EnvelopePoint, double> value)
        {
            (List<CurvePoint> points, double before, Dictionary<int, PipeEnvelope> pipes) = (
                [],
                0,
                of.Pipes.ToDictionary(pipe => pipe.Pipe.Link)
            );
            foreach ((PipeEnvelope pipe, bool isForward) in way.Select(step => (pipes[step.Link], step.IsForward)))
            {
                points.AddRange(
                    (isForward ? pipe.Points : pipe.Points.Reverse()).Select(point => new CurvePoint(
                        before + (isForward ? point.Distance : pipe.Pipe.Reach.Length - point.Distance),
                        value(pipe, point)
                    ))
                );
                before += pipe.Pipe.Reach.Length;
            }

            return new ChartSeries(name, [.. points]);
        }
    }
}
