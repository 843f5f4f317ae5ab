namespace NetSim.Tests;

/// <summary>
/// Adds to a random farm the parts that can get stuck: spurs behind a check valve, a pump or a PRV, whose outlets may
/// stand out of the supply's reach or which may lead nowhere. It also turns on backflow, makes some pumps ones of
/// constant power, and makes some pipes leak.
/// </summary>
internal sealed class StuckParts(Network farm, int seed)
{
    // The farm's own numbers come from the same seed, so these must come from another.
    private readonly Random random = new(unchecked((seed * 7919) + 1));
    private readonly NetworkBuilder builder = farm.ToBuilder();
    private int parts;

    public Network Build()
    {
        if (Chance(0.6))
        {
            TurnOnBackflow();
        }

        foreach (var pump in farm.Links.OfType<Pump>().Where(_ => Chance(0.3)))
        {
            builder.Change<Pump>(pump.Id, _ => pump with { Curve = [], Power = Between(200, 4000) });
        }

        if (Chance(0.2))
        {
            MakePipesLeak();
        }

        var junctions = farm.Nodes.OfType<Junction>().ToArray();
        for (var spurs = random.Next(1, 4); spurs > 0; spurs--)
        {
            var start = Pick(junctions);
            AddSpur(start.Id, start.Elevation);
        }

        return builder.Build();
    }

    private void TurnOnBackflow()
    {
        foreach (var type in farm.OutletTypes)
        {
            if (type is { Compensating: null, Regulator: null, ClosesBelow: 0, Exponent: not 0 })
            {
                builder.Change<OutletType>(type.Id, _ => type with { Backflow = true });
            }
        }
    }

    private void MakePipesLeak()
    {
        foreach (var pipe in farm.Links.OfType<Pipe>().Where(_ => Chance(0.5)))
        {
            var leaking = pipe with { LeakArea = Pick(0, 1e-6, 20e-6), LeakExpansion = Pick(0, 0.5e-6) };
            builder.Change<Pipe>(pipe.Id, _ => leaking);
        }
    }

    private void AddSpur(string from, double fromLevel)
    {
        var level = fromLevel + Pick(0, 5, 25, 60, 150);
        var end = NextId();
        var kind = random.Next(8);
        builder.Junction(end, level, junction =>
            junction with
            {
                Outlet = kind is 0 or 1 ? Outlet() : null,
                Demand = kind == 2 ? Between(1e-5, 1e-3) : 0,
            }
        );
        AddOneWayLink(from, end);
        switch (kind)
        {
            case 1 or 3:
                AddLateral(end);
                break;
            case 4:
                AddFullTank(end, level);
                break;
            case 5:
                AddSpur(end, level);
                break;
            case 6:
                AddShutOffOutlet(end, level);
                break;
        }
    }

    private void AddOneWayLink(string from, string to)
    {
        var id = NextId();
        switch (random.Next(4))
        {
            case 0:
                builder.Pipe(id, from, to, Pick(2, 50), "main1", pipe => pipe with { CheckValve = true });
                break;
            case 1:
                builder.Pump(id, from, to, [new(Between(0.5e-3, 4e-3), Between(8, 50))]);
                break;
            case 2:
                builder.Add(
                    new Pump
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Power = Between(20, 1000),
                    }
                );
                break;
            default:
                builder.Add(
                    new PressureReducingValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Diameter = 0.04,
                        Pressure = Between(2, 25),
                    }
                );
                break;
        }
    }

    private void AddLateral(string inlet)
    {
        var design = new LateralDesign
        {
            Type = Pick("tube0", "tube1"),
            Outlet = Outlet(),
            Count = random.Next(1, 20),
            Spacing = Between(0.3, 4),
            Slope = Pick(0, 0.05, -0.05, -0.3),
        };
        builder.Lateral(NextId(), inlet, design);
    }

    private void AddFullTank(string from, double level)
    {
        var tank = NextId();
        builder.Tank(tank, level + Between(0, 10), 2, full => full with { MaxLevel = 2 });
        builder.Pipe(NextId(), from, tank, 50, "main1");
    }

    private void AddShutOffOutlet(string from, double level)
    {
        var end = NextId();
        builder.Junction(end, level, junction => junction with { Outlet = Outlet() });
        builder.Pipe(NextId(), from, end, 50, "main1", pipe => pipe with { Mode = LinkMode.Closed });
    }

    private string NextId() => $"S{parts++}";

    private string Outlet() => Pick([.. farm.OutletTypes]).Id;

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (random.NextDouble() * (high - low));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
