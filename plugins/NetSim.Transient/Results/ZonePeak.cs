using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>The highest pressure in a lumped block or lateral: at its inlet unless its own valve stands between, and at its mean outlet.</summary>
internal sealed record ZonePeak(string Id, double Inlet, double Inside, double Rating, double Excess)
{
    public static ZonePeak Of(Simulation run, int index, int joint)
    {
        (Circuit circuit, ExpandedIrrigator zone, Joint[] joints, LumpedZone lumped) = (
            run.Start.Compiled.Circuit,
            run.Start.Compiled.Irrigators[index],
            run.Model.Joints.All,
            run.Start.Zones[index]!
        );
        Joint inlet = joints[zone.Inlet];
        double inside =
            joints[joint].Highest
            - lumped.Outlets.Select(group => group.Nozzle - group.Law.Type.Riser).DefaultIfEmpty(inlet.Level).Min();
        double atInlet = run.Scenario.Zones.ContainsKey(index) ? double.NaN : inlet.Highest - inlet.Level;
        double rating = Enumerable
            .Range(zone.Lines.Start, zone.Lines.Count)
            .SelectMany(line => circuit.Lines[line].Shape.Runs)
            .Select(part => part.Reach.Type.Rating ?? double.NaN)
            .Concat(
                Enumerable
                    .Range(zone.Edges.Start, zone.Edges.Count)
                    .Select(edge => circuit.Pipe[edge]!.Type.Rating ?? double.NaN)
            )
            .Aggregate(double.MinNumber);

        // The first rows see what the inlet does.
        return new ZonePeak(zone.Element.Id, atInlet, inside, rating, double.MaxNumber(atInlet, inside) - rating);
    }
}
