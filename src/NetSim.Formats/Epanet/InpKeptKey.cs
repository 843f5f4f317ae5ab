namespace NetSim.Formats;

/// <summary>
/// The keys under <c>data.epanet</c>; see <see cref="InpKept"/>. The network itself also has one key for each section
/// that is kept as text, which is the section's name in small letters.
/// </summary>
internal static class InpKeptKey
{
    /// <summary>On the network: the names of the model's features that have no part in a steady state.</summary>
    public const string NotSimulated = "not_simulated";

    /// <summary>The name of leakage among those features, which only the first release put there.</summary>
    public const string UnreadLeakage = "leakage";

    /// <summary>On the network: the file's emitter exponent, which it has even when it has no emitters.</summary>
    public const string EmitterExponent = "emitter_exponent";

    /// <summary>On the network: present only if the file forbids water to flow back in through emitters.</summary>
    public const string Backflow = "backflow";

    /// <summary>On the network: the name of the file's code page, if the file was not Unicode.</summary>
    public const string CodePage = "code_page";

    /// <summary>On any element: the comment at the end of its line.</summary>
    public const string Comment = "comment";

    /// <summary>On a pipe: the comment at the end of its line in [LEAKAGE].</summary>
    public const string LeakComment = "leak_comment";

    /// <summary>On a junction: its base demands, each an <see cref="InpDemand"/>.</summary>
    public const string Demands = "demands";

    /// <summary>On a reservoir or a pump: the id of the time pattern of its head or its speed.</summary>
    public const string Pattern = "pattern";

    /// <summary>On a tank, a pump or a valve: the id of its curve of volume, head, loss or opening.</summary>
    public const string Curve = "curve";

    /// <summary>On a tank: the volume of water at its least level, in the file's units.</summary>
    public const string MinVolume = "min_volume";

    /// <summary>
    /// On a reservoir that the file gave as a tank with no diameter: the rest of its line, from the least level on.
    /// </summary>
    public const string TankWords = "tank";

    /// <summary>On a pump: the id of its efficiency curve.</summary>
    public const string Efficiency = "efficiency";

    /// <summary>
    /// On a valve with a loss curve: the minor loss that the file gave. It has no effect on the valve's loss.
    /// </summary>
    public const string MinorLoss = "minor_loss";

    /// <summary>On a throttle valve: <see cref="InpValveType.Positional"/>, if the file gave it that type.</summary>
    public const string ValveType = "type";

    /// <summary>On a control: the time of day at which it acts, as the file wrote it.</summary>
    public const string Clock = "clock";

    /// <summary>On a control: how many of the kept lines of [CONTROLS] stood before it, if any did.</summary>
    public const string LinesBefore = "lines_before";
}
