namespace NetSim.Formats;

/// <summary>What one source says of the coordinate system of a network's places.</summary>
/// <param name="Source">The source as the subject of a sentence, such as "fields.kml" or "'crs'".</param>
/// <param name="System">What it says.</param>
internal sealed record SystemStatement(string Source, CoordinateSystem System)
{
    /// <summary>The code of the findings about coordinate systems.</summary>
    public const string FindingCode = "coordinate-system";

    /// <summary>The line of the network file that names the source.</summary>
    public SourceLocation NamedAt { get; init; }

    /// <summary>The path of the key that names the source, such as "blocks.north.boundary".</summary>
    public string Key { get; init; } = "";

    /// <summary>A place that the network has taken from the source, or null.</summary>
    public PlanPoint? Place { get; init; }

    /// <summary>True where the source is a key of the network file itself, and not another file.</summary>
    public bool IsKey { get; init; }

    public override string ToString() => IsKey ? $"{Source} says {System.Name}" : $"{Source} is in {System.Name}";
}
