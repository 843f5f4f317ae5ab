namespace NetSim.Formats;

/// <summary>
/// An EPANET file while it is being read. It holds what the readers of its parts share: its sections, its options,
/// patterns and curves, and the problems found so far.
/// </summary>
internal sealed class InpSource(InpSections sections, InpDefinitions definitions, InpProblems problems)
{
    public InpSections Sections => sections;

    public InpDefinitions Definitions => definitions;

    public InpProblems Problems => problems;

    public InpOptions Options => definitions.Options;

    public InpUnits Units { get; } = definitions.Options.Units;

    public InpPatterns Patterns => definitions.Patterns;

    public InpCurves Curves => definitions.Curves;

    /// <summary>The numbers of the lines that stand among the links, but define none.</summary>
    public HashSet<int> IgnoredLines { get; } = [];

    /// <summary>Cuts a file into its sections, and reads those that the elements depend on.</summary>
    public static InpSource Open(ReadOnlyMemory<byte> file, InpProblems problems)
    {
        InpSections sections = InpSections.Split(file, problems);
        if (InpNoBreakSpaces.AreIn(file.Span))
        {
            sections = InpNoBreakSpaces.Resolve(sections, problems);
        }

        InpDefinitions definitions = InpDefinitions.Read(
            linesOf: section => new InpLine(sections[section], problems),
            defaultFlowUnit: EpanetFlowUnit.Gpm
        );
        return new InpSource(sections, definitions, problems);
    }

    /// <summary>A new cursor, which stands before the first line of a section.</summary>
    public InpLine Lines(string section) => new(sections[section], problems);

    /// <summary>A new cursor, which stands before the first line of one piece of a section.</summary>
    public InpLine Lines(InpSectionText text) => new([text], problems);
}
