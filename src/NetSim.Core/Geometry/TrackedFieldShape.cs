namespace NetSim;

/// <summary>
/// A field with an outline that was walked or driven with a GPS. Drawing the headland of such a track as a polygon
/// takes time and memory that grow with the square of its points, and fails where the track crosses itself. So the
/// headland is measured on each row line instead, from every edge of the track as it was recorded.
/// </summary>
internal sealed class TrackedFieldShape : FieldShape
{
    /// <summary>
    /// Near a noisy edge, a row line goes in and out of the field many times. Gaps of up to this width are taken for
    /// such noise: they get no outlets, but they do not end a row, m.
    /// </summary>
    private const double WidestGapFromNoise = 1;

    private readonly EdgeStrip? headlandStrip;

    /// <exception cref="FieldRefusedException">An outline has a wide loop, or a hole lies outside.</exception>
    public TrackedFieldShape(FieldLand land, List<FieldOutline> outlines, double headland)
        : base(land)
    {
        outlines.ForEach(outline => outline.RequireOnceAround());
        int holeOutside = land.Holes.FindIndex(hole => !land.Meets(hole));
        if (holeOutside >= 0)
        {
            throw FieldOutline.HoleOutside(holeOutside);
        }

        if (headland > Leeway)
        {
            headlandStrip = new EdgeStrip([land.Boundary, .. land.Holes], headland - Leeway);
        }

        Area = land.MeasureArea();
        double measured = RowParts.Area(Box, across => RowParts.TotalLength(Planted(across)));
        PlantedArea = Math.Min(measured, Area);
    }

    public override double Area { get; }

    public override double PlantedArea { get; }

    public override double NarrowestHole => WidestGapFromNoise;

    public override List<RowPart> Inside(double across) =>
        RowParts.Join(Land.InsideBoundary.Clip(across), WidestGapFromNoise);

    public override List<RowPart> Planted(double across)
    {
        List<RowPart> onLand = RowParts.Join(Land.Clip(across));
        return headlandStrip is null ? onLand : RowParts.Without(onLand, headlandStrip.Clip(across));
    }
}
