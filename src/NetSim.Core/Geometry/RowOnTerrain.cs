namespace NetSim;

/// <summary>
/// Reads the terrain under one row that has a route. Distances are in metres along the pipe from the row's inlet.
/// </summary>
internal sealed class RowOnTerrain
{
    /// <summary>
    /// The length above which a reach is searched for a crest, m. A shorter reach has no room for a hump that matters.
    /// </summary>
    private const double LongReach = 3;

    /// <summary>A long reach is searched for its crest at every metre, but at no more places than this.</summary>
    private const int MostCrestSteps = 500;

    /// <summary>A length this small is only rounding. It must not add a step to a reach, or make a cliff, m.</summary>
    private const double Rounding = 1e-6;

    private readonly Terrain terrain;
    private readonly Placing placing;
    private readonly double inletLevel;
    private readonly Levels rises;
    private readonly List<Crest> crests = [];
    private PlanPoint? cliff;

    private RowOnTerrain(Terrain terrain, Placing placing, double inletLevel, Levels rises)
    {
        this.terrain = terrain;
        this.placing = placing;
        this.inletLevel = inletLevel;
        this.rises = rises;
    }

    /// <exception cref="NoGroundException">An outlet or the far end has no level.</exception>
    public static RowGround GroundUnder(RowDescription row, Terrain terrain, double inletLevel, LevelStore store) =>
        new RowOnTerrain(terrain, row.Placing!, inletLevel, store.Take(row.Outlets)).Read(row);

    private RowGround Read(RowDescription row)
    {
        int outletsRead = 0;
        double lastOutlet = 0;
        foreach (LateralSection section in row.Sections)
        {
            double spacing = section.Spacing.GetValueOrDefault();
            double start = lastOutlet + (outletsRead == 0 ? row.First : spacing);
            ReadRises(start, spacing, rises.Span.Slice(outletsRead, section.Count));
            if (outletsRead > 0)
            {
                FindCliff(lastOutlet, start, rises[outletsRead] - rises[outletsRead - 1]);
            }

            // The reach before a section's first outlet may be long whatever the spacing is.
            FindCrest(outletsRead, lastOutlet, start, rises[outletsRead]);
            if (spacing > LongReach)
            {
                for (int index = 1; index < section.Count; index++)
                {
                    int outlet = outletsRead + index;
                    FindCrest(outlet, start + ((index - 1) * spacing), start + (index * spacing), rises[outlet]);
                }
            }

            outletsRead += section.Count;
            lastOutlet = start + ((section.Count - 1) * spacing);
        }

        double endRise = rises[row.Outlets - 1];
        if (row.Tail is double tail)
        {
            endRise = NoGroundException.RequireLevel(terrain, placing.At(lastOutlet + tail)) - inletLevel;
            FindCliff(lastOutlet, lastOutlet + tail, endRise - rises[row.Outlets - 1]);
            FindCrest(row.Outlets, lastOutlet, lastOutlet + tail, endRise);
        }

        return new RowGround(rises, endRise, crests.ToArray()) { Cliff = cliff };
    }

    /// <summary>Fills in the rises of evenly spaced outlets, and notes the first cliff between two of them.</summary>
    private void ReadRises(double start, double spacing, Span<double> levels)
    {
        placing.Route.Levels(terrain, start * placing.Stretch, spacing * placing.Stretch, levels);
        for (int index = 0; index < levels.Length; index++)
        {
            if (double.IsNaN(levels[index]))
            {
                throw new NoGroundException(placing.At(start + (index * spacing)));
            }

            levels[index] -= inletLevel;
            if (index > 0 && Math.Abs(levels[index] - levels[index - 1]) > spacing)
            {
                cliff ??= placing.At(start + (index * spacing));
            }
        }
    }

    /// <summary>Notes a reach that rises or falls by more than its length, unless a cliff is known already.</summary>
    private void FindCliff(double from, double to, double rise)
    {
        if (Math.Abs(rise) > to - from + Rounding)
        {
            cliff ??= placing.At(to);
        }
    }

    /// <summary>
    /// Notes the highest point of the reach before an outlet, if the point lies above both ends. Pipe without outlets
    /// may cross a gap in the terrain, such as a pond. The levels there are NaN, which fails every comparison, so no
    /// crest is found in the gap.
    /// </summary>
    private void FindCrest(int outlet, double from, double to, double riseAtEnd)
    {
        double length = to - from;
        if (length <= LongReach)
        {
            return;
        }

        int steps = (int)Math.Min(Math.Ceiling(length - Rounding), MostCrestSteps);
        Span<double> levels = stackalloc double[steps];
        placing.Route.Levels(terrain, from * placing.Stretch, length / steps * placing.Stretch, levels);

        double riseAtStart = outlet == 0 ? 0 : rises[outlet - 1];
        double higherEnd = Math.Max(riseAtStart, riseAtEnd);

        // The top is the step with the highest level. Step 0 is the start of the reach and cannot be a crest, so 0
        // means that none has been found.
        int top = 0;
        for (int step = 1; step < steps; step++)
        {
            bool isAboveEnds = levels[step] - inletLevel > higherEnd;
            if (isAboveEnds && (top == 0 || levels[step] > levels[top]))
            {
                top = step;
            }
        }

        if (top > 0)
        {
            crests.Add(new Crest(outlet, (double)top / steps, levels[top] - inletLevel));
        }
    }
}
