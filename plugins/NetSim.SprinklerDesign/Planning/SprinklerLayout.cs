namespace NetSim.SprinklerDesign;

/// <summary>
/// Where the pipes lie on the field. Parallel mains start from one edge. Each main serves a strip of the field, through
/// evenly spaced hydrants from which the laterals run square to it. A place is given by its distances along the mains
/// and across them, in metres from the corner of the field.
/// </summary>
internal sealed class SprinklerLayout(
    FieldBrief fieldBrief,
    SpacedSprinkler sprinkler,
    FieldAxis mainAxis,
    MainPlace mainPlace,
    int mains
)
{
    public SpacedSprinkler Sprinkler => sprinkler;

    public FieldAxis MainAxis => mainAxis;

    public FieldAxis LateralAxis => FieldBrief.Across(mainAxis);

    public MainPlace MainPlace => mainPlace;

    public int Mains => mains;

    public double StripWidth => fieldBrief.SizeAlong(LateralAxis) / mains;

    /// <summary>The sides of each main that have laterals.</summary>
    public MainSide[] Sides => mainPlace == MainPlace.Middle ? [MainSide.A, MainSide.B] : [DownhillSide];

    public int HydrantsPerMain => Counting.RoundDown(fieldBrief.SizeAlong(mainAxis) / sprinkler.LateralSpacing);

    public int SprinklersPerLateral => Counting.RoundDown(StripWidth / Sides.Length / sprinkler.Spacing);

    /// <summary>
    /// The number of lateral positions. It is a double, since an absurd brief would overflow an integer.
    /// </summary>
    public double PositionCount => (double)mains * HydrantsPerMain * Sides.Length;

    /// <summary>
    /// The share of the field that is watered, if each sprinkler covers its spacing times the laterals' spacing.
    /// </summary>
    public double CoveredShare =>
        PositionCount * SprinklersPerLateral * sprinkler.Spacing * sprinkler.LateralSpacing / fieldBrief.Area;

    private double SlopeAcross => fieldBrief.SlopeAlong(LateralAxis);

    private MainSide DownhillSide => SlopeAcross > 0 ? MainSide.B : MainSide.A;

    /// <summary>
    /// Every position, in the order in which a lateral is moved: up one side of each main and down the other. Two
    /// laterals that are half of this circuit apart then start from opposite ends, which spreads the flow along the
    /// main.
    /// </summary>
    public List<LateralPosition> PositionsInOrder()
    {
        MainSide[] sides = Sides;
        List<LateralPosition> positions = [];
        for (int main = 0; main < mains; main++)
        {
            foreach (MainSide side in sides)
            {
                bool isOutward = side == sides[0];
                for (int move = 0; move < HydrantsPerMain; move++)
                {
                    int hydrant = isOutward ? move : HydrantsPerMain - 1 - move;
                    positions.Add(new LateralPosition(main, hydrant, side));
                }
            }
        }

        return positions;
    }

    /// <summary>The distance across the field at which a main lies.</summary>
    public double AcrossTo(int main)
    {
        if (mainPlace == MainPlace.Middle)
        {
            return (main + 0.5) * StripWidth;
        }

        // A main at the edge lies on the uphill edge of its strip.
        int stripsBefore = DownhillSide == MainSide.A ? main : main + 1;
        return stripsBefore * StripWidth;
    }

    /// <summary>The distance along its main at which a hydrant stands. The first is half a spacing in.</summary>
    public double AlongTo(int hydrant) => (hydrant + 0.5) * sprinkler.LateralSpacing;

    public PlanPoint PointAt(double along, double across) =>
        mainAxis == FieldAxis.X
            ? new PlanPoint(Rounded(along), Rounded(across))
            : new PlanPoint(Rounded(across), Rounded(along));

    /// <summary>The level of the ground. The start of the first main is at the brief's ground level.</summary>
    public double LevelAt(double along, double across)
    {
        double riseAlong = along * fieldBrief.SlopeAlong(mainAxis);
        double riseAcross = (across - AcrossTo(0)) * SlopeAcross;
        return Rounded(fieldBrief.GroundLevel + riseAlong + riseAcross);
    }

    /// <summary>The lateral for one side of the mains. It has no pipe size yet, and is joined to no hydrant.</summary>
    public Lateral LateralOn(MainSide side) =>
        new()
        {
            Id = side.ToString(),
            From = "",
            Design = new LateralDesign
            {
                Outlet = sprinkler.Type.Id,
                Count = SprinklersPerLateral,
                Spacing = sprinkler.Spacing,
                First = sprinkler.Spacing / 2,
                Slope = WithoutNegativeZero(side == MainSide.A ? SlopeAcross : -SlopeAcross),
            },
        };

    /// <summary>Rounds to a tenth of a millimetre, so that the written network has short numbers.</summary>
    private static double Rounded(double metres) => WithoutNegativeZero(Math.Round(metres, 4));

    /// <summary>Adding zero turns −0, which a file would show with its sign, into 0.</summary>
    private static double WithoutNegativeZero(double value) => value + 0.0;
}
