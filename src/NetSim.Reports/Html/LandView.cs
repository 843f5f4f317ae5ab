namespace NetSim.Reports;

/// <summary>What lies under the pipes on a plan that is to scale: fields with their heat maps and rows, and contours.</summary>
internal sealed class LandView(Network network, Page page, double margin, UnitSystem units)
{
    private const int MostRows = 3000;

    /// <summary>In units of the drawing, which is 1,000 across.</summary>
    private const double Lattice = 8;

    private readonly DisplayUnit length = Measure.Length.In(units);

    /// <summary>For the plan's caption. Known once the contours are drawn.</summary>
    public string Note { get; private set; } = "";

    public Markup ScaleBar =>
        $"<p class=\"scale\" data-length=\"{1 / page.Scale / length.Size}\" data-unit=\"{length.Symbol}\"><i></i><span></span><b>↑ N</b></p>";

    public Markup Fields(HeatMap[] maps, Func<Element, string> tip)
    {
        Block[] blocks = [.. network.Irrigators.OfType<Block>().Where(block => block.Field is not null)];
        int stride = (blocks.Sum(block => network.Site.PlanOf(block).Rows.Length) / MostRows) + 1;
        Note += stride > 1 ? $"One row in {stride} is drawn. " : "";
        return Markup.Join([
            .. blocks.Select(block =>
                Markup.Of($"<g data-tip=\"{tip(block)}\"><path class=\"field\" d=\"{Outline(block.Field!)}\"/></g>")
            ),
            .. maps.Select(page.Image),
            .. blocks.Select(block => Pipes(block, network.Site.PlanOf(block), stride)),
        ]);
    }

    public Markup ContourLines()
    {
        if (network.Site.Terrain is not { } terrain)
        {
            return default;
        }

        double[,] levels = new double[
            (int)((page.Height + (2 * margin)) / Lattice) + 1,
            (int)((page.Width + (2 * margin)) / Lattice) + 1
        ];
        for (int row = 0; row < levels.GetLength(0); row++)
        {
            for (int column = 0; column < levels.GetLength(1); column++)
            {
                levels[row, column] = terrain.LevelAt(page.PlaceAt(OnPage(column), OnPage(row))) / length.Size;
            }
        }

        double interval = Contours.Interval(levels);
        Note += FormattableString.Invariant($"Contours are {interval:0.##} {length.Symbol} apart. ");
        return Markup.Join(
            Contours
                .Of(levels, interval)
                .Select(
                    (contour, index) =>
                    {
                        // Labels keep to the left and the right edge by turns, where they hide no field.
                        PlanPoint label = contour
                            .Pieces.Select(piece => piece.From)
                            .MinBy(at =>
                                Math.Abs(at.X - (index % 2 == 0 ? 3 : levels.GetLength(1) - 4))
                                + (at.Y < 3 || at.Y > levels.GetLength(0) - 4 ? 1000 : 0)
                            );
                        return Markup.Of(
                            $"""
                            <path class="contour{(contour.IsMajor ? " major" : "")}" d="{Markup.Join(
                                contour.Pieces.Select(piece =>
                                    Markup.Of(
                                        $"M{OnPage(piece.From.X):0.#} {OnPage(piece.From.Y):0.#} {OnPage(piece.To.X):0.#} {OnPage(piece.To.Y):0.#}"
                                    )
                                )
                            )}"/>
                            <g transform="translate({OnPage(label.X):0.#} {OnPage(
                                label.Y
                            ):0.#})"><text class="mark minor level" y="3">{contour.Level:0.##}</text></g>
                            """
                        );
                    }
                )
        );
    }

    private double OnPage(double squares) => (squares * Lattice) - margin;

    private Markup Outline(Field field) =>
        Markup.Join(field.Holes.Prepend(field.Boundary).Select(ring => Markup.Of($"{page.Path(ring)}Z")));

    private Markup Pipes(Block block, BlockPlan plan, int stride) =>
        $"""
            <path class="rows" d="{Markup.Join(
                plan.Rows.Where(row => row.TakeOff % stride == 0).Select(row => page.Path(row.Route!.Points))
            )}"/>
            <path class="manifold" d="{Markup.Join(plan.Mains(block.Layout).Select(main => page.Path(main.Line)))}"/>
            """;
}
