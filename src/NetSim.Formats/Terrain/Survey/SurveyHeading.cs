namespace NetSim.Formats;

/// <summary>What a column of a survey holds.</summary>
internal enum SurveyAxis
{
    /// <summary>Anything that is not needed, such as the name of a point.</summary>
    None,

    X,
    Y,
    Level,
}

/// <summary>How surely a heading names its column. Where two columns could serve, the earlier rank is taken.</summary>
internal enum HeadingRank
{
    /// <summary>The user has chosen the column, under <c>columns</c>.</summary>
    Chosen,

    /// <summary>The heading is "x" or "y".</summary>
    Exact,

    Usual,

    /// <summary>A word of another language, or a heading with a qualifier such as "Grid Easting".</summary>
    Rare,

    /// <summary>A bare "Height", in a survey that has a likelier column for the level.</summary>
    Weak,

    /// <summary>
    /// The column is used only if no other can serve: "E" and "N", of which "N" may also number the points, and a
    /// height above the ellipsoid.
    /// </summary>
    LastResort,
}

/// <summary>What the heading of one column of a survey says. <see cref="SurveyVocabulary"/> reads it.</summary>
/// <param name="Text">The heading as the file has it.</param>
internal sealed record SurveyHeading(string Text)
{
    public SurveyAxis Axis { get; init; }

    public HeadingRank Rank { get; init; }

    /// <summary>The length of the unit that the heading names, m, or null if it names no length.</summary>
    public double? UnitLength { get; init; }

    /// <summary>True for a longitude or a latitude, and for any heading whose unit is the degree.</summary>
    public bool IsInDegrees { get; init; }

    /// <summary>
    /// True for a heading such as "Northing" or "Longitude", which leaves no doubt of its direction. "X" does leave
    /// doubt, since the surveyors of many countries count X to the north.
    /// </summary>
    public bool NamesDirection { get; init; }

    /// <summary>True for a height above the ellipsoid, as a GNSS receiver measures it.</summary>
    public bool IsEllipsoidal { get; init; }

    /// <summary>True for a heading such as "Height", which does not say what it is the height of.</summary>
    public bool IsBareHeight { get; init; }

    /// <summary>True for "h" beside "H". Surveyors write h for the height above the ellipsoid.</summary>
    public bool IsEllipsoidalByCase { get; init; }

    /// <summary>The heading for a message: in quotes, and cut short if it is long.</summary>
    public string Quoted => $"'{Words.Clip(Text)}'";

    /// <summary>The heading as a value in YAML, which needs quotes around brackets and other punctuation.</summary>
    public string InYaml => Text.All(char.IsLetterOrDigit) ? Words.Clip(Text) : $"\"{Words.Clip(Text)}\"";

    public SurveyHeading ChosenAs(SurveyAxis axis) => this with { Axis = axis, Rank = HeadingRank.Chosen };
}
