namespace NetSim;

/// <summary>Reads the ground under a row from the profile in its design.</summary>
internal static class RowOnProfile
{
    public static RowGround GroundUnder(RowDescription row)
    {
        double[] reachEnds = ReachEnds(row);
        double[] rises = new double[row.Outlets];
        for (int outlet = 0; outlet < rises.Length; outlet++)
        {
            rises[outlet] = row.Design.RiseAt(reachEnds[outlet + 1]);
        }

        return new RowGround(new Levels(rises), row.Design.RiseAt(reachEnds[^1]), Crests(row, reachEnds));
    }

    /// <summary>The distance of the inlet, of each outlet and of the far end, m.</summary>
    private static double[] ReachEnds(RowDescription row)
    {
        double[] ends = new double[row.Outlets + 2];
        int outlet = 0;
        foreach (LateralSection section in row.Sections)
        {
            double spacing = section.Spacing.GetValueOrDefault();
            int end = outlet + section.Count;
            if (outlet == 0 && row.First != spacing)
            {
                ends[1] = row.First;
                outlet = 1;
            }

            // The origin is where outlet 0 would stand if this section's spacing held all the way back. The expanded
            // network finds an outlet's distance by the same sum, so the two agree to the last bit.
            double origin = ends[outlet] + ((1 - outlet) * spacing);
            while (outlet < end)
            {
                ends[outlet + 1] = origin + (outlet * spacing);
                outlet++;
            }
        }

        ends[^1] = row.Length;
        return ends;
    }

    /// <summary>
    /// The points of the profile that lie strictly inside a reach. Any of them may be higher than the outlets.
    /// </summary>
    private static Crest[] Crests(RowDescription row, double[] reachEnds)
    {
        int reaches = row.Tail is null ? row.Outlets : row.Outlets + 1;
        List<Crest> crests = [];
        foreach (CurvePoint point in row.Design.Profile)
        {
            if (point.X >= reachEnds[^1])
            {
                break;
            }

            // Where the point is not itself the end of a reach, the search gives the bitwise complement of the index of
            // the next end. Where it is, nextEnd comes out negative and the point is passed over.
            int nextEnd = ~Array.BinarySearch(reachEnds, point.X);
            if (nextEnd > 0 && nextEnd <= reaches)
            {
                int reach = nextEnd - 1;
                double share = (point.X - reachEnds[reach]) / (reachEnds[nextEnd] - reachEnds[reach]);
                crests.Add(new Crest(reach, share, row.Design.RiseAt(point.X)));
            }
        }

        return crests.ToArray();
    }
}
