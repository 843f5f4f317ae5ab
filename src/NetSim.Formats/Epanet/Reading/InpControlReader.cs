using System.Collections.Immutable;
using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Reads the [CONTROLS] of an EPANET file. A line that can act at time zero becomes a control of the network, and any
/// other line is kept as text. Of two controls that change a link at one moment, the later has its way, so each control
/// notes its place among the kept lines. A line has one of these forms:
/// <code>
/// LINK id action AT TIME time
/// LINK id action AT CLOCKTIME time [AM or PM]
/// LINK id action IF NODE id ABOVE value     (or BELOW)
/// </code>
/// </summary>
internal sealed class InpControlReader(InpSource source, InpElements elements)
{
    private const string Layout =
        "LINK id status, then AT TIME t, AT CLOCKTIME t, or IF NODE id ABOVE or BELOW a value";

    private readonly Dictionary<string, int> lineNumbersById = [];

    /// <summary>
    /// The controls that can act at time zero. A file gives them no ids, so they are numbered from 1.
    /// </summary>
    public List<Control> Controls { get; } = [];

    /// <summary>
    /// The lines that are kept as text: controls that act only after time zero, disabled controls, and comments.
    /// </summary>
    public List<string> KeptLines { get; } = [];

    public void Read()
    {
        InpLine line = source.Lines(InpSection.Controls);
        while (line.NextIncludingComments())
        {
            Control? control = line.WordCount == 0 ? null : ReadControl(line);
            if (control is null || IsDisabled(line))
            {
                KeptLines.Add(line.Raw);
                continue;
            }

            string id = (Controls.Count + 1).ToString(CultureInfo.InvariantCulture);
            Controls.Add(control with { Id = id, Data = KeptData(line) });
            lineNumbersById[id] = line.Number;
        }
    }

    /// <summary>The number of the line in the file from which a control was read.</summary>
    public int LineNumberOf(Control control) => lineNumbersById[control.Id];

    private static bool IsDisabled(InpLine line) => line.Is(line.WordCount - 1, "DISABLED");

    private static bool IsClockControl(InpLine line) => line.Is(4, "CLOCK");

    private DataMap KeptData(InpLine line)
    {
        string? clock = IsClockControl(line) ? $"{line[5]} {line[6]}".TrimEnd() : null;
        double? linesBefore = KeptLines.Count > 0 ? KeptLines.Count : null;
        return InpKept.Of(
            (InpKeptKey.Comment, line.Comment),
            (InpKeptKey.Clock, clock),
            (InpKeptKey.LinesBefore, linesBefore)
        );
    }

    /// <summary>The control on a line, or null if it acts only after time zero or cannot be read.</summary>
    private Control? ReadControl(InpLine line)
    {
        if (!line.Require(6, Layout) || elements.LinkIndex.Find(line, 1, "link") is not int link)
        {
            return null;
        }

        Control? action = InpLinkAction.Read(line, 2, elements.Links[link], source.Units);
        if (action is null)
        {
            line.Report("a GPV has no setting to control. Use OPEN or CLOSED.");
            return null;
        }

        if (line.Is(4, "TIME"))
        {
            // EPANET drops the fraction of a second.
            return InpTimes.ReadControlTime(line, 5) < 1 ? action : null;
        }

        if (IsClockControl(line))
        {
            return IsAtStartOfClock(line) ? action : null;
        }

        return ReadNodeControl(line, action, elements.Links[link]);
    }

    private bool IsAtStartOfClock(InpLine line)
    {
        double seconds = InpTimes.ReadControlTime(line, 5);
        double start = source.Definitions.Times.ClockAtStart;
        if (Math.Floor(seconds) % InpTimes.SecondsPerDay == start)
        {
            return true;
        }

        // In floating point, some times of day come out a hair under a whole second. EPANET rounds the start of the
        // clock but drops the fraction from a control's time, and so misses a control that was written for the start.
        bool isWrittenForStart = Math.Round(seconds) % InpTimes.SecondsPerDay == start;
        if (isWrittenForStart && !IsDisabled(line))
        {
            line.Doubt(InpDoubts.ClockRoundedDown);
        }

        return isWrittenForStart;
    }

    private Control? ReadNodeControl(InpLine line, Control action, Link link)
    {
        if (!line.Require(8, Layout) || elements.NodeIndex.Find(line, 5, "node") is not int index)
        {
            return null;
        }

        Node node = elements.Nodes[index];
        double threshold = line.Value(7, "threshold") * source.Units.ControlThresholdAt(node);
        if (WhyEpanetDiffers(node, link, action, IsDisabled(line)) is Doubt doubt)
        {
            line.Doubt(doubt);
        }

        bool actsAbove = line.Keyword(6, "comparison", "ABOVE", "BELOW") == "ABOVE";
        return action with
        {
            Node = node.Id,
            Above = actsAbove ? threshold : null,
            Below = actsAbove ? null : threshold,
        };
    }

    /// <summary>Why EPANET would not follow a control on a node as it is written, or null if EPANET would.</summary>
    private Doubt? WhyEpanetDiffers(Node node, Link link, Control action, bool isDisabled)
    {
        if (node is Junction)
        {
            if (link is LossCurveValve)
            {
                return isDisabled ? null : InpDoubts.PressureControlOfGpv;
            }

            if (isDisabled)
            {
                return InpDoubts.DisabledPressureControl;
            }

            return action.Opening is null ? null : InpDoubts.PressureControlOfPcv;
        }

        if (isDisabled)
        {
            return null;
        }

        // EPANET compares volumes and not levels. A reservoir has none, unless it was a tank with a volume curve.
        if (node.KeptText(InpKeptKey.Curve) is not string curveId)
        {
            return node is Reservoir ? InpDoubts.ControlOnReservoir : null;
        }

        ImmutableArray<CurvePoint> volumes = source.Curves.Points(curveId, xUnit: 1, yUnit: 1);
        bool rises = volumes.Zip(volumes.Skip(1)).All(pair => pair.Second.Y > pair.First.Y);
        return rises ? null : InpDoubts.VolumeDoesNotRise;
    }
}
