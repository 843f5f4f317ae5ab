namespace NetSim.Formats;

/// <summary>
/// The <c>.prj</c> file in which a GIS saves the coordinate system of the file that has the same name.
/// </summary>
/// <param name="File">The <c>.prj</c> file itself.</param>
/// <param name="Places">The system of the places.</param>
/// <param name="LevelUnit">The length of the unit of the levels, m, or null if the file gives none.</param>
internal sealed record PrjFile(string File, CoordinateSystem Places, double? LevelUnit)
{
    /// <summary>
    /// The feet of all nations are within this share of each other, and files round a degree by less.
    /// </summary>
    private const double UnitTolerance = 1e-4;

    /// <summary>
    /// How the names of methods begin that are made for maps of the world, in lower case and with only their letters.
    /// </summary>
    private static readonly string[] StretchingMethods =
    [
        "mercator",
        "popularvisualisation",
        "equirectangular",
        "equidistantcylindrical",
        "platecarree",
        "sinusoidal",
    ];

    /// <summary>
    /// Reads the <c>.prj</c> file beside a file. The result is null if there is none that can be used.
    /// </summary>
    /// <param name="dataPath">The file that the <c>.prj</c> file would describe.</param>
    /// <param name="findings">Gets a warning for a <c>.prj</c> file that is not understood.</param>
    /// <exception cref="InputException">The system is one in which lengths or levels would come out wrong.</exception>
    public static PrjFile? Beside(string dataPath, List<Finding> findings)
    {
        string stem = Path.ChangeExtension(dataPath, null);
        string[] candidates = [$"{stem}.prj", $"{stem}.PRJ", $"{dataPath}.prj"];
        if (Array.Find(candidates, System.IO.File.Exists) is not { } path)
        {
            return null;
        }

        string text = SideFile.ReadText(path).Trim();
        if (text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase))
        {
            CoordinateSystem named = KnownSystems.Named(text);
            return named.StretchesLengths ? throw Stretching(path, text) : new PrjFile(path, named, LevelUnit: null);
        }

        PrjDefinition? definition = WktReader.Read(text)
            ?? KeywordPrjReader.ReadArcInfo(text)
            ?? KeywordPrjReader.ReadProj(text);
        if (definition is null)
        {
            ReportNotUnderstood(path, text, findings);
            return null;
        }

        RefuseUnusable(definition, path);
        return new PrjFile(path, SystemOf(definition, path), definition.LevelUnit);
    }

    /// <summary>
    /// A damaged file is passed over, unless its words show that the usual assumptions would be wrong.
    /// </summary>
    private static void ReportNotUnderstood(string path, string text, List<Finding> findings)
    {
        const string Remedy = "Save it again from the GIS, or take it away.";
        string[] tellingWords = ["foot", "feet", "pseudo", "web_mercator"];
        if (Array.Find(tellingWords, word => text.Contains(word, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            throw new InputException(
                $"{path} cannot be read as a coordinate system, and speaks of '{found}'. {Remedy}"
            );
        }

        string message = $"{path} cannot be read as a coordinate system, and is not used. {Remedy}";
        findings.Add(Finding.Warning(SystemStatement.FindingCode, element: null, message));
    }

    private static void RefuseUnusable(PrjDefinition definition, string path)
    {
        // A Mercator grid that was made for one country near the equator has a false origin, and keeps lengths there.
        string method = string.Concat(definition.Method.Where(char.IsLetter));
        bool isForWorld = definition.Grid is null or { FalseEasting: 0, FalseNorthing: 0 };
        if (
            isForWorld
            && Array.Exists(StretchingMethods, start => method.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw Stretching(path, $"{definition.Name}, by the method {definition.Method}");
        }

        if (definition.HasDepths)
        {
            throw new InputException(
                $"{path} says that the terrain holds depths. Save it with heights in their place."
            );
        }

        if (definition.LevelUnit <= 0)
        {
            throw new InputException($"{path} gives the levels a unit that has no length. Save it again from the GIS.");
        }
    }

    private static InputException Stretching(string path, string name) =>
        new(
            $"{path} names a projection that stretches lengths, as Web Mercator does: {name}. "
                + "Reproject the terrain to UTM, or to longitude and latitude."
        );

    private static CoordinateSystem SystemOf(PrjDefinition definition, string path)
    {
        Coordinates? unit = UnitOf(definition, path);
        string? code = definition.Code;
        if (code is null && unit == Coordinates.Metres && definition is { Datum: { } datum, Grid: { } grid })
        {
            code = KnownSystems.FindCode(datum, grid);
        }

        return new CoordinateSystem(code is null ? definition.Name : $"{definition.Name} ({code})")
        {
            Code = code,
            Unit = unit,
            UnitLength = unit == Coordinates.Feet && !definition.IsUnitRough ? definition.UnitSize : null,
            Datum = definition.Datum,
            Grid = definition.Grid,
        };
    }

    private static Coordinates? UnitOf(PrjDefinition definition, string path)
    {
        if (definition.UnitSize is not { } size)
        {
            return definition.IsGeographic ? Coordinates.Degrees : null;
        }

        if (Math.Abs(size - 1) < UnitTolerance)
        {
            return definition.IsGeographic ? Coordinates.Degrees : Coordinates.Metres;
        }

        if (!definition.IsGeographic && Math.Abs((size / UnitTable.Foot) - 1) < UnitTolerance)
        {
            return Coordinates.Feet;
        }

        throw new InputException(
            $"{path} is in {definition.Name}, whose unit is not the metre, the foot or the degree. "
                + "Reproject the terrain to UTM, or to longitude and latitude."
        );
    }
}
