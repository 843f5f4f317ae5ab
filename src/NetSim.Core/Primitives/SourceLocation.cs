using System.Globalization;

namespace NetSim;

/// <summary>A place in an input file, for a message to point at.</summary>
/// <param name="File">The path as the user gave it, or null where the input did not come from a file.</param>
/// <param name="Line">Counts from 1. It is 0 for the file as a whole, and where the format has no lines.</param>
public readonly record struct SourceLocation(string? File, int Line)
{
    /// <summary>The place as editors write it, such as "farm.yaml:12".</summary>
    public override string ToString()
    {
        if (Line > 0)
        {
            return string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}");
        }

        return File ?? "";
    }
}
