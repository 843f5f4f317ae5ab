namespace NetSim.Formats;

/// <summary>
/// The words that instruments and GIS programs put over the columns of a survey. A heading is a name, with perhaps a
/// qualifier in front and a qualifier and a unit behind, as in "Grid Northing (US survey foot)". Words are matched in
/// the form that <see cref="CsvTable.ColumnKey"/> gives: in lower case, and with only their letters and digits.
/// </summary>
internal static class SurveyVocabulary
{
    private static readonly string[] Prefixes =
    [
        "grid",
        "local",
        "utm",
        "wgs84",
        "ground",
        "point",
        "coord",
        "coordinate",
        "coordenada",
    ];

    /// <summary>The names of what levels are measured from, such as mean sea level.</summary>
    private static readonly string[] Datums =
    [
        "msl",
        "amsl",
        "asl",
        "snm",
        "navd88",
        "navd",
        "ngvd29",
        "ahd",
        "aod",
        "ngf",
        "nhn",
        "nap",
    ];

    private static readonly string[] Suffixes =
    [
        "coord",
        "coordinate",
        "grid",
        "utm",
        "wgs84",
        "egm96",
        "egm2008",
        .. Datums,
    ];

    /// <summary>No heading with a meaning is longer than this, so a title or a note is soon passed over.</summary>
    private const int LongestHeading = 48;

    /// <summary>The longest unit, "internationalfeet", has this many letters.</summary>
    private const int LongestUnit = 17;

    public static SurveyHeading Read(string text)
    {
        var heading = new SurveyHeading(text);
        string key = CsvTable.ColumnKey(text);
        if (key.Length is 0 or > LongestHeading || !char.IsLetter(key[0]))
        {
            return heading;
        }

        heading = WithName(heading, key) ?? WithNameAndEndings(heading, key) ?? WithUnitAmongWords(heading);

        // After a latitude or a longitude, the mark for feet means minutes of arc.
        return UnitWords.HasFootMark(text) && !heading.IsInDegrees
            ? heading with
            {
                UnitLength = UnitTable.Foot,
            }
            : heading;
    }

    /// <summary>Reads the cells of a header, in which one heading can change the sense of another.</summary>
    public static SurveyHeading[] ReadHeader(string[] cells)
    {
        SurveyHeading[] header = Array.ConvertAll(cells, Read);
        if (!Array.Exists(header, heading => IsLetterForHeight(heading, 'H')))
        {
            return header;
        }

        return Array.ConvertAll(header, heading =>
            heading with
            {
                IsEllipsoidalByCase = IsLetterForHeight(heading, 'h'),
            }
        );
    }

    public static bool IsDatum(string word) => Datums.Contains(word);

    /// <summary>True for a heading such as "Level (yd)", whose brackets hold nothing that is known.</summary>
    public static bool HasUnknownUnit(SurveyHeading heading)
    {
        string inBrackets = UnitWords.InBrackets(heading.Text);
        bool isKnown = heading.UnitLength is not null || heading.IsInDegrees || heading.IsEllipsoidal;
        return !isKnown && inBrackets.Length > 0 && !Suffixes.Contains(CsvTable.ColumnKey(inBrackets));
    }

    /// <summary>The heading with the unit that a word such as "ft" names, or null if the word is no unit.</summary>
    public static SurveyHeading? WithUnit(SurveyHeading heading, string key) =>
        key switch
        {
            "deg" or "degree" or "degrees" or "dd" or "decimaldegrees" => heading with { IsInDegrees = true },
            _ => UnitWords.LengthOf(key) is { } length ? heading with { UnitLength = length } : null,
        };

    private static bool IsLetterForHeight(SurveyHeading heading, char letter) =>
        heading.IsBareHeight && heading.Text[0] == letter && UnitWords.Split(heading.Text)[0] == "h";

    /// <summary>
    /// Takes a unit off the end of the key, and perhaps a qualifier that follows the unit, as in "m ASL".
    /// </summary>
    private static SurveyHeading? WithNameAndEndings(SurveyHeading heading, string key)
    {
        if (WithNameAndUnit(heading, key) is { } found)
        {
            return found;
        }

        foreach (string suffix in Suffixes)
        {
            if (
                key.EndsWith(suffix, StringComparison.Ordinal)
                && WithNameAndUnit(heading, key[..^suffix.Length]) is { } qualified
            )
            {
                return WithSuffix(qualified, suffix);
            }
        }

        return null;
    }

