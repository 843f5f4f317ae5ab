using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Reads the [CONTROLS] of an EPANET file. A line that can act at time zero becomes a control of the network, and any
/// other line is kept as text. A line has one of these forms:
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
            if (control is null || line.Is(line.WordCount - 1, "DISABLED"))
            {
                KeptLines.Add(line.Raw);
                continue;
            }

            string id = (Controls.Count + 1).ToString(CultureInfo.InvariantCulture);
            Controls.Add(control with { Id = id });
            lineNumbersById[id] = line.Number;
        }
    }

    /// <summary>The number of the line in the file from which a control was read.</summary>
    public int LineNumberOf(Control control) => lineNumbersById[control.Id];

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
            return ReadTimerControl(line, action);
        }

        if (line.Is(4, "CLOCK"))
        {
            return ReadClockControl(line, action);
        }

        return ReadNodeControl(line, action);
    }

    private static Control? ReadTimerControl(InpLine line, Control action)
    {
        if (InpTimes.ReadSeconds(line, 5) != 0)
        {
            return null;
        }

        return action with
        {
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment)),
        };
    }

    private Control? ReadClockControl(InpLine line, Control action)
    {
        double timeOfDay = InpTimes.ReadSeconds(line, 5) % InpTimes.SecondsPerDay;
        if (timeOfDay != source.Definitions.Times.ClockAtStart)
        {
            return null;
        }

        string clock = $"{line[5]} {line[6]}".TrimEnd();
        return action with { Data = InpKept.Of((InpKeptKey.Comment, line.Comment), (InpKeptKey.Clock, clock)) };
    }

    private Control? ReadNodeControl(InpLine line, Control action)
    {
        if (!line.Require(8, Layout) || elements.NodeIndex.Find(line, 5, "node") is not int index)
        {
            return null;
        }

        Node node = elements.Nodes[index];
        double threshold = line.Value(7, "threshold") * source.Units.ControlThresholdAt(node);
        bool actsAbove = line.Keyword(6, "comparison", "ABOVE", "BELOW") == "ABOVE";
        return action with
        {
            Node = node.Id,
            Above = actsAbove ? threshold : null,
            Below = actsAbove ? null : threshold,
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment)),
        };
    }
}
