using NetSim.Hydraulics;
using NetSim.Sprinklers;
using static System.FormattableString;
using static NetSim.SprinklerDesign.BriefOptions;

namespace NetSim.SprinklerDesign;

/// <summary>The most flow of a lateral, and the highest head that the pump or the regulator delivers.</summary>
internal readonly record struct MainDuty(double LateralFlow, double Head);

/// <summary>Writes a plan out as a network, with a lateral in every position, a shift for each set, and a main sized by velocity.</summary>
internal sealed class SystemLayout
{
    public const string PumpId = "pump";
    public const string Suction = "intake";
    public const string Delivery = "delivery";

    private readonly Plan plan;
    private readonly Brief brief;
    private readonly FieldLayout layout;
    private readonly Position[][] stands;
    private readonly List<Element> elements = [];
    private readonly PlanPoint atPump;
    private readonly MainDuty duty;

    /// <param name="plan">What to lay out.</param>
    /// <param name="duty">What an earlier layout's main turned out to bear.</param>
    public SystemLayout(Plan plan, MainDuty duty)
    {
        this.duty = duty;
        (this.plan, brief, layout, stands) = (plan, plan.Layout.Brief, plan.Layout, plan.Stands);
        atPump = layout.Point(-brief.Get(SupplyLength), layout.Across(0));
        elements.Add(
            new Junction
            {
                Id = Suction,
                Elevation = brief.PumpLevel,
                Position = layout.Point(-brief.Get(SupplyLength) - 1, layout.Across(0)),
            }
        );
        AddPipe("suction", SourceId, Suction, brief.Get(SuctionLength), _ => true, lowest: double.NaN);
        for (int main = 0; main < layout.Mains; main++)
        {
            AddMain(main);
        }

        foreach (Position place in layout.Round)
        {
            SizedLateral sized = On(place);
            PlanPoint end = layout.Point(
                layout.Along(place.Hydrant),
                layout.Across(place.Main) + (place.Side == 0 ? sized.Profile.Shape.Length : -sized.Profile.Shape.Length)
            );
            elements.Add(
                sized.Lateral with
                {
                    Id = LateralId(place),
                    From = HydrantId(place.Main, place.Hydrant),
                    Vertices = [end],
                }
            );
        }

        elements.AddRange(
            stands.Select(
                (set, index) =>
                    new Shift
                    {
                        Id = Invariant($"set-{index + 1}"),
                        Run = [.. set.Select(LateralId)],
                        Duration = Math.Ceiling(Math.Round(plan.Governing.RunTime / 60, 6)) * 60,
                    }
            )
        );
    }

    /// <summary>Where even the widest size is too narrow.</summary>
    public Finding? Obstacle { get; private set; }

    /// <summary>Each lateral of a set, with its take-off and the pressure that it needs there.</summary>
    public IEnumerable<(string Lateral, string Node, double Pressure)> Needs(int set) =>
        stands[set]
            .Select(place => (LateralId(place), HydrantId(place.Main, place.Hydrant), On(place).Profile.InletPressure));

    /// <summary>The links from the source to a hydrant.</summary>
    public static int[] WayTo(Network network, string node) =>
        [
            .. network
                .Graph.Path(network.Nodes.OfType<Reservoir>().Single().Id, node)!
                .Select(edge => network.Links.IndexOf(edge.Element.Id)),
        ];

    /// <param name="pump">Null for a bare pipe from the source.</param>
    public Network Build(PumpChoice? pump)
    {
        Network given = brief.Context.Network;
        NetworkBuilder builder = new NetworkBuilder()
            .Settings(given.Settings)
            .AddRange(given.PipeTypes)
            .AddRange(given.OutletTypes)
            .Add(
                brief.Source with
                {
                    Id = SourceId,
                    Position = layout.Point(-brief.Get(SupplyLength) - 1 - brief.Get(SuctionLength), layout.Across(0)),
                }
            )
            .AddRange(elements);
        if (pump is null)
        {
            return builder.Change<Pipe>("supply", pipe => pipe with { From = Suction }).Build();
        }

        builder.Junction(Delivery, brief.PumpLevel, node => node with { Position = atPump });
        return (
            pump.Duty is { } point
                ? builder.Pump(PumpId, Suction, Delivery, [point], made =>
                    made with
                    {
                        Efficiency = PumpAllowances.Of(brief.Context.Options).PumpEfficiency,
                    }
                )
                : builder.Add(
                    new PressureReducingValve
                    {
                        Id = "regulator",
                        From = Suction,
                        To = Delivery,
                        Diameter = given.PipeTypes[elements.OfType<Pipe>().First().Type!].Diameter,
                        Pressure = pump.Setting(brief),
                    }
                )
        ).Build();
    }

