namespace NetSim;

/// <summary>A point of the ground, this share of the way along the reach before an outlet, or along the tail.</summary>
internal sealed record Crest(int Outlet, double Share, double Rise);

/// <summary>The terrain under one lateral, as rises over its inlet.</summary>
/// <param name="Rises">At each outlet.</param>
/// <param name="EndRise">At its far end.</param>
/// <param name="Crests">The tops of humps in long reaches.</param>
internal sealed record RowGround(Levels Rises, double EndRise, Crest[] Crests)
{
    /// <summary>Where it first rises or falls by more than the spacing between two outlets, if it does.</summary>
    public PlanPoint? Cliff { get; init; }

    /// <summary>A shorter reach hides no hump that matters, m.</summary>
    private const double LongReach = 3;

    /// <param name="site">It has a terrain.</param>
    /// <param name="design">With its placing.</param>
    /// <param name="closed">Whether it runs on past its last outlet.</param>
    /// <param name="datum">The level of its inlet.</param>
    /// <exception cref="NoGroundException">An outlet or the far end has no level.</exception>
    public static RowGround Along(Site site, LateralDesign design, bool closed, double datum)
    {
        (Route route, double stretch) = design.Placing!;
        (int count, List<Crest> crests) = (design.OutletsOfRow(0, 1), []);
        (LateralSection[] sections, Levels rises) = (design.ResolvedSections(count), site.Store.Take(count));
        double first = design.First ?? sections[0].Spacing.GetValueOrDefault(),
            distance = 0;
        (int done, PlanPoint? cliff) = (0, null);
        foreach (LateralSection section in sections)
        {
            double spacing = section.Spacing.GetValueOrDefault(),
                start = distance + (done == 0 ? first : spacing);
            Span<double> levels = rises.Span.Slice(done, section.Count);
            route.Levels(site.Terrain!, start * stretch, spacing * stretch, levels);
            for (int index = 0; index < levels.Length; index++)
            {
                levels[index] = double.IsNaN(levels[index])
                    ? throw new NoGroundException(route.At((start + (index * spacing)) * stretch))
                    : levels[index] - datum;
                cliff =
                    index > 0 && Math.Abs(levels[index] - levels[index - 1]) > spacing
                        ? cliff ?? route.At((start + (index * spacing)) * stretch)
                        : cliff;
            }

            for (int index = 0; index < (spacing > LongReach ? section.Count : 1); index++)
            {
                AddCrest(
                    done + index,
                    index == 0 ? distance : start + ((index - 1) * spacing),
                    start + (index * spacing),
                    levels[index]
                );
            }

            (done, distance) = (done + section.Count, start + ((section.Count - 1) * spacing));
        }

        double tail = closed ? design.Tail ?? first : 0,
            endRise = closed ? site.LevelOf(route.At((distance + tail) * stretch)) - datum : rises[count - 1];
        AddCrest(count, distance, distance + tail, endRise);
        return new RowGround(rises, endRise, crests.ToArray()) { Cliff = cliff };

        // Blank pipe may cross a gap in the terrain, such as a pond, and is then straight.
        void AddCrest(int outlet, double from, double to, double riseAtEnd)
        {
            if (to - from > LongReach)
            {
                int steps = (int)Math.Min(Math.Ceiling(to - from - 1e-6), 500);
                Span<double> between = stackalloc double[steps];
                route.Levels(site.Terrain!, from * stretch, (to - from) / steps * stretch, between);
                (double riseAtStart, int top) = (outlet == 0 ? 0 : rises[outlet - 1], 0);
                for (int step = 1; step < steps; step++)
                {
                    top =
                        between[step] - datum > Math.Max(riseAtStart, riseAtEnd)
                        && (top == 0 || between[step] > between[top])
                            ? step
                            : top;
                }

                if (top > 0)
                {
                    crests.Add(new Crest(outlet, (double)top / steps, between[top] - datum));
                }
            }
        }
    }
}

/// <summary>Something that needs a level lies where the terrain has none. Validation turns it into a problem.</summary>
internal sealed class NoGroundException(PlanPoint place) : Exception
{
    public PlanPoint Place => place;
}
