using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>The highest and lowest pressures in the pipes of one block or lateral in a finished run, m.</summary>
internal sealed class IrrigatorEnvelope
{
    private readonly SurgeModel model;
    private readonly LaidIrrigator laid;

    public IrrigatorEnvelope(SurgeModel model, LaidIrrigator laid)
    {
        this.model = model;
        this.laid = laid;
        SpanExtremes[] spans = Array.ConvertAll(laid.Spans, ExtremesOf);
        Peak = spans.Select(span => span.Peak).MaxBy(point => point.Pressure);
        Trough = spans.Select(span => span.Trough).MinBy(point => point.Pressure);
        LargestCavity = spans.Max(span => span.LargestCavity);
        LowestRating = spans.Select(span => span.Rating).Aggregate(double.MinNumber);

        // MaxBy puts the NaN of a span without a rating below every number.
        SpanExtremes mostLoaded = spans.MaxBy(span => span.Peak.Pressure - span.Rating)!;
        MostLoadedPoint = mostLoaded.Peak;
        RatingThere = mostLoaded.Rating;
    }

    public Irrigator Element => model.Start.Network.Irrigators[laid.Index];

    public string Id => Element.Id;

    /// <summary>The point with the highest pressure.</summary>
    public IrrigatorPoint Peak { get; }

    /// <summary>The point with the lowest pressure.</summary>
    public IrrigatorPoint Trough { get; }

    /// <summary>The point whose peak is highest over the rating of its own pipe.</summary>
    public IrrigatorPoint MostLoadedPoint { get; }

    /// <summary>The rating at <see cref="MostLoadedPoint"/>, or NaN where no pipe has one.</summary>
    public double RatingThere { get; }

    /// <summary>The most by which a pressure passes its pipe's rating, or NaN where no pipe has one.</summary>
    public double Excess => MostLoadedPoint.Pressure - RatingThere;

    /// <summary>The rating of the weakest pipe, or NaN where no pipe has one.</summary>
    public double LowestRating { get; }

    /// <summary>The largest volume of vapour at any point, m³.</summary>
    public double LargestCavity { get; }

    public bool StartsAtRest => laid.Reduced.StartsAtRest;

    public bool IsOverloadedAtStart =>
        laid.Reduced.Spans.Any(span => Math.Max(HighestAtStart(span.From), HighestAtStart(span.To)) > span.Pipe.Rating);

    /// <summary>The lowest pressure at the start.</summary>
    public double LowestAtStart => laid.Reduced.Stations.Min(station => station.Lowest.Pressure);

    /// <summary>The peak at the inlet, behind the irrigator's own valve.</summary>
    public double PeakAtInlet => PeakAt(0).Pressure;

    /// <summary>The mean, over all the outlets, of the highest pressure in the pipe beside each.</summary>
    public double MeanPeak
    {
        get
        {
            double sum = 0;
            double count = 0;
            for (int station = 0; station < laid.Joints.Length; station++)
            {
                double maxHead = model.Joints[laid.Joints[station]].MaxHead;
                foreach (OutletGroup group in laid.Reduced.Stations[station].Outlets)
                {
                    sum += group.Count * (maxHead - group.NozzleLevel + group.Law.Type.Riser);
                    count += group.Count;
                }
            }

            return sum / count;
        }
    }

    /// <summary>A point in words, such as "row 3 of block north, 80.0 m along".</summary>
    public string Describe(IrrigatorPoint point)
    {
        string whole = $"{Element.KindName} {Id}";
        if (double.IsNaN(point.Distance))
        {
            return Element is Block ? $"the manifold of {whole}" : $"the inlet of {whole}";
        }

        string distance = Measure.Length.Format(point.Distance, model.Start.Context.Units);
        string line = Element is Block ? Invariant($"row {point.Row} of {whole}") : whole;
        return $"{line} at {distance} along it";
    }

    private double HighestAtStart(int station) => laid.Reduced.Stations[station].Highest.Pressure;

    private IrrigatorPoint PeakAt(int index)
    {
        Station station = laid.Reduced.Stations[index];
        double rise = model.Joints[laid.Joints[index]].MaxHead - station.Head;
        return station.Highest with { Pressure = station.Highest.Pressure + rise };
    }

    private IrrigatorPoint TroughAt(int index)
    {
        Station station = laid.Reduced.Stations[index];
        double drop = station.Head - model.Joints[laid.Joints[index]].MinHead;
        return station.Lowest with { Pressure = station.Lowest.Pressure - drop };
    }

    /// <summary>An extreme between the ends of a span is reported at the nearer of its two stations.</summary>
    private SpanExtremes ExtremesOf(LaidSpan laidSpan)
    {
        PipeSpan span = laidSpan.Span;
        List<IrrigatorPoint> peaks = [PeakAt(span.From), PeakAt(span.To)];
        List<IrrigatorPoint> troughs = [TroughAt(span.From), TroughAt(span.To)];
        double cavity = Math.Max(model.Joints[laidSpan.From].LargestCavity, model.Joints[laidSpan.To].LargestCavity);
        Station from = laid.Reduced.Stations[span.From];
        Station to = laid.Reduced.Stations[span.To];
        int reaches = laidSpan.Grid?.Reaches ?? 0;
        for (int reach = 1; reach < reaches; reach++)
        {
            int point = laidSpan.Grid!.FirstPoint + reach;
            double share = (double)reach / reaches;
            double steadyHead = double.Lerp(from.Head - laidSpan.FixedLoss, to.Head, share);
            double highest = double.Lerp(from.Highest.Pressure, to.Highest.Pressure, share);
            double lowest = double.Lerp(from.Lowest.Pressure, to.Lowest.Pressure, share);
            Station nearer = share < 0.5 ? from : to;
            peaks.Add(nearer.Highest with { Pressure = highest + model.Grid.MaxHeads[point] - steadyHead });
            troughs.Add(nearer.Lowest with { Pressure = lowest + model.Grid.MinHeads[point] - steadyHead });
            cavity = Math.Max(cavity, model.Grid.LargestCavities.GetValueOrDefault(point));
        }

        IrrigatorPoint peak = peaks.MaxBy(point => point.Pressure);
        return new SpanExtremes(peak, troughs.MinBy(point => point.Pressure), cavity, span.Pipe.Rating);
    }

    private sealed record SpanExtremes(IrrigatorPoint Peak, IrrigatorPoint Trough, double LargestCavity, double Rating);
}
