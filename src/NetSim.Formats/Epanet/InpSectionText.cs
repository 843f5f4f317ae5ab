namespace NetSim.Formats;

/// <summary>
/// A piece of one section of an EPANET file, in whole lines. A section may have several pieces, because its heading may
/// come more than once, and because a long section is cut up to be read on several threads.
/// </summary>
/// <param name="Section">The name of the section, in capitals.</param>
/// <param name="Text">The lines in UTF-8, without the heading.</param>
/// <param name="FirstLine">The number in the file of the first of the lines, counted from 1.</param>
internal sealed record InpSectionText(string Section, ReadOnlyMemory<byte> Text, int FirstLine);
