using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.Sprinklers;

/// <summary>What a designer adds to the exact head before buying a pump, and the efficiencies that turn it into a motor.</summary>
internal sealed record PumpAllowances(double MinorLosses, double Ageing, double PumpEfficiency, double MotorEfficiency)
{
    private static readonly SolverOption<double> MinorOption = SolverOption.Share(
        "minor_losses",
        "10 %",
        "An allowance on the friction of pipes that have no minor_loss of their own."
    );
    private static readonly SolverOption<double> AgeingOption = SolverOption.Share(
        "ageing",
        "20 %",
        "An allowance on the friction and minor losses of the main and the suction."
    );
    private static readonly SolverOption<double> PumpOption = SolverOption
        .Share("pump_efficiency", "75 %", "For a pump that has none of its own.")
        .Where(share => share > 0, "must be more than zero.");
    private static readonly SolverOption<double> MotorOption = SolverOption
        .Share("motor_efficiency", "90 %", "Shaft power over the power that the motor draws.")
        .Where(share => share > 0, "must be more than zero.");

    public static IReadOnlyList<SolverOption> Options { get; } = [MinorOption, AgeingOption, PumpOption, MotorOption];

    public static PumpAllowances Of(OptionValues options) =>
        new(options.Get(MinorOption), options.Get(AgeingOption), options.Get(PumpOption), options.Get(MotorOption));
}

/// <summary>The total dynamic head, term by term along the way from a source to one take-off.</summary>
internal sealed class HeadBudget
{
    private const double UsualLossShare = 0.2;

    private readonly PumpAllowances allowances;
    private readonly string takeOff;
    private readonly double specificWeight;
    private readonly double efficiency;
    private readonly double losses;
    private readonly (string Name, string Label, double Head)[] terms;

    /// <param name="state">The solution.</param>
    /// <param name="way">The links from the source to the take-off.</param>
    /// <param name="node">The take-off.</param>
    /// <param name="pump">The link whose head this is, or −1 for a pump that would stand at the source.</param>
    /// <param name="allowances">What to add to it.</param>
    /// <param name="suctionLinks">Without a pump, how many of the first links would be its suction.</param>
    public HeadBudget(
        ExpandedState state,
        int[] way,
        int node,
        int pump,
        PumpAllowances allowances,
        int suctionLinks = 0
    )
    {
        (ExpandedNetwork compiled, SteadySolution solution, this.allowances, takeOff) = (
            state.Expanded,
            state.Solution,
            allowances,
            state.Expanded.NamedNodes[node].Id
        );
        (double suction, double main, double minor, double valves, double boost, double bare, int at) = (
            0,
            0,
            0,
            0,
            0,
            0,
            node
        );
        bool beforePump = false;
        foreach (int link in Enumerable.Reverse(way))
        {
            int before = compiled.Circuit.OtherEnd(link, at);
            double loss = solution.Head(before) - solution.Head(at);
            if (compiled.Circuit.Pipe[link] is { } pipe)
            {
                double fittings = Math.CopySign(
                    compiled.Physics.MinorLoss(pipe.MinorLoss, pipe.Law.Area) * Math.Pow(solution.Flow(link), 2),
                    loss
                );
                (suction, main) = beforePump ? (suction + loss - fittings, main) : (suction, main + loss - fittings);
                (minor, bare) = (minor + fittings, bare + (pipe.MinorLoss == 0 ? loss : 0));
            }
            else if (link != pump)
            {
                (valves, boost) = compiled.NamedLinks[link] is Pump ? (valves, boost + loss) : (valves + loss, boost);
            }

            (at, beforePump) = (before, beforePump || link == pump || (suctionLinks > 0 && link == way[suctionLinks]));
        }

        double level = compiled.Network.Nodes[at].FixedHead ?? double.NaN;
        (string, string, double Head)[] exact =
        [
            ("pressure", "pressure", state.Pressure(node)),
            ("static_lift", "lift", compiled.Circuit.Elevation[node] - level),
            ("main_friction", "main", main),
            ("suction_friction", "suction", suction),
            ("minor_losses", "minor", minor),
            ("valves", "valves", valves),
            ("other_pumps", "boosters", boost),
        ];
        double more = allowances.MinorLosses * bare,
            ageing = allowances.Ageing * (suction + main + minor + more);
        (Head, losses, specificWeight) = (
            exact.Sum(term => term.Head),
            suction + main + minor + more,
            compiled.Physics.SpecificWeight
        );
        DesignHead = Head + more + ageing;
        terms =
        [
            .. exact,
            ("tdh", "TDH", Head),
            ("minor_allowance", "+ minor", more),
            ("ageing_allowance", "+ ageing", ageing),
            ("design_tdh", "design", DesignHead),
        ];
        Flow = pump >= 0 ? solution.Flow(pump) : -state.Outflow(at);
        efficiency =
            pump >= 0
                ? PumpLaws.Efficiency((Pump)compiled.NamedLinks[pump], Flow, allowances.PumpEfficiency)
                : allowances.PumpEfficiency;
    }

    public double Flow { get; }

    /// <summary>The exact one. Zero or less where the source needs no pump.</summary>
    public double Head { get; }

    public double DesignHead { get; }

    public bool NeedsPump => Head > 1e-4;

    public double MotorPower => WaterPower(DesignHead) / efficiency / allowances.MotorEfficiency;

    public SummaryValue[] Summary =>
        [
            new("tdh", Measure.Head, Head)
            {
                Label = "TDH",
                LowerIsBetter = true,
                IsDetail = !NeedsPump,
            },
            new("design_tdh", Measure.Head, DesignHead)
            {
                Label = "design TDH",
                LowerIsBetter = true,
                IsDetail = !NeedsPump,
            },
            new("motor_power", Measure.Power, MotorPower) { LowerIsBetter = true },
        ];

    public Table[] Tables =>
        [
            new(
                "tdh",
                1,
                [
                    Column.Text("id", _ => takeOff),
                    .. terms.Select(term =>
                        Column.Number(term.Name, Measure.Head, _ => term.Head) with
                        {
                            Label = term.Label,
                        }
                    ),
                ]
            )
            {
                IsDetail = !NeedsPump,
            },
            new(
                "duty",
                NeedsPump ? 2 : 0,
                Column.Text("id", row => row == 0 ? "as solved" : "with allowances"),
                Column.Number("flow", Measure.Flow, _ => Flow),
                Column.Number("head", Measure.Head, HeadOf),
                Column.Number("water_power", Measure.Power, row => WaterPower(HeadOf(row))),
                Column.Number("shaft_power", Measure.Power, row => WaterPower(HeadOf(row)) / efficiency),
                Column.Number("motor_power", Measure.Power, row =>
                    WaterPower(HeadOf(row)) / efficiency / allowances.MotorEfficiency
                )
            ),
        ];

    public Finding[] Findings(UnitSystem units) =>
        NeedsPump && losses > UsualLossShare * DesignHead
            ?
            [
                Finding.Warning(
                    "high-losses",
                    takeOff,
                    $"The pipes to {takeOff} lose {Measure.Head.Format(losses, units)}, which is {Measure.Percent.Format(losses / DesignHead, units)} of the design TDH. Over 20 %, wider pipe usually pays for itself."
                ),
            ]
            : [];

    private double HeadOf(int row) => row == 0 ? Head : DesignHead;

    private double WaterPower(double head) => NeedsPump ? specificWeight * Flow * head : double.NaN;
}
