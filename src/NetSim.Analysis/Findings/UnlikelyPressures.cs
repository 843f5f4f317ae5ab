using NetSim.Hydraulics;

namespace NetSim.Analysis;

/// <summary>
/// Warns of pressures and heads that meet the equations, and that no real network has. They come from a mistake in the
/// input, so there is one finding, which names the likeliest mistake.
/// </summary>
internal sealed class UnlikelyPressures(SteadyAnalysis analysis, IReadOnlyList<PumpDuty> pumps, FindingList findings)
{
    /// <summary>About 100 bar, which is well over the rating of any water main, m.</summary>
    private const double HighestPressure = 1000;

    /// <summary>No land is as high as this, m.</summary>
    private const double HighestHead = 9000;

    private const string Code = "unlikely-pressure";

    private readonly ExpandedState state = analysis.State;
    private readonly ExpandedNetwork network = analysis.State.Expanded;

    public void Check()
    {
        List<string> elements = [];
        string? worstValue = null;
        double worstExcess = 0;
        for (int node = 0; node < network.NamedNodes.Length; node++)
        {
            double pressure = state.Pressure(node);
            double head = state.Solution.Head(node);
            if (pressure > HighestPressure)
            {
                Note(network.NamedNodes[node].Id, "pressure at", findings.Pressure, pressure, HighestPressure);
            }
            else if (head > HighestHead)
            {
                Note(network.NamedNodes[node].Id, "head at", findings.Head, head, HighestHead);
            }
        }

        foreach (IrrigatorAnalysis irrigator in analysis.Irrigators)
        {
            if (irrigator.Outlets.MaxPressure > HighestPressure)
            {
                Note(irrigator.Id, "pressure in", findings.Pressure, irrigator.Outlets.MaxPressure, HighestPressure);
            }
        }

        PumpDuty? pump = StrongestPumpPastLimit();
        if (pump is null && worstValue is null)
        {
            return;
        }

        if (pump is not null)
        {
            elements.Insert(0, pump.Pump.Id);
        }

        string message = pump is null ? $"{worstValue}, which no real network has. {LikeliestMistake()}" : Blame(pump);
        Finding finding = Finding.Warning(Code, elements[0], message) with { Elements = [.. elements] };
        findings.Add(finding.WithCause("mistaken input", pump?.Head ?? worstExcess));

        void Note(string id, string quantity, Func<double, string> format, double value, double limit)
        {
            elements.Add(id);
            if (value - limit > worstExcess)
            {
                // The worst element stays first in the list.
                (elements[0], elements[^1]) = (elements[^1], elements[0]);
                worstExcess = value - limit;
                worstValue = $"The {quantity} {id} is {format(value)}";
            }
        }
    }

    private PumpDuty? StrongestPumpPastLimit()
    {
        PumpDuty? strongest = null;
        foreach (PumpDuty duty in pumps)
        {
            if (duty.Head > (strongest?.Head ?? HighestPressure))
            {
                strongest = duty;
            }
        }

        return strongest;
    }

    private string Blame(PumpDuty duty)
    {
        string advice = duty.Pump.Power is null
            ? "Check the units of its curve, and its speed."
            : "A constant power gives ever more head as the flow falls. Give the pump a curve, or check its power.";
        return $"Pump {duty.Pump.Id} gives a head of {findings.Head(duty.Head)} at {findings.Flow(duty.Flow)}, "
            + $"which no real network has. {advice}";
    }

    /// <summary>Without a pump to blame, the head comes from the node where the head is highest.</summary>
    private string LikeliestMistake()
    {
        int highest = 0;
        for (int node = 1; node < network.NamedNodes.Length; node++)
        {
            double headSoFar = state.Solution.Head(highest);
            if (state.Solution.Head(node) > headSoFar || double.IsNaN(headSoFar))
            {
                highest = node;
            }
        }

        return network.NamedNodes[highest] switch
        {
            Junction { Demand: < 0 } inflow =>
                $"The inflow at {inflow.Id} is forced into the pipes whatever it takes. Check it, and their diameters.",
            Junction => "Check the pumps, and that heads and elevations share one datum and unit.",
            Node source => $"Check the level of {source.Id}, and that heads and elevations share one datum and unit.",
        };
    }
}
