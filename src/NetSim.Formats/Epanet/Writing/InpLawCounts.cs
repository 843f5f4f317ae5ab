using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Counts how many pipes follow each friction law, and how many outlets follow each outlet law. An EPANET file has only
/// one law of each kind. The commonest is chosen, because an element with another law needs a substitute, such as a
/// valve with a loss curve.
/// </summary>
internal sealed class InpLawCounts
{
    private readonly NetworkSettings settings;

    /// <summary>The number of reaches of pipe, indexed by <see cref="FrictionLaw"/>.</summary>
    private readonly long[] reaches = new long[Enum.GetValues<FrictionLaw>().Length];

    private InpLawCounts(NetworkSettings settings) => this.settings = settings;

    /// <summary>The number of outlets with each law, in the order in which the laws first appear.</summary>
    public Dictionary<OutletLaw, long> Outlets { get; } = [];

    public static InpLawCounts Of(Circuit circuit, NetworkSettings settings)
    {
        var counts = new InpLawCounts(settings);
        foreach (Reach? pipe in circuit.Pipe)
        {
            counts.AddReaches(pipe, 1);
        }

        foreach (OutletLaw? outlet in circuit.Outlet)
        {
            counts.AddOutlets(outlet, 1);
        }

        foreach (Line line in circuit.Lines)
        {
            foreach (LineRun run in line.Shape.Runs)
            {
                counts.AddReaches(run.Reach, run.End - run.Start);
                counts.AddOutlets(run.Outlet, run.End - run.Start);
            }
        }

        return counts;
    }

    /// <summary>
    /// Of EPANET's three friction laws, the one that the most reaches follow. In a tie, the law in the network's
    /// settings is preferred.
    /// </summary>
    public FrictionLaw CommonestFrictionLaw()
    {
        bool epanetHasOwnLaw = InpOptions.FrictionLaws.Contains(settings.Friction);
        FrictionLaw commonest = epanetHasOwnLaw ? settings.Friction : InpOptions.FrictionLaws[0];
        foreach (FrictionLaw law in InpOptions.FrictionLaws)
        {
            if (reaches[(int)law] > reaches[(int)commonest])
            {
                commonest = law;
            }
        }

        return commonest;
    }

    private void AddReaches(Reach? reach, int count)
    {
        if (reach is not null && InpPipeWriter.EpanetLawOf(reach.Type, settings) is FrictionLaw law)
        {
            reaches[(int)law] += count;
        }
    }

    private void AddOutlets(OutletLaw? outlet, int count)
    {
        if (outlet is not null)
        {
            Outlets[outlet] = Outlets.GetValueOrDefault(outlet) + count;
        }
    }
}
