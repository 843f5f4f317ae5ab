using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>A moment in a run of shifts: the shift, and the time since its start in seconds.</summary>
internal sealed record ShiftMoment(Shift Shift, double Time);

/// <summary>The level of one tank during a <see cref="TankRun"/>, and what has befallen the tank so far.</summary>
internal sealed class FollowedTank(Tank tank, int node)
{
    /// <summary>One step moves the level by no more than this share of the tank's range.</summary>
    private const double StepShare = 0.1;

    /// <summary>
    /// An empty tank gives no water and a full tank takes none. To learn what would flow, a tank at either limit is
    /// solved with its level this far inside the limit, m. It is so near that a control at the limit still acts.
    /// </summary>
    private const double Inset = 1e-10;

    /// <summary>A level this near to a limit has reached it, m.</summary>
    private const double Rounding = 1e-9;

    private readonly double area = Physics.AreaOf(tank.Diameter!.Value);
    private readonly double topLevel = tank.MaxLevel ?? double.PositiveInfinity;
    private double level = tank.Level;
    private bool hasHeldWater = tank.Level > tank.MinLevel;
    private bool hasHadRoom = tank.MayOverflow || tank.Level < tank.MaxLevel;
    private Shift? shift;
    private double inflow;

    /// <summary>Whether the flow has turned in this shift, so that the level stays about where it is.</summary>
    private bool isBalanced;

    private double drawn;

    public Tank AtStart => tank;

    public int Node => node;

    /// <summary>The water above the tank's least level at the start, m³.</summary>
    public double Stored => area * (tank.Level - tank.MinLevel);

    /// <summary>When the tank is first empty with water still being drawn, if ever.</summary>
    public ShiftMoment? RunsDry { get; private set; }

    /// <summary>The shifts that draw on the tank while it is empty.</summary>
    public List<string> DryShifts { get; } = [];

    /// <summary>
    /// What the shifts up to the last dry one take from the tank, net, at the flows with which each starts, m³.
    /// </summary>
    public double Wanted { get; private set; }

    /// <summary>When the tank is first full with water still coming in, if ever.</summary>
    public ShiftMoment? Fills { get; private set; }

    /// <summary>The shifts that feed the tank while it is full.</summary>
    public List<string> FullShifts { get; } = [];

    /// <summary>What has come in while the tank was full, m³.</summary>
    public double Surplus { get; private set; }

    private bool IsDrawnWhileEmpty => inflow < 0 && level <= tank.MinLevel + Rounding;

    private bool IsFedWhileFull => inflow > 0 && level >= topLevel - Rounding;

    /// <summary>The tank to put into the network for the next solve.</summary>
    public Tank ToSolve()
    {
        double inset = Math.Min(Inset, (topLevel - tank.MinLevel) / 2);
        double lowest = hasHeldWater ? tank.MinLevel + inset : tank.MinLevel;
        double highest = tank.MayOverflow ? topLevel : topLevel - inset;
        return tank with { Level = Math.Min(Math.Max(level, lowest), highest) };
    }

    public void StartShift(Shift next, double firstInflow)
    {
        shift = next;
        inflow = 0;
        isBalanced = false;
        drawn -= firstInflow * next.Duration!.Value;
    }

    /// <summary>Takes the net inflow of a solution, m³/s, at a time since the start of the shift, s.</summary>
    public void SetInflow(double solved, double time)
    {
        isBalanced |= solved * inflow < 0;
        inflow = isBalanced || Math.Abs(solved) < Thresholds.NoFlow ? 0 : solved;
        if (IsDrawnWhileEmpty && !DryShifts.Contains(shift!.Id))
        {
            RunsDry ??= new ShiftMoment(shift, time);
            DryShifts.Add(shift.Id);
            Wanted = drawn;
        }

        if (IsFedWhileFull && hasHadRoom && !FullShifts.Contains(shift!.Id))
        {
            Fills ??= new ShiftMoment(shift, time);
            FullShifts.Add(shift.Id);
        }
    }

    /// <summary>How long the present inflow may be trusted, s.</summary>
    public double LongestStep()
    {
        if (inflow == 0 || IsDrawnWhileEmpty || IsFedWhileFull)
        {
            return double.PositiveInfinity;
        }

        // A tank without a top is taken to be as deep as its water, and at least as deep as it is wide.
        double range = (tank.MaxLevel - tank.MinLevel) ?? Math.Max(Math.Max(level, tank.Level), tank.Diameter!.Value);
        double distanceToLimit = inflow > 0 ? topLevel - level : level - tank.MinLevel;
        return Math.Min(StepShare * range, distanceToLimit) * area / Math.Abs(inflow);
    }

    public void Advance(double time)
    {
        if (IsFedWhileFull)
        {
            Surplus += inflow * time;
        }

        level = Math.Clamp(level + (inflow * time / area), tank.MinLevel, topLevel);
        hasHeldWater |= level > tank.MinLevel;
        hasHadRoom |= level < topLevel;
    }
}
