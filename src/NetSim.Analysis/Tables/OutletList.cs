using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The outlets of many lines as one long list. Only the line that was last asked for is held, so a table of millions of
/// outlets, which is written row after row, takes no more memory than the solve.
/// </summary>
internal sealed class OutletList
{
    private readonly ExpandedState state;
    private readonly List<ExpandedLine> lines;

    /// <summary>The place in the list of each line's first outlet, and then the length of the list.</summary>
    private readonly int[] starts;

    private HeldLine held = new(0, []);

    public OutletList(ExpandedState state, List<ExpandedLine> lines)
    {
        this.state = state;
        this.lines = lines;
        starts = new int[lines.Count + 1];
        for (int line = 0; line < lines.Count; line++)
        {
            starts[line + 1] = starts[line] + lines[line].Shape.OutletCount;
        }
    }

    public int Count => starts[^1];

    public OutletState this[int index]
    {
        get
        {
            HeldLine line = Hold(index);
            return line.Outlets[index - starts[line.Position]];
        }
    }

    public ExpandedLine LineOf(int index) => lines[Hold(index).Position];

    public int IndexOnLine(int index) => index - starts[Hold(index).Position];

    /// <summary>
    /// The line that contains the outlet at this index of the list. Its outlets are worked out unless it is the line
    /// already held.
    /// </summary>
    private HeldLine Hold(int index)
    {
        HeldLine line = held;
        int indexOnLine = index - starts[line.Position];
        if (indexOnLine < 0 || indexOnLine >= line.Outlets.Length)
        {
            // If the outlet is not the first of a line, BinarySearch returns the bitwise complement of the next line's
            // position.
            int found = Array.BinarySearch(starts, index);
            int position = found >= 0 ? found : ~found - 1;
            line = new HeldLine(position, state.Outlets(lines[position].Index));
            held = line;
        }

        return line;
    }

    /// <summary>The outlets of the line at one position among the listed lines.</summary>
    private sealed record HeldLine(int Position, OutletState[] Outlets);
}
