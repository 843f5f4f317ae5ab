using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Writes a junction together with its outlet. An outlet that fits the file's options (see <see
/// cref="InpOutletOptions"/>) becomes an emitter or a pressure-driven demand. Any other outlet becomes a valve whose
/// loss curve is the outlet's law. The valve discharges into a reservoir at the level of the nozzle. If the outlet's
/// flow has a limit, the valve instead feeds a pressure-driven demand equal to that limit. Levels are in m.
/// </summary>
internal sealed class InpOutletWriter(InpDraft draft, InpAuxiliaryWriter auxiliaries, InpOutletOptions options)
{
    private readonly InpUnits units = draft.Units;
    private readonly InpJunctionWriter junctions = new(draft, auxiliaries, options);

    /// <param name="id">The junction's id in the file.</param>
    /// <param name="elevation">The junction's level.</param>
    /// <param name="outlet">The junction's outlet, if it has one.</param>
    /// <param name="junction">The network's junction, or null for the place of an outlet in an irrigator.</param>
    public void WriteJunction(string id, double elevation, OutletLaw? outlet, Junction? junction)
    {
        if (outlet is null)
        {
            junctions.Write(id, elevation, junction);
            return;
        }

        double nozzleLevel = elevation + outlet.Type.Riser;
        if (CanShareJunction(outlet, junction, isOnRiser: nozzleLevel != elevation))
        {
            WriteOnJunction(id, nozzleLevel, outlet, junction);
            return;
        }

        junctions.Write(id, elevation, junction);

        // The added node for the outlet has the suffix ".o". WriteAsValve may add another, ".c", for a check valve.
        string nozzleId = draft.NodeIds.Create(id + ".o");
        if (options.FitsEmitter(outlet) || options.FitsDemand(outlet))
        {
            auxiliaries.AddConnector(nozzleId, id, nozzleId, outlet.TypicalFlow);
            WriteOnJunction(nozzleId, nozzleLevel, outlet, junction: null);
        }
        else
        {
            WriteAsValve(id, nozzleId, nozzleLevel, outlet);
        }
    }

    /// <summary>Whether an outlet can be written on its junction, with no node of its own.</summary>
    private bool CanShareJunction(OutletLaw outlet, Junction? junction, bool isOnRiser)
    {
        // To share its junction, an outlet on a riser needs the junction raised to the nozzle, which changes the
        // junction's pressure. That is acceptable inside an irrigator, but not at a junction of the network.
        if (junction is not null && isOnRiser)
        {
            return false;
        }

        bool hasOwnDemand = junction is not null && junction.Demand != 0;
        return options.FitsEmitter(outlet) || (options.FitsDemand(outlet) && !hasOwnDemand);
    }

    /// <summary>Writes a junction at the level of the nozzle, with the outlet as its emitter or its demand.</summary>
    private void WriteOnJunction(string id, double nozzleLevel, OutletLaw outlet, Junction? junction)
    {
        if (options.FitsEmitter(outlet))
        {
            junctions.Write(id, nozzleLevel, junction);

            // An emitter's coefficient is its flow at one unit of pressure.
            double pressureRatio = units.EmitterPressure / outlet.DesignPressure;
            double coefficient = outlet.DesignFlow * Math.Pow(pressureRatio, options.EmitterExponent);
            draft.Text.Add(InpSection.Emitters, id, coefficient / units.Flow);
            return;
        }

        draft.WarnOnce(
            "outlets-as-demands",
            outlet.Type.Id,
            $"Outlets with a limited flow, such as {outlet.Type.Id}, are written as pressure-driven demands."
        );
        junctions.WriteWithDemand(id, nozzleLevel, outlet.DesignFlow, junction?.KeptText(InpKeptKey.Comment));
    }

    private void WriteAsValve(string junctionId, string nozzleId, double nozzleLevel, OutletLaw outlet)
    {
        draft.WarnOnce(
            "outlets-as-valves",
            outlet.Type.Id,
            $"EPANET has no law for outlets such as {outlet.Type.Id}, "
                + "so each is written as a valve whose loss curve is that law."
        );

        // The valve's downstream node is raised by the outlet's opening pressure, so that no water flows out below that
        // pressure.
        double dischargeLevel = nozzleLevel + outlet.OpeningPressure;
        string valveInlet = junctionId;
        if (InpOutletOptions.HasFlowLimit(outlet))
        {
            junctions.WriteWithDemand(nozzleId, dischargeLevel, InpOutletCurve.FlowLimit(outlet), comment: null);
        }
        else
        {
            draft.Text.Add(InpSection.Reservoirs, nozzleId, dischargeLevel / units.Length);
            if (!outlet.Type.Backflow)
            {
                // Without a check valve, the reservoir would feed the network whenever the pressure is low.
                valveInlet = auxiliaries.AddJunction(junctionId + ".c", dischargeLevel);
                auxiliaries.AddConnector(valveInlet, junctionId, valveInlet, outlet.TypicalFlow, "CV");
            }
        }

        // EPANET's first guess of a valve's flow is a velocity of 1 ft/s. With this area, that is the outlet's typical
        // flow.
        double area = outlet.TypicalFlow / UnitTable.Foot;
        var valve = new InpLinkIds(draft.LinkIds.Create(nozzleId), valveInlet, nozzleId);
        string curveId = draft.Curves.SharedLossCurve(outlet, () => InpOutletCurve.Sample(outlet, options), units);
        auxiliaries.AddLossCurveValve(valve, area, curveId);
    }
}