    private static SurveyHeading? WithNameAndUnit(SurveyHeading heading, string key)
    {
        for (int length = 1; length < key.Length && length <= LongestUnit; length++)
        {
            if (WithUnit(heading, key[^length..]) is not { } withUnit)
            {
                continue;
            }

            // The word "in" may stand before the unit, as in "Level in feet".
            string name = key[..^length];
            string nameWithoutIn = name.EndsWith("in", StringComparison.Ordinal) ? name[..^2] : name;
            if ((WithName(withUnit, name) ?? WithName(withUnit, nameWithoutIn)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>A heading with no known name may still give its unit, for a user who chooses that column.</summary>
    private static SurveyHeading WithUnitAmongWords(SurveyHeading heading)
    {
        string[] words = UnitWords.Split(heading.Text);
        for (int index = words.Length - 1; index >= 0; index--)
        {
            // QGIS numbers the columns that it samples from a raster, as in "DEM_ft1". A number before a unit, as in
            // "DEM_3ft", is the size of the raster's cells, and says nothing of the levels.
            string word = words[index].TrimEnd("0123456789".ToCharArray());
            if (WithUnit(heading, word) is { } withUnit)
            {
                return withUnit;
            }
        }

        return heading;
    }

    /// <summary>The heading with the meaning of a name that may have qualifiers, or null for an unknown name.</summary>
    private static SurveyHeading? WithName(SurveyHeading heading, string name)
    {
        if (WithBareName(heading, name) is { } bare)
        {
            return bare;
        }

        foreach (string prefix in Prefixes)
        {
            if (
                name.StartsWith(prefix, StringComparison.Ordinal)
                && WithName(heading, name[prefix.Length..]) is { } found
            )
            {
                return AsRare(found) with { IsBareHeight = found.IsBareHeight && prefix != "ground" };
            }
        }

        foreach (string suffix in Suffixes)
        {
            if (
                name.EndsWith(suffix, StringComparison.Ordinal)
                && WithBareName(heading, name[..^suffix.Length]) is { } found
            )
            {
                return WithSuffix(found, suffix);
            }
        }

        return null;
    }

    private static SurveyHeading WithSuffix(SurveyHeading heading, string suffix) =>
        AsRare(heading) with
        {
            IsBareHeight = heading.IsBareHeight && !IsDatum(suffix),
        };

    private static SurveyHeading AsRare(SurveyHeading heading) =>
        heading.Rank == HeadingRank.LastResort ? heading : heading with { Rank = HeadingRank.Rare };

    /// <summary>"RL" is a reduced level, and "HAE" a height above the ellipsoid.</summary>
    private static SurveyHeading? WithBareName(SurveyHeading heading, string name)
    {
        return name.Replace("hgt", "height", StringComparison.Ordinal) switch
        {
            "x" => As(SurveyAxis.X, HeadingRank.Exact),
            "y" => As(SurveyAxis.Y, HeadingRank.Exact),
            "pointx" or "xcoord" => As(SurveyAxis.X, HeadingRank.Usual),
            "pointy" or "ycoord" => As(SurveyAxis.Y, HeadingRank.Usual),
            "easting" or "east" => Direction(SurveyAxis.X, HeadingRank.Usual),
            "northing" or "north" => Direction(SurveyAxis.Y, HeadingRank.Usual),
            "eastings" or "este" or "leste" or "est" or "rechtswert" => Direction(SurveyAxis.X, HeadingRank.Rare),
            "northings" or "norte" or "nord" or "hochwert" => Direction(SurveyAxis.Y, HeadingRank.Rare),
            "xeasting" or "eastingx" => Direction(SurveyAxis.X, HeadingRank.Rare),
            "ynorthing" or "northingy" => Direction(SurveyAxis.Y, HeadingRank.Rare),
            "zaltitude" or "zelevation" or "elevationz" => Level(HeadingRank.Rare),
            "e" => Direction(SurveyAxis.X, HeadingRank.LastResort),
            "n" => Direction(SurveyAxis.Y, HeadingRank.LastResort),
            "longitude" or "lon" or "long" or "lng" => Degrees(SurveyAxis.X),
            "latitude" or "lat" => Degrees(SurveyAxis.Y),
            "z" or "pointz" or "zcoord" or "elevation" or "elev" or "level" or "rl" => Level(HeadingRank.Usual),
            "height" or "h" or "altitude" or "alt" => BareHeight(name == "hgt" ? HeadingRank.Rare : HeadingRank.Usual),
            "altura" => BareHeight(HeadingRank.Rare),
            "orthheight" or "orthometricht" or "orthoelevation" or "orthoelev" => Level(HeadingRank.Rare),
            "orthoheight" or "orthometricheight" or "orthht" or "orthoht" or "ele" => Level(HeadingRank.Rare),
            "reducedlevel" or "cota" or "cote" or "quota" or "altitud" => Level(HeadingRank.Rare),
            "elevacion" or "elevación" or "elevação" or "höhe" or "hoehe" or "hoogte" => Level(HeadingRank.Rare),
            "ellipsoidalheight" or "ellipsoidheight" or "ellipheight" or "ellheight" or "ellht" => Ellipsoidal(),
            "ellipht" or "ellipsoidht" or "ellipsoidalht" => Ellipsoidal(),
            "heightellipsoidal" or "wgs84height" or "globalheight" or "hae" => Ellipsoidal(),
            _ => null,
        };

        SurveyHeading As(SurveyAxis axis, HeadingRank rank) => heading with { Axis = axis, Rank = rank };

        SurveyHeading Direction(SurveyAxis axis, HeadingRank rank) => As(axis, rank) with { NamesDirection = true };

        SurveyHeading Degrees(SurveyAxis axis) => Direction(axis, HeadingRank.Usual) with { IsInDegrees = true };

        SurveyHeading Level(HeadingRank rank) => As(SurveyAxis.Level, rank);

        SurveyHeading BareHeight(HeadingRank rank) => Level(rank) with { IsBareHeight = true };

        SurveyHeading Ellipsoidal() => Level(HeadingRank.LastResort) with { IsEllipsoidal = true };
    }
}
