namespace NetSim;

/// <summary>Puts outlets on the rows of one side, one row at a time. They keep their spacing from the manifold, and those that would fall off the planted land are left out.</summary>
/// <param name="design">What the user gave for this side.</param>
/// <param name="heading">1 for the left of the manifold, and −1 for the right.</param>
/// <param name="atHoles">Whether a row ends where its first planted part does.</param>
internal sealed class RowFiller(LateralDesign design, int heading, RowAtHole atHoles)
{
    private readonly LateralSection[] kinds = design.ResolvedSections(int.MaxValue);
    private readonly List<LateralSection> sections = [];
    private int outlets;
    private double first,
        last;

    public int Heading => heading;

    /// <summary>Over all rows so far: each outlet's spacing, m.</summary>
    public double Watered { get; private set; }

    /// <summary>And the planted lengths that they run through.</summary>
    public double Reached { get; private set; }

    public int RowsAtHoles { get; private set; }

    private double Tail => design.First ?? kinds[0].Spacing.GetValueOrDefault();

    /// <summary>One of the parts of a line, counted and measured the way that this side runs from a take-off.</summary>
    public RowPart Ahead(List<RowPart> parts, int index, double offset) =>
        heading > 0
            ? new(parts[index].From - offset, parts[index].To - offset)
            : new(offset - parts[parts.Count - 1 - index].To, offset - parts[parts.Count - 1 - index].From);

    /// <summary>Starts a new row on the planted parts within one part of the field. False where no outlet has room.</summary>
    public bool Fill(List<RowPart> planted, double offset, RowPart within)
    {
        (int kind, int used, bool metHole, double next) = (0, 0, false, Tail);
        outlets = 0;
        sections.Clear();
        for (int index = 0; index < planted.Count; index++)
        {
            RowPart part = Ahead(planted, index, offset);
            if (
                part.To <= within.From
                || part.From >= within.To
                || ((metHole |= outlets > 0) && atHoles == RowAtHole.Stop)
            )
            {
                continue;
            }

            int before = outlets;
            for (
                double spacing;
                (
                    next +=
                        Math.Max(
                            Math.Ceiling((part.From - next) / (spacing = kinds[kind].Spacing.GetValueOrDefault())),
                            0
                        ) * spacing
                ) <= part.To;

            )
            {
                bool afterGap = outlets > 0 && next - last > 1.5 * spacing;
                int count = afterGap
                    ? 1
                    : Math.Min(
                        (int)((part.To - next) / spacing) + 1,
                        kind < kinds.Length - 1 ? kinds[kind].Count - used : int.MaxValue
                    );
                sections.Add(kinds[kind] with { Count = count, Spacing = afterGap ? next - last : spacing });
                (first, last, outlets, used) = (
                    outlets == 0 ? next : first,
                    next + ((count - 1) * spacing),
                    outlets + count,
                    used + count
                );
                (kind, used) = kind < kinds.Length - 1 && used == kinds[kind].Count ? (kind + 1, 0) : (kind, used);
                (Watered, next) = (Watered + (count * spacing), last + kinds[kind].Spacing.GetValueOrDefault());
            }

            Reached += outlets > before ? part.To - Math.Max(part.From, 0) : 0;
        }

        RowsAtHoles += metHole ? 1 : 0;
        return outlets > 0;
    }

    public double Length(bool closed) => last + (closed ? Tail : 0);

    public LateralDesign Design(Placing placing) =>
        design with
        {
            Count = outlets,
            First = first,
            Tail = Tail,
            CutSections = sections.ToArray(),
            Placing = placing,
        };
}
