using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>Gathers the outlets and the points of pipe that one <see cref="Station"/> stands for.</summary>
/// <param name="head">The station's head at the start, m.</param>
internal sealed class StationBuilder(double head)
{
    private readonly List<OutletSums> groups = [];
    private IrrigatorPoint highest = new(double.NegativeInfinity, 0, double.NaN);
    private IrrigatorPoint lowest = new(double.PositiveInfinity, 0, double.NaN);

    public void AddPoint(IrrigatorPoint point)
    {
        if (point.Pressure > highest.Pressure)
        {
            highest = point;
        }

        if (point.Pressure < lowest.Pressure)
        {
            lowest = point;
        }
    }

    /// <summary>
    /// Adds an outlet with the pressure at its nozzle. Outlets that give water, that are dry and that suck water in are
    /// kept apart, since no one pressure would describe them all.
    /// </summary>
    public void AddOutlet(OutletLaw law, double pressure, double flow)
    {
        OutletSums sums = SumsOf(law, Math.Sign(flow));
        sums.Count++;
        sums.Flow += flow;
        sums.Pressure += pressure;
    }

    public Station Build() => new(head, highest, lowest, groups.Select(GroupOf).ToArray());

    private OutletSums SumsOf(OutletLaw law, int direction)
    {
        foreach (OutletSums known in groups)
        {
            if (known.Law == law && known.Direction == direction)
            {
                return known;
            }
        }

        var added = new OutletSums(law, direction);
        groups.Add(added);
        return added;
    }

    /// <summary>The group must give exactly the steady flow of its outlets, or the run would not start still.</summary>
    private OutletGroup GroupOf(OutletSums sums)
    {
        double meanPressure = sums.Pressure / sums.Count;
        if (sums.Direction == 0)
        {
            return new OutletGroup(sums.Law, head - meanPressure, sums.Count, Flow: 0);
        }

        double countAtMeanPressure = sums.Flow / sums.Law.Flow(meanPressure, out _);
        if (countAtMeanPressure / sums.Count is > 0.5 and < 2)
        {
            return new OutletGroup(sums.Law, head - meanPressure, countAtMeanPressure, sums.Flow);
        }

        // The mean pressure says little about outlets that are just opening, where the law is steep. Such outlets keep
        // their true count, and get the pressure that gives their mean flow.
        double pressure = sums.Direction * sums.Law.PressureFor(Math.Abs(sums.Flow) / sums.Count);
        return new OutletGroup(sums.Law, head - pressure, sums.Count, sums.Flow);
    }

    /// <summary>Sums over the outlets of one law whose flows have one sign.</summary>
    private sealed class OutletSums(OutletLaw law, int direction)
    {
        public OutletLaw Law => law;

        public int Direction => direction;

        public int Count { get; set; }

        public double Flow { get; set; }

        public double Pressure { get; set; }
    }
}
