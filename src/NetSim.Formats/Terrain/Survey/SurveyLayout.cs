namespace NetSim.Formats;

/// <summary>How a survey's file is laid out: what its columns are, and where its rows begin.</summary>
/// <param name="Headings">The columns, from left to right.</param>
/// <param name="Separator">The character between the cells of a row, or <see cref="SurveyLines.Blanks"/>.</param>
/// <param name="Header">The line of the header or, in a file without one, of the first row.</param>
/// <param name="FirstRowLine">The line, from 1, on which the rows begin.</param>
internal sealed record SurveyLayout(SurveyHeading[] Headings, char Separator, SourceLocation Header, int FirstRowLine)
{
    /// <summary>False where the columns are those of the user's order, or the usual x, y and z.</summary>
    public bool HasHeader { get; init; }
}
