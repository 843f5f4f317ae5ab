namespace NetSim.Formats;

/// <summary>Lines of an EPANET file that each define a node or a link, and that one thread reads.</summary>
/// <param name="Lines">The lines, which are all of one section.</param>
/// <param name="FirstElement">The index, among all the nodes or all the links, of the first line's element.</param>
internal sealed record InpBatch(InpSectionText Lines, int FirstElement)
{
    /// <summary>A batch ends with the line that takes it past this size.</summary>
    public const int Bytes = 1 << 20;
}
