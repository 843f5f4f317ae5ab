using System.Collections.Immutable;
using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>A kind of protection, with one size to find. For the kind "slower closing" that is a time, and there is no device.</summary>
/// <param name="Kind">As in the network file.</param>
/// <param name="FitsPractice">Whether the station is in the range for which practice suggests it.</param>
/// <param name="Dimension">Of its size.</param>
/// <param name="Least">The smallest size worth trying.</param>
/// <param name="Most">The largest.</param>
/// <param name="Devices">What to add for a size.</param>
internal sealed record Remedy(
    string Kind,
    bool FitsPractice,
    Dimension Dimension,
    double Least,
    double Most,
    Func<double, IEnumerable<Device>> Devices
)
{
    public const string SlowerClosing = "slower-closing";
    public const string ReverseFlow = "reverse-flow";

    public Measure Measure =>
        Dimension switch
        {
            Dimension.Volume => SurgeMeasures.Volume,
            Dimension.Area => SurgeMeasures.Area,
            Dimension.Time => SurgeMeasures.Step,
            Dimension.Length => Measure.Diameter,
            _ => Measure.Count,
        };
}

/// <summary>The remedies for one scene, with the ranges and first sizes of pump-station practice.</summary>
internal static class Remedies
{
    public static IEnumerable<Remedy> For(SurgeReport bare, MainLine main, int joint)
    {
        (StartingState start, Scenario scenario) = (bare.Run.Start, bare.Run.Scenario);
        (double q, double d, double h, double area, string at) = (
            main.Flow,
            main.Diameter,
            main.Pressure,
            Physics.AreaOf(main.Diameter),
            start.Network.Nodes[joint].Id
        );
        (double pressure, double held) = (
            start.Heads[joint] - start.Compiled.Circuit.Elevation[joint],
            Math.Max(q, 0.1 * area) * main.Phase
        );
        string[] pumps = [.. scenario.Trips.Keys.Select(link => start.Network.Links[link].Id)];
        double limit = bare.Pipes.Select(pipe => pipe.Limit).Aggregate(double.NaN, double.MinNumber),
            opens = Math.Max(double.MinNumber(1.15 * pressure, double.Lerp(pressure, limit, 0.5)), pressure + 1);

        yield return new("air-vessel", q < 1 && d < 0.8 && h > 50, Dimension.Volume, held / 100, 60 * held, size =>
            [
                Make(
                    "air-vessel",
                    at,
                    ("volume", size),
                    ("air", size / 3),
                    ("diameter", d / 3.5),
                    ("inflow_loss", 2.5),
                    ("outflow_loss", 0.5)
                ),
            ]
        );
        yield return new(
            "relief-valve",
            q < 0.5 && d < 0.5 && h is >= 20 and <= 50,
            Dimension.Length,
            d / 16,
            d,
            size =>
                [
                    Make(
                        "relief-valve",
                        at,
                        ("diameter", size),
                        ("opens_at", opens),
                        ("closes_at", double.Lerp(pressure, opens, 0.5)),
                        ("delay", 0.05)
                    ),
                ]
        );
        if (pressure > 0)
        {
            string kind = q > 1 && d > 1 ? "surge-tank" : "standpipe";
            yield return new(kind, h < 25 && (q > 1 == d > 1), Dimension.Area, area / 4, 400 * area, size =>
                [Make(kind, at, ("area", size))]
            );
        }

        string[] crests =
        [
            .. bare
                .Pipes.Where(pipe => pipe.Shortfall > 0)
                .SelectMany(pipe => new[] { start.Compiled.Circuit.From[pipe.Pipe.Link], pipe.Pipe.To })
                .Distinct()
                .Where(node =>
                    start.Network.Nodes[node] is Junction
                    && start.Heads[node] > start.Compiled.Circuit.Elevation[node]
                    && bare.Run.Model.Joints.All[node].Lowest < start.Compiled.Circuit.Elevation[node]
                )
                .Take(20)
                .Select(node => start.Network.Nodes[node].Id),
        ];
        if (crests.Length > 0)
        {
            yield return new("air-valve", true, Dimension.Length, d / 30, d / 2, size =>
                crests.Select(node =>
                    Make("air-valve", node, ("inflow_diameter", size), ("outflow_diameter", size / 10))
                )
            );
        }

        if (scenario.Stroke > 0)
        {
            yield return new(
                Remedy.SlowerClosing,
                true,
                Dimension.Time,
                scenario.Stroke,
                Math.Max(60 * main.Phase, 20 * scenario.Stroke),
                _ => []
            );
        }

        if (pumps.Length > 0)
        {
            yield return new(
                Remedy.ReverseFlow,
                q > 2 && d > 1 && h < 20,
                Dimension.Number,
                pumps.Length,
                pumps.Length,
                _ => []
            );
            yield return new(
                "two-stage-check-valve",
                q is >= 0.5 and <= 3 && d is >= 0.5 and <= 1 && h > 50,
                Dimension.Time,
                1.1 * main.Phase,
                40 * main.Phase,
                size => pumps.Select(pump => Make("two-stage-check-valve", pump, ("closing_time", size)))
            );
            yield return new("bypass", q > 0.5 && d > 0.5 && h > 50, Dimension.Length, d / 12, d / 2, size =>
                pumps.Select(pump => Make("bypass", pump, ("diameter", size)))
            );
            string[] later =
            [
                .. main
                    .Links.Where(step => step.IsForward && start.Network.Links[step.Link] is Pipe)
                    .Skip(1)
                    .Select(step => start.Network.Links[step.Link].Id),
            ];
            if (later.Length > 0)
            {
                yield return new(
                    "check-valve",
                    q < 2 && d < 1 && h > 100,
                    Dimension.Number,
                    1,
                    Math.Min(later.Length, 4),
                    count =>
                        Enumerable
                            .Range(1, (int)count)
                            .Select(index => later[Math.Min(index * later.Length / ((int)count + 1), later.Length - 1)])
                            .Distinct()
                            .Select(pipe => Make("check-valve", pipe))
                );
            }
        }

        Device Make(string kind, string place, params (string Key, double Value)[] values) =>
            new()
            {
                Id = Enumerable
                    .Range(1, 1000)
                    .Select(copy => $"{kind}-{place}{new string('+', copy - 1)}")
                    .First(id => start.Network.Devices.Find(id) is null),
                Kind = kind,
                At = place,
                Values = values.ToImmutableDictionary(value => value.Key, value => Tidy(value.Value, 3)),
            };
    }

    /// <summary>Rounds up to so many significant digits.</summary>
    public static double Tidy(double value, int digits)
    {
        int places = digits - 1 - (int)Math.Floor(Math.Log10(value));
        return places >= 0
            ? Math.Ceiling((value * Math.Pow(10, places)) - 1e-6) / Math.Pow(10, places)
            : Math.Ceiling(value / Math.Pow(10, -places)) * Math.Pow(10, -places);
    }
}
