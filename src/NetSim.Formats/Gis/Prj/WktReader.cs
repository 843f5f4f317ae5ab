namespace NetSim.Formats;

/// <summary>
/// Reads a coordinate system from well-known text, in ESRI's dialect or in the OGC's versions 1 and 2. The three have
/// different keywords for the same things, so each search here lists them all.
/// </summary>
internal static class WktReader
{
    /// <summary>A datum that must be shifted by more than this to reach WGS 84 is not near it, m.</summary>
    private const double LargestNearShift = 3;

    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
    private static readonly string[] Geographic = ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];
    private static readonly string[] Local = ["LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];
    private static readonly string[] Vertical = ["VERTCS", "VERT_CS", "VERTCRS", "VERTICALCRS"];
    private static readonly string[] Units = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];

    /// <summary>The definition, or null if the text is not the WKT of a coordinate system.</summary>
    public static PrjDefinition? Read(string text)
    {
        WktNode? root = WktNode.Parse(text);
        WktNode? horizontal = root?.Find([.. Projected, .. Geographic, .. Local]);
        if (root is null || horizontal is null)
        {
            return null;
        }

        bool isGeographic = Geographic.Contains(horizontal.Keyword);
        double? unitSize = UnitOf(horizontal);
        WktNode? vertical = root.Find(Vertical);
        WktNode? method = horizontal.Find("PROJECTION", "METHOD");
        return new PrjDefinition(horizontal.Name)
        {
            Code = CodeOf(horizontal),
            IsGeographic = isGeographic,
            UnitSize = isGeographic ? unitSize * 180 / Math.PI : unitSize,
            Datum = Local.Contains(horizontal.Keyword) ? null : ReadDatum(horizontal),
            Method = method?.Name ?? "",
            Grid = method is null ? null : ReadGrid(horizontal, unitSize ?? 1),
            LevelUnit = vertical is null ? UnitOfThirdAxis(horizontal) : UnitOf(vertical),
            HasDepths = vertical is not null && PointsDown(vertical),
        };
    }

    /// <summary>The size of a system's unit, in metres or radians. Version 2 may give it inside each axis.</summary>
    private static double? UnitOf(WktNode system)
    {
        WktNode? unit = system.Child("AXIS")?.Child(Units) ?? system.Child(Units);
        return unit?.Number(1);
    }

    /// <summary>A system may have heights as its own third axis, whose unit ESRI writes as <c>LINUNIT</c>.</summary>
    private static double? UnitOfThirdAxis(WktNode system)
    {
        WktNode? upward = system.Children.Find(child => IsAxis(child, "up"));
        return (upward?.Child(Units) ?? system.Child("LINUNIT"))?.Number(1);
    }

    private static bool IsAxis(WktNode node, string direction) =>
        node.Keyword == "AXIS" && node.Values.Skip(1).Contains(direction, StringComparer.OrdinalIgnoreCase);

    /// <summary>The OGC gives the direction of the axis, and ESRI a parameter that is −1 for depths.</summary>
    private static bool PointsDown(WktNode vertical) =>
        vertical.Children.Exists(child => IsAxis(child, "down")) || Parameter(vertical, "direction")?.Number(1) < 0;

    private static string? CodeOf(WktNode system) =>
        system.Child("AUTHORITY", "ID") is { Values: [string register, string number, ..] }
        && register.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
            ? $"EPSG:{number}"
            : null;

    private static Datum? ReadDatum(WktNode system)
    {
        if (system.Find("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF") is not { } node)
        {
            return null;
        }

        Datum datum = KnownDatums.Named(node.Name, node.Find("SPHEROID", "ELLIPSOID")?.Number(1));
        if (datum.IsNearWgs84 is not null || node.Child("TOWGS84") is not { } shift)
        {
            return datum;
        }

        // The first three numbers are the shift of the earth's centre, m.
        double?[] offsets = [shift.Number(0), shift.Number(1), shift.Number(2)];
        bool isShifted = Array.Exists(offsets, offset => Math.Abs(offset ?? 0) > LargestNearShift);
        return isShifted ? datum with { IsNearWgs84 = false } : datum;
    }

    /// <summary>A parameter that the text leaves out is zero.</summary>
    private static MapGrid ReadGrid(WktNode system, double unitLength)
    {
        WktNode holder = system.Child("CONVERSION") ?? system;
        return new MapGrid(
            Longitude: Angle(Parameter(holder, "centralmeridian", "longitudeof")),
            Latitude: Angle(
                Parameter(
                    holder,
                    "latitudeoforigin",
                    "latitudeofnatural",
                    "latitudeoffalse",
                    "latitudeofcent",
                    "latitudeofprojection"
                )
            ),
            FalseEasting: Length(Parameter(holder, "falseeasting", "eastingat"), unitLength),
            FalseNorthing: Length(Parameter(holder, "falsenorthing", "northingat"), unitLength),
            Scale: Parameter(holder, "scalefactor")?.Number(1)
        );
    }

    /// <summary>
    /// The first parameter whose name, in lower case and with only its letters, begins in one of these ways.
    /// </summary>
    private static WktNode? Parameter(WktNode holder, params string[] beginnings)
    {
        foreach (WktNode parameter in holder.Children.Where(child => child.Keyword == "PARAMETER"))
        {
            string key = string.Concat(parameter.Name.Where(char.IsLetter));
            if (Array.Exists(beginnings, beginning => key.StartsWith(beginning, StringComparison.OrdinalIgnoreCase)))
            {
                return parameter;
            }
        }

        return null;
    }

    /// <summary>
    /// A parameter in degrees. In version 2 a parameter may have its own unit, whose size is in radians.
    /// </summary>
    private static double Angle(WktNode? parameter)
    {
        double? degreesInUnit = parameter?.Child(Units)?.Number(1) * 180 / Math.PI;
        return (parameter?.Number(1) ?? 0) * (degreesInUnit ?? 1);
    }

    /// <summary>A parameter in metres. A parameter with no unit of its own is in the unit of the system.</summary>
    private static double Length(WktNode? parameter, double unitLength) =>
        (parameter?.Number(1) ?? 0) * (parameter?.Child(Units)?.Number(1) ?? unitLength);
}
