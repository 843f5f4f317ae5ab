namespace NetSim;

/// <summary>The datums that NetSim knows, under the names that ESRI, the EPSG and PROJ give them.</summary>
internal static class KnownDatums
{
    // The equatorial radii of the ellipsoids, m. WGS 84 has the radius of GRS 80.
    private const double Grs80 = 6_378_137;
    private const double International = 6_378_388;
    private const double Clarke1866 = 6_378_206.4;
    private const double Clarke1880 = 6_378_249.145;
    private const double Bessel = 6_377_397.155;
    private const double Airy = 6_377_563.396;
    private const double Helmert = 6_378_200;
    private const double Grs67 = 6_378_160;

    private static readonly Entry[] Entries =
    [
        Near("WGS 84", 4326, "WGS 1984", "World Geodetic System 1984"),
        Near("ETRS89", 4258, "ETRS 1989", "European Terrestrial Reference System 1989"),
        Near("NAD83", 4269, "North American 1983", "North American Datum 1983"),
        Near("NAD83(2011)", 6318, "NAD 1983 2011", "NAD83 National Spatial Reference System 2011"),
        Near("NAD83(HARN)", 4152, "North American 1983 HARN", "NAD83 High Accuracy Reference Network"),
        Near("NAD83(CSRS)", 4617, "North American 1983 CSRS", "NAD83 Canadian Spatial Reference System"),
        Near("GDA94", 4283, "GDA 1994", "Geocentric Datum of Australia 1994"),
        Near("GDA2020", 7844, "Geocentric Datum of Australia 2020"),
        Near("SIRGAS 2000", 4674, "Sistema de Referencia Geocentrico para las AmericaS 2000"),
        Near("RGF93", 4171, "RGF 1993", "Reseau Geodesique Francais 1993", "Reseau Geodesique Francais 1993 v1"),
        Near("NZGD2000", 4167, "New Zealand Geodetic Datum 2000"),
        Near("SWEREF99", 4619),
        Near("IRENET95", 4173),
        Near("RDN2008", 6706, "Rete Dinamica Nazionale 2008"),
        Near("REGCAN95", 4081, "Red Geodesica de Canarias 1995"),
        Near("Mexico ITRF2008", 6365),
        Near("Hartebeesthoek94", 4148, "Hartebeesthoek 1994"),
        Apart("ED50", 4230, International, "European 1950", "European Datum 1950", "EUR_M"),
        Apart("NAD27", 4267, Clarke1866, "North American 1927", "North American Datum 1927"),
        Apart("OSGB36", 4277, Airy, "OSGB 1936", "Ordnance Survey of Great Britain 1936"),
        Apart("Amersfoort", 4289, Bessel),
        Apart("CH1903", 4149, Bessel),
        Apart("CH1903+", 4150, Bessel),
        Apart("DHDN", 4314, Bessel, "Deutsches Hauptdreiecksnetz"),
        Apart("Monte Mario", 4265, International),
        Apart("GGRS87", 4121, Grs80, "GGRS 1987", "Greek Geodetic Reference System 1987"),
        Apart("Israel 1993", 4141, Grs80, "Israel"),
        Apart("Egypt 1907", 4229, Helmert),
        Apart("Ain el Abd", 4204, International, "Ain el Abd 1970"),
        Apart("Adindan", 4201, Clarke1880),
        Apart("Arc 1950", 4209, Clarke1880),
        Apart("Arc 1960", 4210, Clarke1880),
        Apart("Minna", 4263, Clarke1880),
        Apart("SAD69", 4618, Grs67, "South American 1969", "South American Datum 1969"),
        Apart("PSAD56", 4248, International, "Provisional S American 1956", "Provisional South American Datum 1956"),
    ];

    /// <summary>
    /// How the names of other datums begin that are realisations of WGS 84, or of a datum near it, in the form that
    /// <see cref="KeyOf"/> gives.
    /// </summary>
    private static readonly string[] NearFamilies =
    [
        "wgs1984",
        "worldgeodeticsystem1984",
        "itrf",
        "internationalterrestrialreference",
        "etrf",
        "europeanterrestrialreference",
        "nad83",
        "nad1983",
        "northamerican1983",
        "northamericandatumof1983",
        "sirgas",
    ];

    public static Datum Wgs84 => Entries[0].Datum;

    /// <summary>The datum whose longitudes and latitudes have this EPSG code, or null if it is not known.</summary>
    public static Datum? WithCode(int code) => Array.Find(Entries, entry => entry.Code == code)?.Datum;

    /// <summary>The datum that a file names. One that is not known keeps the file's name and radius.</summary>
    public static Datum Named(string name, double? equatorialRadius = null)
    {
        string key = KeyOf(name);
        Entry? known = Array.Find(Entries, entry => Array.Exists(entry.Names, other => KeyOf(other) == key));
        if (known is not null)
        {
            return known.Datum;
        }

        bool isOfNearFamily = Array.Exists(NearFamilies, family => key.StartsWith(family, StringComparison.Ordinal));
        return new Datum(name, equatorialRadius, isOfNearFamily ? true : null);
    }

    /// <summary>
    /// A name without its case, spaces and punctuation. ESRI's prefix "D_" and the EPSG's ending "ensemble" are left
    /// out too. The plus sign stays, because CH1903+ is not CH1903.
    /// </summary>
    private static string KeyOf(string name)
    {
        string bare = name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        string key = string.Concat(bare.Where(letter => char.IsLetterOrDigit(letter) || letter == '+'));
        return key.ToLowerInvariant().Replace("ensemble", "", StringComparison.Ordinal);
    }

    private static Entry Near(string name, int code, params string[] otherNames) =>
        new(new Datum(name, Grs80, IsNearWgs84: true) { IsKnown = true }, code, [name, .. otherNames]);

    private static Entry Apart(string name, int code, double radius, params string[] otherNames) =>
        new(new Datum(name, radius, IsNearWgs84: false) { IsKnown = true }, code, [name, .. otherNames]);

    /// <summary>A datum, the EPSG code of longitude and latitude on it, and all its names.</summary>
    private sealed record Entry(Datum Datum, int Code, string[] Names);
}
