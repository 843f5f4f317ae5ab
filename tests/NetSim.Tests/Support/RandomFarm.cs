namespace NetSim.Tests;

/// <summary>Seeded networks, often badly designed on purpose: starved, steep, looped and full of valves.</summary>
internal sealed class RandomFarm(int seed)
{
    private readonly Random random = new(seed);
    private readonly NetworkBuilder builder = new();
    private int links;

    /// <summary>The chance that a link is a valve or has a check valve.</summary>
    public double Valves { get; init; } = 0.15;

    /// <summary>PSVs and FCVs, which with fixed demands may leave no solution, or more than one.</summary>
    public bool AllValveKinds { get; init; }

    public double[] Exponents { get; init; } = [0, 0.01, 0.02, 0.05, 0.1, 0.3, 0.46, 0.5, 0.5, 0.7, 1, 1.5];

    public int MostJunctions { get; init; } = 10;

    public int MostOutlets { get; init; } = 30;

    public int MostIrrigators { get; init; } = 3;

    /// <summary>No loops, pumps side by side or joined ends. There may be a second source.</summary>
    public bool IsTree { get; init; }

    /// <summary>Adds <see cref="StuckParts"/> to the farm that the seed gives without them.</summary>
    public bool HasStuckParts { get; init; }

    public Network Build()
    {
        builder.Friction(
            Pick(
                FrictionLaw.DarcyWeisbach,
                FrictionLaw.DarcyWeisbach,
                FrictionLaw.HazenWilliams,
                FrictionLaw.Scobey,
                FrictionLaw.Manning
            )
        );
        AddTypes();
        var (ground, relief) = (Pick(0, 100, 1500), Pick(0, 0, 2, 15));
        var nodes = new List<string> { "source" };
        var pumped = Chance(0.5);
        builder.Reservoir("source", ground + (pumped ? -2 : Pick(0.5, 3, 12, 40)), source =>
            source with
            {
                Elevation = ground - 2,
            }
        );
        for (int i = 0, count = random.Next(1, MostJunctions + 1); i < count; i++)
        {
            builder.Junction($"J{i}", ground + Between(0, relief), junction =>
                junction with
                {
                    Demand = Chance(0.3) ? Between(-0.2e-3, 1.5e-3) : 0,
                    Outlet = Chance(0.2) ? Outlet() : null,
                }
            );
            for (var pumps = i == 0 && pumped ? Pick(1, 1, IsTree ? 1 : 2) : 0; pumps > 0; pumps--)
            {
                AddPump("source", "J0");
            }

            if (i > 0 || !pumped)
            {
                AddLink(nodes[random.Next(i == 0 ? 0 : 1, nodes.Count)], $"J{i}");
            }

            nodes.Add($"J{i}");
        }

        if (Chance(0.3))
        {
            builder.Tank("tank", ground + Between(0, 30), 2, tank =>
                tank with
                {
                    MinLevel = Pick(0, 0, 2),
                    MaxLevel = Pick(2, 4, 4),
                }
            );
            AddLink("tank", nodes[random.Next(1, nodes.Count)]);
        }

        for (var loops = IsTree ? 0 : random.Next(nodes.Count / 2 + 1); loops > 0; loops--)
        {
            var ends = nodes.OrderBy(_ => random.Next()).ToArray();
            AddLink(ends[0], ends[1]);
        }

        for (var i = random.Next(Math.Min(1, MostIrrigators), MostIrrigators + 1); i > 0; i--)
        {
            var ends = nodes.Skip(1).OrderBy(_ => random.Next()).ToArray();
            if (Chance(0.4))
            {
                builder.Lateral($"L{i}", ends[0], Design(rows: 0), lateral =>
                    lateral with
                    {
                        To = !IsTree && ends.Length > 1 && Chance(0.5) ? ends[1] : null,
                    }
                );
            }
            else
            {
                AddBlock($"B{i}", ends[0]);
            }
        }

        var farm = builder.Build();
        return HasStuckParts ? new StuckParts(farm, seed).Build() : farm;
    }

    private void AddTypes()
    {
        foreach (
            var (id, least, most) in new[]
            {
                ("main0", 50, 200),
                ("main1", 30, 100),
                ("tube0", 8, 20),
                ("tube1", 12, 40),
            }
        )
        {
            builder.PipeType(id, Between(least, most) / 1000, type =>
                type with
                {
                    Roughness = Pick(0, 7e-6, 2e-4),
                    HazenWilliamsC = Between(100, 150),
                    ManningN = 0.009,
                    ScobeyKs = 0.34,
                    Friction = Chance(0.15) ? Pick(FrictionLaw.DarcyWeisbach, FrictionLaw.HazenWilliams) : null,
                    DarcyFactor = Chance(0.05) ? 0.025 : null,
                }
            );
        }

        for (var i = 0; i < 3; i++)
        {
            var type = new OutletType
            {
                Id = $"outlet{i}",
                Flow = Pick(2, 8, 40, 120) / 3.6e6,
                InsertionLoss = Pick(0, 0.3),
                ClosesBelow = Chance(0.2) ? Between(1, 6) : 0,
            };
            builder.Add(
                random.Next(6) switch
                {
                    0 => type with { Compensating = new(Between(3, 10), 40) },
                    1 => type with
                    {
                        Kind = OutletKind.Sprinkler,
                        At = 20,
                        Riser = 0.8,
                        Regulator = Chance(0.5) ? 14 : null,
                    },
                    2 => type with { Kind = OutletKind.Sprinkler, At = 20, Regulator = 10, RegulatorLoss = 3 },
                    _ => type with { At = 10, Exponent = Pick(Exponents) },
                }
            );
        }
    }

