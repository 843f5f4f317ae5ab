namespace NetSim.Branched;

/// <summary>What everything beyond a point takes there: a flow at the present head, and so much more for each metre of head gained.</summary>
internal readonly record struct Draw(double Flow, double PerHead)
{
    public static Draw operator +(Draw a, Draw b) => new(a.Flow + b.Flow, a.PerHead + b.PerHead);

    public double At(double rise) => Flow + (PerHead * rise);
}

/// <summary>One step towards the source: the draw as seen from the near end of a reach, and how the far end's head follows the near one's.</summary>
internal readonly record struct Step(Draw Draw, double Rise, double Follows)
{
    /// <param name="beyond">The draw at the far end.</param>
    /// <param name="spare">The fall in head along the reach, less its loss at <paramref name="flow"/>.</param>
    /// <param name="flow">Its present flow.</param>
    /// <param name="slope">The growth of its loss with the flow.</param>
    public static Step Through(Draw beyond, double spare, double flow, double slope)
    {
        double follows = 1 / (1 + (beyond.PerHead * slope)),
            fall = spare + (slope * flow);
        return new Step(
            new Draw(beyond.At(fall) * follows, beyond.PerHead * follows),
            (fall - (slope * beyond.Flow)) * follows,
            follows
        );
    }

    public double RiseBeyond(double rise) => Rise + (Follows * rise);
}

/// <summary>How far a state is from the laws.</summary>
internal struct Misfit
{
    public double Head { get; set; }

    public double Flow { get; set; }

    /// <summary>What arrives at the outlets and demands, less what their laws take.</summary>
    public double Balance { get; set; }

    public void Add(double head, double flow) =>
        (Head, Flow) = (Math.Max(Head, Math.Abs(head)), Math.Max(Flow, Math.Abs(flow)));
}
