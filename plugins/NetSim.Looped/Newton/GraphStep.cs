using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Finds the link states and the step together, on the linearised graph. With the lines condensed that is cheap, and no line
/// is ever swept with a valve in a state that the step itself contradicts.
/// </summary>
internal sealed class GraphStep
{
    private const int MostPasses = 24;
    private const int MostDrainings = 4;

    /// <summary>Switching every link at once is fast and can go round in circles; after this many passes, only some switch.</summary>
    private const int BoldPasses = 4;

    private readonly Iterate iterate;
    private readonly HeldNodes held;
    private readonly List<int> switching = [];
    private NodalSystem? system;
    private bool statesAreNew;
    private bool mayTrapWater;
    private int drainings;
    private uint dice;

    public GraphStep(Iterate iterate)
    {
        (this.iterate, held) = (iterate, new HeldNodes(iterate));
        Zones = new FloatingZones(iterate, held);
        LastSwitched = new int[iterate.Flow.Length];
    }

    public FloatingZones Zones { get; }

    /// <summary>The last iteration in which each edge changed state, from 1.</summary>
    public int[] LastSwitched { get; }

    /// <param name="statesAreKept">The links are as the last solve left them, so what was found about their states still holds.</param>
    public void Begin(bool statesAreKept)
    {
        system = system?.CoversValves() == true ? system : new NodalSystem(iterate, held);
        (statesAreNew, drainings, dice, Zones.DrainsUnfed) = (statesAreNew || !statesAreKept, 0, 1, false);
        Array.Clear(LastSwitched);
    }

    /// <summary>True where the step agrees with the states that the iterate already had.</summary>
    public bool Solve(int iteration)
    {
        for (int pass = 0; ; pass++)
        {
            if (statesAreNew)
            {
                held.Update();
                Zones.Find();
                (statesAreNew, mayTrapWater) = (false, true);
            }

            Zones.Unpin();
            system!.Solve(Zones.Pins);
            if (Zones.PinRunaways())
            {
                system.Solve(Zones.Pins);
            }

            switching.Clear();
            foreach (int edge in iterate.Switches)
            {
                if (
                    LinkStates.Next(iterate, edge) is var next
                    && next != iterate.Status[edge]
                    && !Zones.Forbids(edge, next)
                )
                {
                    switching.Add(edge);
                }
            }

            if (switching.Count == 0 || pass == MostPasses)
            {
                return pass == 0;
            }

            int certain = switching[Roll(switching.Count)];
            foreach (int edge in switching)
            {
                if (pass < BoldPasses || edge == certain || (switching.Count > 4 && Roll(2) == 0))
                {
                    (iterate.Status[edge], LastSwitched[edge], statesAreNew) = (
                        LinkStates.Next(iterate, edge),
                        iteration + 1,
                        true
                    );
                }
            }
        }
    }

    /// <summary>
    /// Water trapped behind closed links meets the equations at many pressures, and which one an iteration ends on is chance.
    /// Draining it gives every run the same answer: fed from upstream if it can be, and otherwise isolated. True if there was any.
    /// </summary>
    public bool DrainTrappedWater()
    {
        if (
            !mayTrapWater
            || drainings == MostDrainings
            || !Array.Exists(iterate.Switches, edge => iterate.Status[edge] == LinkStatus.Closed)
        )
        {
            return false;
        }

        bool[] reached = Supply.ReachedNow(iterate);
        bool any = false;
        for (int node = 0; node < reached.Length; node++)
        {
            any |= iterate.NodeIsLive[node] && !reached[node] && !iterate.NodeIsCutOff[node];
        }

        foreach (int edge in any ? iterate.Switches : [])
        {
            if (
                iterate.Circuit.Passage[edge] != Passage.Both
                && !(reached[iterate.From[edge]] && reached[iterate.To[edge]])
            )
            {
                (iterate.Status[edge], statesAreNew) = (LinkStatus.Closed, true);
            }
        }

        (drainings, Zones.DrainsUnfed) = (drainings + (any ? 1 : 0), Zones.DrainsUnfed || any);
        return mayTrapWater = any;
    }

    /// <summary>A fixed sequence, so that every run takes the same path.</summary>
    private int Roll(int sides)
    {
        dice = (dice * 1_664_525) + 1_013_904_223;
        return (int)((dice >> 8) * (ulong)sides >> 24);
    }
}
