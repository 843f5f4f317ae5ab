using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>An EPANET file being put together: its sections, names and units, and what its user must be told.</summary>
internal sealed class InpDraft
{
    /// <summary>A connector loses a fraction of a millimetre. One that lost far less would drown its neighbours in EPANET's rounding.</summary>
    private const double ConnectorDiameters = 2;
    private const double ConnectorVelocity = 0.2;

    /// <summary>EPANET cuts longer lines, and reads what is left as a line of its own.</summary>
    private const int LongestComment = 250;

    private readonly Dictionary<string, StringBuilder> sections = [];
    private readonly Dictionary<object, string> curveIds = [];
    private readonly InpNames curveNames;

    public InpDraft(Network network, FrictionLaw friction)
    {
        (Network, Friction) = (network, friction);
        var problems = new InpProblems("data.epanet");
        Tables = InpDefinitions.Read(
            section => Kept(section, problems),
            network.Settings.EpanetUnits ?? EpanetFlowUnit.Lps
        );
        Options = Tables.Options;
        GlobalEfficiency = InpEnergy.ReadGlobalEfficiency(Kept("ENERGY", problems));
        if (problems.All.Count > 0)
        {
            throw new InputException(problems.All);
        }

        Nodes = new InpNames(network.Nodes.Ids, id => network.Nodes.IndexOf(id) >= 0);
        Links = new InpNames(network.Links.Ids, id => network.Links.IndexOf(id) >= 0);
        curveNames = new InpNames([], Tables.Curves.Contains);
    }

    public Network Network { get; }

    public FrictionLaw Friction { get; }

    public InpOptions Options { get; }

    public InpDefinitions Tables { get; }

    public double GlobalEfficiency { get; }

    public InpNames Nodes { get; }

    public InpNames Links { get; }

    public List<Finding> Findings { get; } = [];

    public static InputException Refusal(string element, string why) =>
        new([new Problem { Path = element, Message = $"cannot be written for EPANET: {why}" }]);

    /// <summary>Twelve digits hide the rounding of a conversion there and back.</summary>
    public static string Digits(double value) => (value + 0.0).ToString("g12", CultureInfo.InvariantCulture);

    public static string OneLine(string text) =>
        string.Concat(
            text.Take(LongestComment).Select(letter => char.IsControl(letter) && letter != '\t' ? ' ' : letter)
        );

    public InpLine Kept(string section, InpProblems? problems = null) =>
        InpLine.Over(section, InpKept.Lines(Network.Settings, section), problems ?? new InpProblems(""));

    /// <summary>Adds a line of ids, keywords and numbers, of which null ones are left out.</summary>
    public void Add(string section, string? comment, params ReadOnlySpan<object?> words)
    {
        StringBuilder text = sections.TryGetValue(section, out StringBuilder? started)
            ? started
            : sections[section] = new();
        foreach (object? word in words)
        {
            _ = word is null ? text : text.Append(word is double number ? Digits(number) : word).Append(' ');
        }

        text.Length -= words.Length > 0 && comment is null ? 1 : 0;
        (comment is null ? text : text.Append(';').Append(OneLine(comment))).Append('\n');
    }

    /// <summary>Tells the user once for each kind of thing.</summary>
    public void Note(string code, string element, string message)
    {
        if (!Findings.Exists(finding => finding.Code == code))
        {
            Findings.Add(Finding.Warning(code, element, message));
        }
    }

    /// <summary>A junction that the network does not have, which draws nothing.</summary>
    public string AddJunction(string wish, double elevation)
    {
        string id = Nodes.New(wish);
        Add("JUNCTIONS", null, id, elevation / Options.Units.Length);
        return id;
    }

    public void AddConnector(string wish, string from, string to, double flow, string? status = null)
    {
        double diameter = Math.Max(Physics.BoreFor(flow, ConnectorVelocity), 0.004);
        Add(
            "PIPES",
            null,
            Links.New(wish),
            from,
            to,
            ConnectorDiameters * diameter / Options.Units.Length,
            diameter / Options.Units.Diameter,
            Friction switch
            {
                FrictionLaw.HazenWilliams => 150.0,
                FrictionLaw.Manning => 0.009,
                _ => 0.001,
            },
            0.0,
            status
        );
    }

    /// <summary>The id of the kept curve if it still has these points, and otherwise of a new one.</summary>
    public string Curve(Element owner, string keptKey, ImmutableArray<CurvePoint> points, double xSize, double ySize) =>
        owner.KeptText(keptKey) is { } kept && Tables.Curves.Points(kept, xSize, ySize).SequenceEqual(points)
            ? kept
            : Curve(new object(), $"{owner.Id}-{keptKey}", () => points, xSize, ySize);

    /// <summary>The id of a new curve, written once for each key.</summary>
    public string Curve(object key, string wish, Func<IEnumerable<CurvePoint>> points, double xSize, double ySize)
    {
        if (!curveIds.TryGetValue(key, out string? id))
        {
            id = curveIds[key] = curveNames.New(wish);
            foreach (CurvePoint point in points())
            {
                Add("CURVES", null, id, point.X / xSize, point.Y / ySize);
            }
        }

        return id;
    }

    /// <summary>A GPV that follows any law of loss.</summary>
    public void AddLossCurve(
        string id,
        string from,
        string to,
        double area,
        object key,
        Func<IEnumerable<CurvePoint>> points,
        string? comment = null
    ) =>
        Add(
            "VALVES",
            comment,
            id,
            from,
            to,
            Math.Sqrt(area / Physics.AreaOf(1)) / Options.Units.Diameter,
            "GPV",
            Curve(key, "loss", points, Options.Units.Flow, Options.Units.Length),
            0.0
        );

    /// <summary>Values in steps of 2 %, between which a straight line misses a square law by a part in ten thousand.</summary>
    public static IEnumerable<double> Steps(double least, double most)
    {
        for (double value = least; value < most * 1.02; value *= 1.02)
        {
            yield return value;
        }
    }

    public void WriteTo(Stream stream, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        foreach (
            string section in InpSection
                .Kept[..1]
                .Concat(InpSection.OfElements)
                .Concat(InpSection.OfSettings)
                .Concat(InpSection.OfPlan)
                .Append("END")
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (sections.TryGetValue(section, out StringBuilder? text) || section == "END")
            {
                writer.Write($"[{section}]\n");
                writer.Write(text);
                writer.Write('\n');
            }
        }
    }
}
