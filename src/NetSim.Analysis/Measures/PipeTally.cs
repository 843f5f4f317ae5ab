using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// The extremes among some reaches of pipe: the fastest water, the pressure that is furthest above its pipe's rating,
/// and the deepest suction.
/// </summary>
internal struct PipeTally
{
    /// <summary>A pressure must exceed a rating by more than this, the solver's tolerance, to count, m.</summary>
    private const double Tolerance = 1e-6;

    public double MaxVelocity { get; private set; }

    /// <summary>The pipe type whose rating is exceeded by the most, or null if no rating is exceeded.</summary>
    public PipeType? Overloaded { get; private set; }

    /// <summary>By how much the pressure exceeds the rating of that type, m.</summary>
    public double Overload { get; private set; }

    /// <summary>
    /// The lowest pressure at a point that water has to pass, such as a ridge. It is zero if none is negative.
    /// </summary>
    public double Suction { get; private set; }

    /// <summary>Adds a reach with its largest flow and its highest pressure.</summary>
    public void Add(Reach reach, double flow, double pressure)
    {
        double overload = reach.Type.Rating is double rating ? pressure - rating : 0;
        Add(Math.Abs(flow) / reach.Area, reach.Type, overload);
    }

    /// <summary>Adds an edge of a solved network, which must be a pipe.</summary>
    public void Add(ExpandedState state, int edge)
    {
        Circuit circuit = state.Expanded.Circuit;
        Reach reach = circuit.Pipe[edge]!;
        double highestPressure = 0;
        if (reach.Type.Rating is not null)
        {
            double atEnds = double.MaxNumber(state.Pressure(circuit.From[edge]), state.Pressure(circuit.To[edge]));
            highestPressure = PipeExtremes.Of(state, edge)?.Most ?? atEnds;
        }

        Add(reach, state.Solution.Flow(edge), highestPressure);
    }

    public void Add(in PipeTally other)
    {
        Add(other.MaxVelocity, other.Overloaded, other.Overload);
        AddPressurePassed(other.Suction);
    }

    /// <summary>Notes the pressure at a point that water passes.</summary>
    public void AddPressurePassed(double pressure) => Suction = Math.Min(Suction, pressure);

    private void Add(double velocity, PipeType? type, double overload)
    {
        MaxVelocity = Math.Max(MaxVelocity, velocity);
        if (overload > Overload + Tolerance)
        {
            Overloaded = type;
            Overload = overload;
        }
    }
}
