using NetTopologySuite.Geometries;

namespace NetSim;

/// <summary>A part of a row line, from one X to a higher X of a <see cref="RowFrame"/>, m.</summary>
internal sealed record RowPart(double From, double To);

/// <summary>Arithmetic on the parts of one row line. Unless a method says otherwise, parts are in order of X.</summary>
internal static class RowParts
{
    public static double TotalLength(List<RowPart> parts)
    {
        double length = 0;
        foreach (RowPart part in parts)
        {
            length += part.To - part.From;
        }

        return length;
    }

    /// <summary>Sorts parts, and joins those that overlap or that lie no more than a gap apart.</summary>
    public static List<RowPart> Join(List<RowPart> parts, double widestGap = 0)
    {
        parts.Sort((first, second) => first.From.CompareTo(second.From));
        List<RowPart> joined = [];
        foreach (RowPart part in parts)
        {
            if (joined.Count > 0 && part.From <= joined[^1].To + widestGap)
            {
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, part.To) };
            }
            else
            {
                joined.Add(part);
            }
        }

        return joined;
    }

    /// <summary>What is left of some parts when others are taken out of them.</summary>
    public static List<RowPart> Without(List<RowPart> parts, List<RowPart> removed)
    {
        List<RowPart> left = [];
        int firstToCheck = 0;
        foreach (RowPart part in parts)
        {
            while (firstToCheck < removed.Count && removed[firstToCheck].To <= part.From)
            {
                firstToCheck++;
            }

            double from = part.From;
            for (int index = firstToCheck; index < removed.Count && removed[index].From < part.To; index++)
            {
                if (removed[index].From > from)
                {
                    left.Add(new RowPart(from, removed[index].From));
                }

                from = Math.Max(from, removed[index].To);
            }

            if (from < part.To)
            {
                left.Add(new RowPart(from, part.To));
            }
        }

        return left;
    }

    /// <summary>The length that two lists of parts have in common, m.</summary>
    public static double CommonLength(List<RowPart> first, List<RowPart> second) =>
        TotalLength(first) - TotalLength(Without(first, second));

    /// <summary>An area, m², from its width on each of many evenly spaced row lines across its box.</summary>
    public static double Area(Envelope box, Func<double, double> widthAt)
    {
        // The worst case is an edge that runs along the lines, which is then misplaced by 0.05 % of the height.
        const int Lines = 1000;

        if (box.IsNull)
        {
            return 0;
        }

        double step = box.Height / Lines;
        double sumOfWidths = 0;
        for (int line = 0; line < Lines; line++)
        {
            sumOfWidths += widthAt(box.MinY + ((line + 0.5) * step));
        }

        return sumOfWidths / Lines * box.Height;
    }
}
