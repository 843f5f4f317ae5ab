using NetSim.Tests;

namespace NetSim.Benchmarks;

/// <summary>The benchmark's farm outlet by outlet, as EPANET input. It knows only the kinds of element that this farm has.</summary>
internal static class FlatFile
{
    public static void Write(Network farm, string path)
    {
        var flat = WrittenOut.Of(farm);
        var outlet = flat.OutletTypes.Single();
        using var file = new StreamWriter(path);
        Section("JUNCTIONS", flat.Nodes.OfType<Junction>().Select(node => $"{node.Id} {node.Elevation:0.####}"));
        Section("RESERVOIRS", flat.Nodes.OfType<Reservoir>().Select(node => $"{node.Id} {node.Head}"));
        Section("PIPES", flat.Links.OfType<Pipe>().Select(pipe =>
            $"{pipe.Id} {pipe.From} {pipe.To} {pipe.Length:0.####} {flat.TypeOf(pipe).Diameter * 1000:0.###} {flat.TypeOf(pipe).Roughness * 1000:0.#####} {pipe.MinorLoss}"));
        Section("PUMPS", flat.Links.OfType<Pump>().Select(pump => $"{pump.Id} {pump.From} {pump.To} HEAD {pump.Id}"));
        Section("CURVES", flat.Links.OfType<Pump>().SelectMany(pump => pump.Curve.Select(point => $"{pump.Id} {point.X * 1000} {point.Y}")));
        Section("VALVES", flat.Links.OfType<PressureReducingValve>().Select(valve => $"{valve.Id} {valve.From} {valve.To} {valve.Diameter * 1000} PRV {valve.Pressure}"));
        Section("EMITTERS", flat.Nodes.Where(node => node is Junction { Outlet: not null }).Select(node => $"{node.Id} {outlet.Flow * 1000 / Math.Pow(outlet.At.Value, outlet.Exponent.Value):G7}"));
        Section("OPTIONS", ["UNITS LPS", "HEADLOSS D-W", "VISCOSITY 1.004e-6", $"EMITTER EXPONENT {outlet.Exponent}"]);

        void Section(string name, IEnumerable<string> lines)
        {
            foreach (var line in lines.Prepend($"[{name}]"))
            {
                file.WriteLine(line);
            }
        }
    }
}
