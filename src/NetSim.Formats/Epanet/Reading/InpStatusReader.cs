using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Applies [STATUS] to the links of an EPANET file. A line has the id of a link, or the first and last ids of a range,
/// and then the action.
/// </summary>
internal sealed class InpStatusReader(InpSource source, InpElementIndex linkIndex, Link[] links)
{
    public void Apply()
    {
        InpLine line = source.Lines(InpSection.Status);
        while (line.Next())
        {
            if (!line.Require(2, "link, and OPEN, CLOSED or a setting"))
            {
                continue;
            }

            if (line.WordCount > 2)
            {
                ApplyToRange(line);
            }
            else if (linkIndex.Find(line, 0, "link") is int link && !TryApply(line, link))
            {
                line.Doubt(InpDoubts.StatusWithoutEffect);
            }
        }
    }

    /// <summary>
    /// Whether an id lies in a range, ends included. If both ends start with a positive whole number, EPANET compares
    /// the numbers with which the ids start, so "12A" lies from 10 to 12. Otherwise it compares the ids as text.
    /// </summary>
    private static bool IsInRange(string id, string firstId, string lastId)
    {
        long first = LeadingNumber(firstId);
        long last = LeadingNumber(lastId);
        if (first > 0 && last > 0)
        {
            long number = LeadingNumber(id);
            return number >= first && number <= last;
        }

        return string.CompareOrdinal(firstId, id) <= 0 && string.CompareOrdinal(id, lastId) <= 0;
    }

    /// <summary>The number that the digits at the start of an id make, or 0 if there are none.</summary>
    private static long LeadingNumber(string id)
    {
        int firstOther = id.AsSpan().IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> digits = firstOther < 0 ? id : id.AsSpan(0, firstOther);
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long number) ? number : 0;
    }

    private void ApplyToRange(InpLine line)
    {
        string firstId = line[0];
        string lastId = line[1];
        bool hasEffect = false;
        for (int link = 0; link < links.Length; link++)
        {
            // A range passes over the pipes that have a check valve.
            if (links[link] is not Pipe { CheckValve: true } && IsInRange(linkIndex.Ids[link], firstId, lastId))
            {
                hasEffect |= TryApply(line, link);
            }
        }

        if (!hasEffect)
        {
            line.Doubt(InpDoubts.EmptyStatusRange);
        }
    }

    /// <summary>Returns false if the action is a number and the link has no setting.</summary>
    private bool TryApply(InpLine line, int link)
    {
        int word = line.WordCount - 1;
        Control? action = InpLinkAction.Read(line, word, links[link], source.Units);

        // A number opens or closes a pipe in a control, but does nothing to a pipe here.
        if (action is null || (links[link] is Pipe && InpLinkAction.ReadMode(line, word) is null))
        {
            return false;
        }

        // LinkMode.Open holds a valve fully open, whatever its setting. For any link that is not a valve with a
        // setting, OPEN only means normal working, which is LinkMode.Automatic.
        Link changed = action.Apply(links[link])!;
        if (changed is Pipe or Pump or LossCurveValve && changed.Mode == LinkMode.Open)
        {
            changed = changed with { Mode = LinkMode.Automatic };
        }

        links[link] = changed;
        return true;
    }
}
