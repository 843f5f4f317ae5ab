using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// Finds the link states and the step together, on the linearised graph. With the lines condensed that is cheap, and no line
/// is ever swept with a valve in a state that the step itself contradicts.
/// </summary>
internal sealed class GraphStep
{
    private const int MostPasses = 24;

    /// <summary>Switching every link at once is fast and can go round in circles; after this many passes, only some switch.</summary>
    private const int BoldPasses = 4;

    private readonly Iterate iterate;
    private readonly HeldNodes held;
    private readonly List<int> switching = [];
    private NodalSystem? system;
    private bool statesAreNew;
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

    public void Begin()
    {
        system = system?.CoversValves() == true ? system : new NodalSystem(iterate, held);
        (statesAreNew, dice) = (true, 1);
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
                statesAreNew = false;
            }

            Zones.PlaceAnchors();
            system!.Solve(Zones.Anchors);
            switching.Clear();
            foreach (int edge in iterate.Switches)
            {
                if (LinkStates.Next(iterate, edge) != iterate.Status[edge])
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
                    (iterate.Status[edge], LastSwitched[edge], statesAreNew) = (LinkStates.Next(iterate, edge), iteration + 1, true);
                }
            }
        }
    }

    /// <summary>A fixed sequence, so that every run takes the same path.</summary>
    private int Roll(int sides)
    {
        dice = (dice * 1_664_525) + 1_013_904_223;
        return (int)((dice >> 8) * (ulong)sides >> 24);
    }
}
