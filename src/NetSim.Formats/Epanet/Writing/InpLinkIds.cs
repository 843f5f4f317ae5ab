namespace NetSim.Formats;

/// <summary>The three ids with which a link's line in an EPANET file starts: its own, and those of its nodes.</summary>
internal readonly record struct InpLinkIds(string Id, string From, string To);