    private void AddPump(string from, string to)
    {
        var (q, h) = (Between(1e-3, 12e-3), Between(8, 50));
        builder.Pump(
            $"K{links++}",
            from,
            to,
            random.Next(4) switch
            {
                0 => [new(q, h)],
                1 => [new(0, 1.3 * h), new(q, h), new(1.7 * q, Between(0.2, 0.85) * h)],
                2 =>
                [
                    new(0, 1.2 * h),
                    new(0.5 * q, Between(1.02, 1.19) * h),
                    new(q, h),
                    new(1.3 * q, Between(0.5, 0.98) * h),
                    new(2 * q, 0.3 * h),
                ],
                _ => [new(0.5 * q, 1.1 * h), new(q, h)],
            },
            pump => pump with { Speed = Pick(1, 1, 0.8), Efficiency = 0.75 }
        );
    }

    private void AddLink(string from, string to)
    {
        var (id, diameter, k) = ($"K{links++}", Pick(0.04, 0.08), Pick(0, 0.5, 6));
        switch (Chance(Valves) ? random.Next(AllValveKinds ? 10 : 6) : -1)
        {
            case 0 or 1:
                builder.Add(
                    new PressureReducingValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Diameter = diameter,
                        MinorLoss = k,
                        Pressure = Between(2, 25),
                    }
                );
                break;
            case 2:
                builder.Add(
                    new ThrottleValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Diameter = diameter,
                        MinorLoss = k + 1,
                        Opening = Pick(1, 0.3),
                    }
                );
                break;
            case 3:
                builder.Add(
                    new LossCurveValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Curve = Chance(0.5)
                            ? [new(4e-3, 2)]
                            : [new(1e-3, Between(0.1, 2)), new(3e-3, 2.2), new(6e-3, 9)],
                    }
                );
                break;
            case 4:
                AddPump(from, to);
                break;
            case 6 or 7:
                builder.Add(
                    new PressureSustainingValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Diameter = diameter,
                        MinorLoss = k,
                        Pressure = Between(2, 25),
                    }
                );
                break;
            case 8 or 9:
                builder.Add(
                    new FlowControlValve
                    {
                        Id = id,
                        From = from,
                        To = to,
                        Diameter = diameter,
                        MinorLoss = k,
                        Flow = Between(0.1e-3, 4e-3),
                    }
                );
                break;
            case var other:
                (from, to) = Chance(other < 0 ? 0.5 : 0.15) ? (to, from) : (from, to);
                builder.Pipe(id, from, to, Pick(2, 50, 400), Pick("main0", "main1"), pipe =>
                    pipe with
                    {
                        MinorLoss = k,
                        CheckValve = other == 5,
                    }
                );
                break;
        }
    }

    private void AddBlock(string id, string inlet)
    {
        var rows = random.Next(1, 12);
        var design = Design(rows);
        builder.Block(id, inlet, rows, Between(1, 5), Pick("main1", "tube1"), design, block =>
            block with
            {
                Layout = IsTree ? BlockLayout.O1D : Pick(Enum.GetValues<BlockLayout>()),
                CrossSlope = Pick(0, 0, -0.05, 0.02, 0.2),
                Manifold =
                    rows > 2 && Chance(0.3)
                        ? [new() { Type = "main1", Rows = rows / 2 }, new() { Type = "tube1" }]
                        : block.Manifold,
                Feeder = Chance(0.2) ? "main0" : null,
                BothSides = design.Profile.IsEmpty && Chance(0.2),
                Opposite = Chance(0.1) ? Design(rows) : null,
            }
        );
    }

    private LateralDesign Design(int rows)
    {
        var count = random.Next(1, MostOutlets + 1);
        var design = new LateralDesign
        {
            Type = Pick("tube0", "tube1"),
            Outlet = Outlet(),
            Count = count,
            Spacing = Between(0.3, 4),
            First = Pick<double?>(null, null, 0.2, 0),
        };
        var length = (count * 6) + 20;
        design = Chance(0.25)
            ? design with
            {
                Profile =
                [
                    new(0, 50),
                    new(0.2 * length, 50 + (Between(-0.1, 0.1) * length)),
                    new(length, 50 + Between(-2, 2)),
                ],
            }
            : design with
            {
                Slope = Pick(0, 0, 0, 0.01, -0.01, 0.1, -0.08),
            };
        if (count > 2 && Chance(0.3))
        {
            design = design with
            {
                Sections =
                [
                    new() { Count = count / 3, Type = "tube1" },
                    new()
                    {
                        Count = count - (count / 3),
                        Outlet = Outlet(),
                        Spacing = Between(0.3, 4),
                    },
                ],
            };
        }

        return rows < 2 || Chance(0.6) ? design
            : Chance(0.5) ? design with { LastCount = random.Next(1, count + 1) }
            : design with
            {
                Count = null,
                Counts = [count, .. Enumerable.Range(1, rows - 1).Select(_ => random.Next(1, count + 1))],
            };
    }

    private string Outlet() => $"outlet{random.Next(3)}";

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (random.NextDouble() * (high - low));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
