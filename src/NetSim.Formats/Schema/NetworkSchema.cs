using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>The network file, which YAML and <c>.nsim</c> share: its top-level keys and its sections.</summary>
internal static class NetworkSchema
{
    /// <summary>Raised when an older NetSim would misread a file. A new key needs no new version: an older one refuses it by name.</summary>
    public const int Version = 1;

    public static Section[] Sections { get; } =
    [
        Section.Of("pipe_types", TypeShapes.PipeTypes),
        Section.Of("outlet_types", TypeShapes.OutletTypes),
        Section.Of("reservoirs", NodeShapes.Reservoirs),
        Section.Of("tanks", NodeShapes.Tanks),
        Section.Of("junctions", NodeShapes.Junctions),
        Section.Of("pumps", LinkShapes.Pumps),
        Section.Of("pipes", LinkShapes.Pipes),
        Section.Of("valves", LinkShapes.Valves),
        Section.Of("laterals", IrrigatorShapes.Laterals),
        Section.Of("blocks", IrrigatorShapes.Blocks),
        Section.Of("devices", Devices),
        Section.Of("controls", LinkShapes.Controls),
        Section.Of("shifts", Shifts),
        Section.Of("studies", Studies),
    ];

    public static Codec<Coordinates> CoordinateSystems { get; } =
        new ChoiceCodec<Coordinates>(
            ["metres", "feet", "degrees", "meters"],
            [Coordinates.Metres, Coordinates.Feet, Coordinates.Degrees, Coordinates.Metres]
        );

    public static Shape<NetworkSettings> Settings { get; } =
        new Shape<NetworkSettings>(new())
            .Optional("name", Text, x => x.Name, (x, v) => x with { Name = v })
            .Optional(
                "units",
                new ChoiceCodec<UnitSystem>(["metric", "us"], [UnitSystem.Metric, UnitSystem.US]),
                x => x.DisplayUnits,
                (x, v) => x with { DisplayUnits = v }
            )
            .Optional("friction", Friction, x => x.Friction, (x, v) => x with { Friction = v })
            .Optional("water", WaterShape(), x => x.Water, (x, v) => x with { Water = v })
            .Optional("coordinates", CoordinateSystems, x => x.Coordinates, (x, v) => x with { Coordinates = v })
            .Optional("crs", Text, x => x.Crs, (x, v) => x with { Crs = v })
            .Optional("terrain", new TerrainCodec(), x => x.Terrain, (x, v) => x with { Terrain = v })
            .Optional(
                "pressure_driven",
                PressureDrivenShape(),
                x => x.PressureDriven,
                (x, v) => x with { PressureDriven = v }
            )
            .Optional(
                "epanet_units",
                new ChoiceCodec<EpanetFlowUnit>(EpanetFlowUnits.Names, Enum.GetValues<EpanetFlowUnit>()),
                x => x.EpanetUnits,
                (x, v) => x with { EpanetUnits = v }
            )
            .Optional("data", Data, x => x.Data, (x, v) => x with { Data = v })
            .Skipping(["netsim", "base", .. Sections.Select(section => section.Key)]);

    public static bool IsSection(string key) =>
        Sections.Any(section => section.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    public static string Newer(int version) =>
        $"the file has format version {version}, which is newer than this NetSim reads (up to {Version}). Upgrade NetSim to open it.";

    /// <summary>Adds the key that every element has.</summary>
    public static Shape<T> WithData<T>(this Shape<T> shape)
        where T : Element => shape.Optional("data", Data, x => x.Data, (x, v) => (T)((Element)x with { Data = v }));

    private static Shape<Water> WaterShape() =>
        new Shape<Water>(new())
            .Optional(
                "temperature",
                new QuantityCodec(UnitChoice.Temperature),
                x => x.Temperature,
                (x, v) => x with { Temperature = v }
            )
            .Optional(
                "viscosity",
                new QuantityCodec(UnitChoice.Viscosity),
                x => x.Viscosity,
                (x, v) => x with { Viscosity = v }
            );

    private static Shape<PressureDrivenDemand> PressureDrivenShape() =>
        new Shape<PressureDrivenDemand>(new() { Required = double.NaN })
            .Required("required", Head, x => x.Required, (x, v) => x with { Required = v })
            .Optional("minimum", Head, x => x.Minimum, (x, v) => x with { Minimum = v })
            .Optional("exponent", Number, x => x.Exponent, (x, v) => x with { Exponent = v });

    private static KindCodec<Device> Devices()
    {
        var kinds = new KindCodec<Device>();
        foreach (DeviceKind kind in DeviceKind.All)
        {
            Shape<Device> shape = new Shape<Device>(
                new()
                {
                    Id = "",
                    Kind = kind.Name,
                    At = "",
                }
            ).Required("at", Text, x => x.At, (x, v) => x with { At = v });
            foreach ((string key, UnitChoice units, _, _, _) in kind.Values)
            {
                shape.Optional(
                    key,
                    new QuantityCodec(units),
                    x => x.Values.TryGetValue(key, out double v) ? v : null,
                    (x, v) => x with { Values = x.Values.SetItem(key, v) }
                );
            }

            kinds.Add(kind.Name, shape.WithData(), device => device.Kind == kind.Name);
        }

        return kinds;
    }

    private static Shape<Shift> Shifts() =>
        new Shape<Shift>(new() { Id = "", Run = [] })
            .Required("run", new ListCodec<string>(Text, loneItem: true), x => x.Run, (x, v) => x with { Run = v })
            .Optional(
                "duration",
                new QuantityCodec(UnitChoice.Hours),
                x => x.Duration,
                (x, v) => x with { Duration = v }
            )
            .WithData();

    private static Shape<Study> Studies() =>
        new Shape<Study>(new() { Id = "", Solver = "" })
            .Required("solver", Text, x => x.Solver, (x, v) => x with { Solver = v })
            .WithData()
            .Rest(x => x.Options, (x, v) => x with { Options = v });
}
