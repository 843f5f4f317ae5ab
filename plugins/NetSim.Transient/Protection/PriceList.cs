namespace NetSim.Transient;

/// <summary>What each kind of remedy costs: one price, or straight lines between the prices of some sizes.</summary>
internal sealed class PriceList
{
    private static readonly Dictionary<string, Dimension> Sizes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["air-vessel"] = Dimension.Volume,
        ["relief-valve"] = Dimension.Length,
        ["standpipe"] = Dimension.Area,
        ["surge-tank"] = Dimension.Area,
        ["air-valve"] = Dimension.Length,
        ["two-stage-check-valve"] = Dimension.Time,
        ["bypass"] = Dimension.Length,
        ["check-valve"] = Dimension.Number,
        [Remedy.SlowerClosing] = Dimension.Time,
        [Remedy.ReverseFlow] = Dimension.Number,
    };

    private readonly Dictionary<string, CurvePoint[]> prices = new(StringComparer.OrdinalIgnoreCase);

    public PriceList(OptionValues options, List<Problem> problems)
    {
        DataNode? given = options.Get(TransientOptions.Prices);
        problems.AddRange(
            given is null or DataMap
                ? []
                :
                [
                    options.ProblemWith(
                        TransientOptions.Prices,
                        "needs a map, as in {air-vessel: [[1 m3, 4000], [5 m3, 11000]], relief-valve: 900}."
                    ),
                ]
        );
        foreach (DataEntry entry in given as DataMap ?? DataMap.Empty)
        {
            string? error = Sizes.TryGetValue(entry.Key, out Dimension dimension)
                ? null
                : $"is not a kind of remedy. {Words.Suggest(entry.Key, Sizes.Keys)}";
            CurvePoint[] points =
                error is not null ? []
                : entry.Value is DataList { Count: > 0 } list && list.All(point => point is DataList { Count: 2 })
                    ?
                    [
                        .. list.Cast<DataList>()
                            .Select(point => new CurvePoint(
                                Read(point[0], dimension),
                                Read(point[1], Dimension.Number)
                            )),
                    ]
                : [new(0, Read(entry.Value, Dimension.Number))];
            prices[entry.Key] = [.. points.OrderBy(point => point.X).DistinctBy(point => point.X)];
            problems.AddRange(
                error is null
                    ? []
                    :
                    [
                        new Problem
                        {
                            Location = entry.Location,
                            Path = $"prices.{entry.Key}",
                            Message = error,
                        },
                    ]
            );

            double Read(DataNode node, Dimension kind)
            {
                error = ScalarParser.TryQuantity(node, kind, out double value, out string? unread)
                    ? value < 0
                        ? "must not be negative."
                        : error
                    : unread;
                return value;
            }
        }
    }

    /// <summary>NaN where it has no price, and time is free. Nothing is cheaper than the smallest size.</summary>
    public double Of(Remedy remedy, double size) =>
        prices.GetValueOrDefault(remedy.Kind) switch
        {
            null => remedy.Kind == Remedy.SlowerClosing ? 0 : double.NaN,
            [var only] => only.Y,
            var points => Curves.Interpolate(points, Math.Max(size, points[0].X), out _),
        };
}
