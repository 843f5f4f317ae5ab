namespace NetSim.Formats;

/// <summary>
/// What must be known of an EPANET file before its elements can be read or written: its options and times, and the
/// patterns and curves that elements refer to by id.
/// </summary>
internal sealed record InpDefinitions(InpOptions Options, InpTimes Times, InpPatterns Patterns, InpCurves Curves)
{
    /// <summary>
    /// The default pattern's multiplier at time zero, which applies to each demand that names no pattern. It is 1 if
    /// the file does not define the default pattern.
    /// </summary>
    public double DefaultPatternMultiplier { get; } = Patterns.MultiplierAtStart(Options.DefaultPattern) ?? 1;

    /// <param name="linesOf">Gives a cursor over the section with a given name.</param>
    /// <param name="defaultFlowUnit">The flow unit, unless the options name another.</param>
    public static InpDefinitions Read(Func<string, InpLine> linesOf, EpanetFlowUnit defaultFlowUnit)
    {
        InpOptions options = InpOptionsReader.Read(linesOf(InpSection.Options), defaultFlowUnit);
        InpTimes times = InpTimes.Read(linesOf(InpSection.Times));
        InpPatterns patterns = InpPatterns.Read(linesOf(InpSection.Patterns), times);
        InpCurves curves = InpCurves.Read(linesOf(InpSection.Curves));
        return new InpDefinitions(options, times, patterns, curves);
    }
}