    private string SourceId =>
        brief.Source.Id is Suction or Delivery
        || brief.Source.Id.StartsWith("head", StringComparison.Ordinal)
        || brief.Source.Id is ['H', >= '0' and <= '9', ..]
            ? "source-" + brief.Source.Id
            : brief.Source.Id;

    private SizedLateral On(Position place) => plan.Laterals[Array.IndexOf(layout.Sides, place.Side)];

    private string Place(int main, int hydrant) =>
        layout.Mains == 1 ? Invariant($"{hydrant + 1}") : Invariant($"{main + 1}-{hydrant + 1}");

    private string HeadId(int main) => layout.Mains == 1 ? "head" : Invariant($"head-{main + 1}");

    private string HydrantId(int main, int hydrant) => "H" + Place(main, hydrant);

    private string LateralId(Position place) => layout.Lateral(place.Side).Id + Place(place.Main, place.Hydrant);

    private void AddMain(int main)
    {
        double across = layout.Across(main);
        elements.Add(
            new Junction
            {
                Id = HeadId(main),
                Elevation = layout.Level(0, across),
                Position = layout.Point(0, across),
            }
        );
        AddPipe(
            main == 0 ? "supply" : Invariant($"header-{main + 1}"),
            main == 0 ? Delivery : HeadId(main - 1),
            HeadId(main),
            main == 0
                ? brief.Get(SupplyLength) + Math.Abs(brief.Ground - brief.PumpLevel)
                : Math.Round(layout.Strip, 4),
            place => place.Main >= main,
            Math.Min(layout.Level(0, across), main == 0 ? brief.PumpLevel : layout.Level(0, layout.Across(main - 1)))
        );
        for (int hydrant = 0; hydrant < layout.Hydrants; hydrant++)
        {
            elements.Add(
                new Junction
                {
                    Id = HydrantId(main, hydrant),
                    Elevation = layout.Level(layout.Along(hydrant), across),
                    Position = layout.Point(layout.Along(hydrant), across),
                }
            );
            AddPipe(
                "M" + Place(main, hydrant),
                hydrant == 0 ? HeadId(main) : HydrantId(main, hydrant - 1),
                HydrantId(main, hydrant),
                layout.Sprinkler.LateralSpacing / (hydrant == 0 ? 2 : 1),
                place => place.Main == main && place.Hydrant >= hydrant,
                Math.Min(
                    layout.Level(layout.Along(hydrant), across),
                    layout.Level(Math.Max(layout.Along(hydrant - 1), 0), across)
                )
            );
        }
    }

    private void AddPipe(string id, string from, string to, double length, Func<Position, bool> feeds, double lowest)
    {
        double flow = stands.Max(set => set.Count(feeds)) * duty.LateralFlow,
            pressure = duty.Head - lowest,
            bore = Physics.BoreFor(flow, brief.MainVelocity);
        PipeType? size = brief
            .MainSizes.Where(type => type.Diameter >= bore && !(type.Rating < pressure))
            .MinBy(type => (type.Diameter, type.Cost));
        Obstacle ??= size is not null
            ? null
            : Finding.Error(
                "no-size",
                id,
                brief.MainSizes.Any(type => type.Diameter >= bore)
                    ? $"The main has {Measure.Pressure.Format(pressure, brief.Units)} at {id}, and no size of {Measure.Diameter.Format(bore, brief.Units)} or more is rated for that. Offer a stronger pipe."
                    : $"The main carries {Measure.Flow.Format(flow, brief.Units)}, which needs a bore of {Measure.Diameter.Format(bore, brief.Units)} to stay under {Measure.Velocity.Format(brief.MainVelocity, brief.Units)}. Offer a size so wide, raise 'main_velocity', or work more hours."
            );
        elements.Add(
            new Pipe
            {
                Id = id,
                From = from,
                To = to,
                Length = length,
                Type = (size ?? brief.MainSizes[0]).Id,
            }
        );
    }
}
