namespace NetSim.Hydraulics;

/// <summary>The measures of uniformity that need the mean first, as shares of 1.</summary>
internal readonly record struct FlowSpread(double LowQuarter, double Christiansen);

/// <summary>A second pass over the outlets, for each zone and for the farm. Flows count as shares of their nominal ones.</summary>
internal sealed class FlowSpreads
{
    private readonly SteadySurvey survey;

    public FlowSpreads(SteadySurvey survey, int workers, int longest, CancellationToken cancellation)
    {
        this.survey = survey;
        Zones = new FlowSpread[survey.Zones.Length];
        var desks = new Desk?[workers];
        Workers.Run(
            workers,
            Zones.Length,
            (worker, zone) =>
                Zones[zone] = Measure(survey.Zones[zone], desks[worker] ??= new Desk(survey.Farm, longest)),
            cancellation
        );

        Histogram farm = desks[0]?.Farm ?? new Histogram(survey.Farm);
        for (int worker = 1; worker < workers; worker++)
        {
            farm.Add(desks[worker]?.Farm);
        }

        OutletLaw?[] laws = survey.State.Compiled.Circuit.Outlet;
        for (int node = 0; node < survey.Outflow.Length && survey.JunctionOutlets.Count > 0; node++)
        {
            if (laws[node] is { } law && survey.State.Pressure(node) is var pressure && !double.IsNaN(pressure))
            {
                farm.Add(
                    OutletTally.Delivered(law, pressure - law.Type.Riser, survey.State.Solution.OutletFlow(node))
                        / law.DesignFlow
                );
            }
        }

        Farm = farm.Spread();
    }

    public FlowSpread[] Zones { get; }

    public FlowSpread Farm { get; }

    private FlowSpread Measure(ZoneSurvey zone, Desk desk)
    {
        (Histogram own, Histogram farm, double[] heads, double[] flows) = (
            desk.Zone,
            desk.Farm,
            desk.Heads,
            desk.Flows
        );
        own.Reset(zone.Outlets);
        for (int line = zone.Zone.Lines.Start; line < zone.Zone.Lines.End; line++)
        {
            (_, _, LineShape shape, double level, _) = survey.State.Compiled.Circuit.Lines[line];
            foreach (
                LineRun run in survey.State.Solution.ReadLine(
                    line,
                    new(heads, 0, shape.Count),
                    new(flows, 0, shape.Count + 1)
                )
                    ? shape.Runs
                    : []
            )
            {
                (double perFlow, bool allWet) = (1 / run.Outlet.DesignFlow, zone.Outlets.Dry == 0);
                for (int at = run.Start, end = Math.Min(run.End, shape.OutletCount); at < end; at++)
                {
                    double flow = flows[at] - flows[at + 1];
                    double share =
                        perFlow
                        * (
                            allWet
                                ? flow
                                : OutletTally.Delivered(
                                    run.Outlet,
                                    heads[at] - (level + shape.Rise(run, at) + run.Outlet.Type.Riser),
                                    flow
                                )
                        );
                    own.Add(share);
                    farm.Add(share);
                }
            }
        }

        return own.Spread();
    }

    private sealed class Desk(in OutletTally farm, int longest)
    {
        public Histogram Farm { get; } = new(farm);

        public Histogram Zone { get; } = new(farm);

        public double[] Heads { get; } = new double[longest];

        public double[] Flows { get; } = new double[longest + 1];
    }

    /// <summary>
    /// Finds the lowest quarter without sorting. Values are whole steps of the range, so their sums are the same in any order. Only
    /// the bin in which the quarter ends is averaged, which errs by less than its width, and usually by a thousandth of that.
    /// </summary>
    private sealed class Histogram
    {
        private const int BinBits = 12;
        private const int StepBits = 34;
        private const long Steps = 1L << StepBits;

        private readonly long[] bins = new long[2 << BinBits];
        private double least;
        private double stepsPerShare;
        private long meanStep;
        private long deviation;
        private OutletTally tally;

        public Histogram(in OutletTally tally) => Reset(tally);

        public void Reset(in OutletTally outlets)
        {
            Array.Clear(bins);
            (tally, least, deviation) = (outlets, outlets.LeastShare, 0);
            stepsPerShare = (Steps - 1) / Math.Max(outlets.MostShare - least, 1e-9);
            meanStep = outlets.Count == 0 ? 0 : (long)((outlets.MeanShare - least) * stepsPerShare);
        }

        [System.Runtime.CompilerServices.MethodImpl(
            System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining
        )]
        public void Add(double share)
        {
            double place = (share - least) * stepsPerShare;
            long step = double.ConvertToIntegerNative<long>(
                    place < 0 ? 0
                    : place > Steps - 1 ? Steps - 1
                    : place
                ),
                bin = 2 * (step >> (StepBits - BinBits)),
                off = step - meanStep;
            bins[bin]++;
            bins[bin + 1] += step;
            deviation += (off ^ (off >> 63)) - (off >> 63);
        }

        public void Add(Histogram? other)
        {
            deviation += other?.deviation ?? 0;
            for (int bin = 0; bin < other?.bins.Length; bin++)
            {
                bins[bin] += other.bins[bin];
            }
        }

        public FlowSpread Spread()
        {
            if (!(tally.MeanShare > 0))
            {
                return tally.Count == 0 ? new FlowSpread(double.NaN, double.NaN) : default;
            }

            (double wanted, double sum) = (tally.Count / 4.0, 0);
            for (int bin = 0; bin < bins.Length && wanted > 0; bin += 2)
            {
                double taken = Math.Min(wanted, bins[bin]);
                (wanted, sum) = (wanted - taken, taken == 0 ? sum : sum + (bins[bin + 1] * taken / bins[bin]));
            }

            return new FlowSpread(
                (least + (sum / (tally.Count / 4.0) / stepsPerShare)) / tally.MeanShare,
                1 - (deviation / stepsPerShare / tally.Count / tally.MeanShare)
            );
        }
    }
}
