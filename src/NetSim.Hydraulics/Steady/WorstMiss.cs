using static System.FormattableString;

namespace NetSim.Hydraulics;

/// <summary>The law that a solution fails to meet at some place.</summary>
internal enum Miss
{
    /// <summary>The fall of head is not the loss at the flow. For a pump the loss is minus its head.</summary>
    Loss,

    /// <summary>Water flows through an edge or a line that is shut, or that has no head at one end.</summary>
    FlowWhileShut,

    /// <summary>An edge carries nothing, although the heads would push water through it.</summary>
    ShutAgainstHead,

    /// <summary>Water flows backwards through a check valve or a pump, or into a full tank.</summary>
    WrongWay,

    /// <summary>A control valve does not hold its setting.</summary>
    Setting,

    /// <summary>An open line with a head at its inlet was given no heads and flows.</summary>
    NoLine,

    /// <summary>The flows along a line are not what its outlets give at their pressures.</summary>
    Outlets,

    /// <summary>The head at a reservoir or a tank is not the head that it was given.</summary>
    SourceHead,

    /// <summary>What comes to a node is not what its demand and its outlet take.</summary>
    Continuity,
}

/// <summary>
/// The largest residual so far, in head or in flow, and where it is. A residual is called a miss here. A miss of NaN
/// counts as infinite.
/// </summary>
/// <param name="unit">The unit in which the miss is shown.</param>
/// <param name="perSi">How many of that unit make the SI unit.</param>
internal sealed class WorstMiss(string unit, double perSi)
{
    private Miss kind;
    private string place = "";

    /// <summary>In SI, and never negative.</summary>
    public double Size { get; private set; }

    /// <summary>The id of the element that has the miss.</summary>
    public string? Element { get; private set; }

    public void Note(Miss kind, double miss, string element) => Note(kind, miss, element, element);

    /// <summary>Notes a miss at a place inside an element, such as one row of a block.</summary>
    public void Note(Miss kind, double miss, string element, string place)
    {
        double size = double.IsNaN(miss) ? double.PositiveInfinity : Math.Abs(miss);
        if (size > Size)
        {
            this.kind = kind;
            this.place = place;
            Size = size;
            Element = element;
        }
    }

    /// <summary>Says what is wrong, in words that let a solver's author find the mistake.</summary>
    public string Describe()
    {
        if (!double.IsFinite(Size))
        {
            return DescribeMissingValue();
        }

        string amount = Invariant($"{Size * perSi:G3} {unit}");
        return kind switch
        {
            Miss.Loss => $"the change of head along {place} is {amount} away from its law",
            Miss.FlowWhileShut => $"{amount} flows through {place}, which is shut or has no head at one end",
            Miss.ShutAgainstHead => $"{place} is shut, although {amount} of head would open it",
            Miss.WrongWay => $"{amount} flows through {place} in a direction that it does not allow",
            Miss.Setting => $"the valve {place} is {amount} away from its setting",
            Miss.Outlets => $"the flows along {place} are {amount} away from the law of its outlets",
            Miss.SourceHead => $"the head at the source {place} is out by {amount}",
            _ => $"the flows at {place} are {amount} out of balance",
        };
    }

    private string DescribeMissingValue() =>
        kind switch
        {
            Miss.NoLine => $"{place} has water at its inlet, but was given no heads and flows with SetLine",
            Miss.ShutAgainstHead => $"one end of {place} has no head, although water can reach it",
            _ => $"a head or a flow at {place} is not a number",
        };
}
