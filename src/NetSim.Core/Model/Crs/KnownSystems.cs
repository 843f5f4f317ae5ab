using System.Globalization;

namespace NetSim;

/// <summary>
/// The coordinate systems that NetSim knows by their EPSG codes: UTM on the usual datums, some national grids, and the
/// state planes of the USA. It is no full register, and of any other system NetSim knows only the code.
/// </summary>
internal static class KnownSystems
{
    /// <summary>World Mercator, and Web Mercator under its present code and its older ones.</summary>
    private static readonly int[] MercatorCodes = [3395, 3857, 3785, 900913, 102100, 102113];

    /// <summary>Where two codes define one system, the more usual code comes first.</summary>
    private static readonly UtmZones[] Utm =
    [
        new("WGS 84", FirstCode: 32601, LastCode: 32660, FirstZone: 1),
        new("WGS 84", 32701, 32760, 1, IsSouth: true),
        new("WGS 84", 4037, 4038, 35),
        new("ETRS89", 25828, 25838, 28),
        new("ETRS89", 3040, 3049, 28),
        new("ETRS89", 3067, 3067, 35),
        new("ETRS89", 5048, 5048, 35),
        new("NAD83", 26901, 26923, 1),
        new("NAD83(2011)", 6330, 6348, 1),
        new("NAD83(HARN)", 3740, 3749, 10),
        new("NAD83(CSRS)", 2955, 2957, 11),
        new("NAD83(CSRS)", 2958, 2962, 17),
        new("NAD83(CSRS)", 3154, 3157, 7),
        new("NAD83(CSRS)", 3158, 3160, 14),
        new("GDA94", 28348, 28358, 48, IsSouth: true),
        new("GDA2020", 7846, 7859, 46, IsSouth: true),
        new("SIRGAS 2000", 31965, 31976, 11),
        new("SIRGAS 2000", 31977, 31985, 17, IsSouth: true),
        new("SWEREF99", 3006, 3006, 33),
        new("RDN2008", 7791, 7793, 32),
        new("RDN2008", 6707, 6709, 32),
        new("REGCAN95", 4082, 4083, 27),
        new("Mexico ITRF2008", 6366, 6371, 11),
        new("ED50", 23028, 23038, 28),
        new("NAD27", 26701, 26722, 1),
        new("Ain el Abd", 20436, 20440, 36),
        new("Ain el Abd", 20499, 20499, 39),
        new("Adindan", 20135, 20138, 35),
        new("Arc 1950", 20934, 20936, 34, IsSouth: true),
        new("Arc 1960", 21035, 21037, 35, IsSouth: true),
        new("Arc 1960", 21095, 21097, 35),
        new("Minna", 26331, 26332, 31),
        new("SAD69", 29168, 29172, 18),
        new("SAD69", 29187, 29195, 17, IsSouth: true),
        new("PSAD56", 24817, 24821, 17),
        new("PSAD56", 24877, 24882, 17, IsSouth: true),
    ];

    private static readonly NationalGrid[] NationalGrids =
    [
        new(27700, "OSGB36", new MapGrid(-2, 49, 400_000, -100_000, 0.9996012717)), // Britain
        new(2157, "IRENET95", new MapGrid(-8, 53.5, 600_000, 750_000, 0.99982)), // Ireland
        new(2154, "RGF93", new MapGrid(3, 46.5, 700_000, 6_600_000, null)), // France
        new(28992, "Amersfoort", new MapGrid(5.3876389, 52.1561606, 155_000, 463_000, 0.9999079)), // The Netherlands
        new(2056, "CH1903+", new MapGrid(7.4395833, 46.9524056, 2_600_000, 1_200_000, 1)), // Switzerland
        new(21781, "CH1903", new MapGrid(7.4395833, 46.9524056, 600_000, 200_000, 1)),
        new(3763, "ETRS89", new MapGrid(-8.1331083, 39.6682583, 0, 0, 1)), // Portugal
        new(3003, "Monte Mario", new MapGrid(9, 0, 1_500_000, 0, 0.9996)), // Italy
        new(3004, "Monte Mario", new MapGrid(15, 0, 2_520_000, 0, 0.9996)),
        new(2100, "GGRS87", new MapGrid(24, 0, 500_000, 0, 0.9996)), // Greece
        new(2039, "Israel 1993", new MapGrid(35.2045169, 31.7343936, 219_529.584, 626_907.39, 1.0000067)),
        new(22991, "Egypt 1907", new MapGrid(35, 30, 300_000, 1_100_000, 1)),
        new(22992, "Egypt 1907", new MapGrid(31, 30, 615_000, 810_000, 1)),
        new(22993, "Egypt 1907", new MapGrid(27, 30, 700_000, 200_000, 1)),
        new(2193, "NZGD2000", new MapGrid(173, 0, 1_600_000, 10_000_000, 0.9996)), // New Zealand
        new(3310, "NAD83", new MapGrid(-120, 0, 0, -4_000_000, null)), // California
    ];

