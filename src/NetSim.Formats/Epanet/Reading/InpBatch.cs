namespace NetSim.Formats;

/// <summary>A run of lines of an EPANET file, which one thread reads. Each line defines a node or a link.</summary>
/// <param name="Lines">The lines, which are all of one section.</param>
/// <param name="FirstElement">
/// The index of the first element in the batch, among all the file's nodes or all its links.
/// </param>
internal sealed record InpBatch(InpSectionText Lines, int FirstElement)
{
    /// <summary>A batch ends with the line that takes it past this size.</summary>
    public const int Bytes = 1 << 20;
}
