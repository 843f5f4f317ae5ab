using System.Text;

namespace NetSim.Formats;

/// <summary>
/// An EPANET file while it is being written. It holds what the writers of its parts share: the network, the file's
/// units and ids, the text so far, and the findings for the user.
/// </summary>
internal sealed class InpDraft
{
    private InpDraft(
        Network network,
        FrictionLaw friction,
        Encoding encoding,
        InpDefinitions kept,
        double globalEfficiency
    )
    {
        Network = network;
        Friction = friction;
        Encoding = encoding;
        Kept = kept;
        GlobalEfficiency = globalEfficiency;
        NodeIds = InpIds.For(network.Nodes, encoding);
        LinkIds = InpIds.For(network.Links, encoding);
        Curves = new InpCurveWriter(Text, kept.Curves, encoding);
    }

    public Network Network { get; }

    /// <summary>Whether the network came from an EPANET file. If so, it is written back much as it came.</summary>
    public bool IsImported => Network.Settings.EpanetUnits is not null;

    /// <summary>The friction law of the file. EPANET applies one law to all pipes.</summary>
    public FrictionLaw Friction { get; }

    public Encoding Encoding { get; }

    /// <summary>
    /// The options, patterns and curves that the network kept from an imported EPANET file, and that will be written
    /// back. For any other network these are the defaults.
    /// </summary>
    public InpDefinitions Kept { get; }

    /// <summary>
    /// The efficiency, as a fraction, that the file gives to the pumps that have no efficiency curve.
    /// </summary>
    public double GlobalEfficiency { get; }

    public InpUnits Units => Kept.Options.Units;

    public InpIds NodeIds { get; }

    public InpIds LinkIds { get; }

    public InpText Text { get; } = new();

    public InpCurveWriter Curves { get; }

    /// <summary>What the user should know about how the network had to be expressed.</summary>
    public List<Finding> Findings { get; } = [];

    /// <summary>Starts an empty file. A network that did not come from EPANET is written in litres a second.</summary>
    /// <exception cref="InputException">The network's kept lines, which a user can edit, have a problem.</exception>
    public static InpDraft Start(Network network, FrictionLaw friction, Encoding encoding)
    {
        var problems = new InpProblems("data.epanet");
        EpanetFlowUnit flowUnit = network.Settings.EpanetUnits ?? EpanetFlowUnit.Lps;
        InpDefinitions kept = InpDefinitions.Read(KeptLines, flowUnit);
        double globalEfficiency = InpEnergy.ReadGlobalEfficiency(KeptLines(InpSection.Energy));
        if (problems.All.Count > 0)
        {
            throw new InputException(problems.All);
        }

        return new InpDraft(network, friction, encoding, kept, globalEfficiency);

        InpLine KeptLines(string section) => InpLine.Over(section, InpKept.Lines(network.Settings, section), problems);
    }

    /// <summary>
    /// Adds a warning, unless one with the same code has been added already. So a warning that applies to many elements
    /// names only the first.
    /// </summary>
    public void WarnOnce(string code, string element, string message)
    {
        if (!Findings.Exists(finding => finding.Code == code))
        {
            Findings.Add(Finding.Warning(code, element, message));
        }
    }

    /// <summary>Warns that an element has changed since it was imported, so that its pattern no longer fits.</summary>
    public void WarnOfDroppedPattern(Element element) =>
        WarnOnce(
            "patterns-dropped",
            element.Id,
            $"The pattern of {element.Id} cannot give its new value at time zero, and was left out."
        );

    /// <summary>Writes where a node lies on the plan, if that is known.</summary>
    public void AddCoordinates(string nodeId, PlanPoint? position)
    {
        if (position is PlanPoint point)
        {
            Text.Add(InpSection.Coordinates, nodeId, point.X, point.Y);
        }
    }
}