    /// <summary>
    /// What is known of the system with a name such as "EPSG:32636", "urn:ogc:def:crs:EPSG::32636" or "OGC:CRS84". Of
    /// a compound name such as "EPSG:2227+6360", the first part gives the places.
    /// </summary>
    public static CoordinateSystem Named(string name)
    {
        int register = name.IndexOf("EPSG", StringComparison.OrdinalIgnoreCase);
        string firstPart = register < 0 ? name : name[register..].Split('+', ',')[0];
        string lastWord = firstPart[(firstPart.LastIndexOfAny([':', '/']) + 1)..].Trim();
        if (lastWord.StartsWith("CRS84", StringComparison.OrdinalIgnoreCase))
        {
            return CoordinateSystem.Degrees with { Datum = KnownDatums.Wgs84 };
        }

        if (!int.TryParse(lastWord, CultureInfo.InvariantCulture, out int number))
        {
            return new CoordinateSystem(name) { Code = name };
        }

        string code = register < 0 ? name : CodeOf(number);
        return Describe(new CoordinateSystem(code) { Code = code }, number);
    }

    /// <summary>The code of the known system that has this datum and grid and is in metres, if there is one.</summary>
    public static string? FindCode(Datum datum, MapGrid grid)
    {
        foreach (UtmZones zones in Utm.Where(zones => zones.Datum == datum.Name))
        {
            for (int number = zones.FirstCode; number <= zones.LastCode; number++)
            {
                if (zones.GridOf(number).Matches(grid))
                {
                    return CodeOf(number);
                }
            }
        }

        NationalGrid? national = Array.Find(NationalGrids, known =>
            known.Datum == datum.Name && known.Grid.Matches(grid)
        );
        return national is null ? null : CodeOf(national.Code);
    }

    private static string CodeOf(int number) => string.Create(CultureInfo.InvariantCulture, $"EPSG:{number}");

    private static CoordinateSystem Describe(CoordinateSystem system, int number)
    {
        if (Array.IndexOf(MercatorCodes, number) >= 0)
        {
            return system with { StretchesLengths = true };
        }

        // 4979 is WGS 84 with heights.
        Datum? geographic = number == 4979 ? KnownDatums.Wgs84 : KnownDatums.WithCode(number);
        if (geographic is not null)
        {
            return system with { Unit = Coordinates.Degrees, Datum = geographic };
        }

        if (Array.Find(Utm, zones => number >= zones.FirstCode && number <= zones.LastCode) is { } utm)
        {
            return Projected(system, utm.Datum, unitLength: 1) with { Grid = utm.GridOf(number) };
        }

        if (Array.Find(NationalGrids, grid => grid.Code == number) is { } national)
        {
            return Projected(system, national.Datum, unitLength: 1) with { Grid = national.Grid };
        }

        return DescribeStatePlane(system, number);
    }

    /// <summary>Of a state plane, the datum and the unit are known, and the grid is not.</summary>
    private static CoordinateSystem DescribeStatePlane(CoordinateSystem system, int number) =>
        number switch
        {
            // Arizona, Michigan, Montana, North Dakota, Oregon, South Carolina and Utah have the international foot.
            (>= 2222 and <= 2224) or (>= 2251 and <= 2253) or 2256 => Projected(system, "NAD83", UnitTable.Foot),
            2265 or 2266 or 2269 or 2270 or 2273 or (>= 2280 and <= 2282) => Projected(system, "NAD83", UnitTable.Foot),
            >= 2225 and <= 2289 => Projected(system, "NAD83", CoordinateSystem.UsSurveyFoot),
            (>= 26929 and <= 26998) or (>= 32100 and <= 32158) => Projected(system, "NAD83", unitLength: 1),
            >= 26729 and <= 26798 => Projected(system, "NAD27", CoordinateSystem.UsSurveyFoot),
            >= 32001 and <= 32058 => Projected(system, "NAD27", CoordinateSystem.UsSurveyFoot),
            _ => system,
        };

    private static CoordinateSystem Projected(CoordinateSystem system, string datum, double unitLength) =>
        system with
        {
            Unit = unitLength == 1 ? Coordinates.Metres : Coordinates.Feet,
            UnitLength = unitLength,
            Datum = KnownDatums.Named(datum),
        };

    /// <summary>Neighbouring zones of UTM on one datum, whose codes follow one another.</summary>
    private sealed record UtmZones(string Datum, int FirstCode, int LastCode, int FirstZone, bool IsSouth = false)
    {
        public MapGrid GridOf(int code) => MapGrid.Utm(FirstZone + code - FirstCode, IsSouth);
    }

    private sealed record NationalGrid(int Code, string Datum, MapGrid Grid);
}
