namespace NetSim.Formats;

/// <summary>The names of the sections of an EPANET input (.inp) file, as they stand between square brackets.</summary>
internal static class InpSection
{
    /// <summary>The name under which the text before a file's first heading is held.</summary>
    public const string Preamble = "";

    public const string Backdrop = "BACKDROP";
    public const string Controls = "CONTROLS";
    public const string Coordinates = "COORDINATES";
    public const string Curves = "CURVES";
    public const string Demands = "DEMANDS";
    public const string Emitters = "EMITTERS";
    public const string End = "END";
    public const string Energy = "ENERGY";
    public const string Junctions = "JUNCTIONS";
    public const string Labels = "LABELS";
    public const string Leakage = "LEAKAGE";
    public const string Mixing = "MIXING";
    public const string Options = "OPTIONS";
    public const string Patterns = "PATTERNS";
    public const string Pipes = "PIPES";
    public const string Pumps = "PUMPS";
    public const string Quality = "QUALITY";
    public const string Reactions = "REACTIONS";
    public const string Report = "REPORT";
    public const string Reservoirs = "RESERVOIRS";
    public const string Roughness = "ROUGHNESS";
    public const string Rules = "RULES";
    public const string Sources = "SOURCES";
    public const string Status = "STATUS";
    public const string Tags = "TAGS";
    public const string Tanks = "TANKS";
    public const string Times = "TIMES";
    public const string Title = "TITLE";
    public const string Valves = "VALVES";
    public const string Vertices = "VERTICES";

    /// <summary>The sections in which each line defines a node. A network's nodes are in this order.</summary>
    public static readonly string[] OfNodes = [Junctions, Reservoirs, Tanks];

    /// <summary>The sections in which each line defines a link. A network's links are in this order.</summary>
    public static readonly string[] OfLinks = [Pipes, Pumps, Valves];

    /// <summary>The sections that become the nodes and links of a network, and their hydraulic properties.</summary>
    public static readonly string[] OfElements = [.. OfNodes, .. OfLinks, Demands, Emitters, Status];

    /// <summary>The sections that place the nodes and links on the plan.</summary>
    public static readonly string[] OfPlan = [Coordinates, Vertices];

    /// <summary>
    /// The sections that say how the model is run and shown. Some or all of the lines of each are kept as text, so that
    /// they can be written back.
    /// </summary>
    public static readonly string[] OfSettings =
    [
        Options,
        Times,
        Patterns,
        Curves,
        Controls,
        Rules,
        Energy,
        Leakage,
        Quality,
        Sources,
        Reactions,
        Mixing,
        Roughness,
        Tags,
        Report,
        Labels,
        Backdrop,
    ];

    /// <summary>The sections with lines that are kept as text. See <see cref="InpKept"/>.</summary>
    public static readonly string[] Kept = [Title, .. OfSettings, End];

    /// <summary>Every section that EPANET knows.</summary>
    public static readonly string[] Known = [.. OfElements, .. OfPlan, .. Kept];
}
