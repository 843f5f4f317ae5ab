using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Writes auxiliary elements: extra junctions, pipes and valves that the EPANET file needs in order to behave as the
/// network does. The commonest is a connector, which is a pipe so short and wide that it loses only a fraction of a
/// millimetre of head. All ids here are those of the EPANET file, which may differ from the network's.
/// </summary>
internal sealed class InpAuxiliaryWriter(InpDraft draft)
{
    /// <summary>
    /// The velocity for which a connector is sized, m/s. A much wider connector would have so large a conductance that,
    /// in EPANET's matrix, the conductances of the neighbouring pipes would be lost in rounding.
    /// </summary>
    private const double ConnectorVelocity = 0.2;

    private const double ConnectorLengthInDiameters = 2;

    /// <summary>The diameter of a connector with little or no flow, m.</summary>
    private const double LeastConnectorDiameter = 0.004;

    private const double NoMinorLoss = 0;

    private readonly InpUnits units = draft.Units;

    private readonly Dictionary<string, double> tankFloorsById = draft
        .Network.Nodes.OfType<Tank>()
        .ToDictionary(tank => draft.NodeIds[tank.Id], tank => tank.Elevation);

    /// <summary>The roughness of a very smooth pipe under the file's friction law, in the file's units.</summary>
    private double ConnectorRoughness =>
        draft.Friction switch
        {
            FrictionLaw.HazenWilliams => 150,
            FrictionLaw.Manning => 0.009,
            _ => 0.001,
        };

    /// <summary>The diameter of a circle with this area.</summary>
    public static double DiameterOf(double area) => Math.Sqrt(area / Physics.AreaOf(1));

    /// <summary>Adds a junction that draws no water, and returns its id. The elevation is in m.</summary>
    public string AddJunction(string preferredId, double elevation)
    {
        string id = draft.NodeIds.Create(preferredId);
        draft.Text.Add(InpSection.Junctions, id, elevation / units.Length);
        return id;
    }

    /// <summary>
    /// Adds a connector that is sized for a flow in m³/s. Its status may be CLOSED, or CV for a check valve.
    /// </summary>
    public void AddConnector(string preferredId, string from, string to, double flow, string? status = null)
    {
        double diameter = Math.Max(Physics.BoreFor(flow, ConnectorVelocity), LeastConnectorDiameter);
        var ids = new InpLinkIds(draft.LinkIds.Create(preferredId), from, to);
        AddSmoothPipe(ids, ConnectorLengthInDiameters * diameter, diameter, status);
    }

    /// <summary>Adds a closed pipe of a length in m, and returns its id.</summary>
    public string AddClosedPipe(string preferredId, string from, string to, double length)
    {
        var ids = new InpLinkIds(draft.LinkIds.Create(preferredId), from, to);
        AddSmoothPipe(ids, length, LeastConnectorDiameter, "CLOSED");
        return ids.Id;
    }

    /// <summary>
    /// Moves the end of a link off its node, by adding a junction and a connector from the node to that junction.
    /// </summary>
    /// <param name="node">The node at which the link ends in the network.</param>
    /// <param name="link">The link, after which the junction and the connector are named.</param>
    /// <param name="elevation">The level of the junction, m.</param>
    /// <param name="area">The link's flow area, m².</param>
    /// <param name="status">The connector's status, if it is not simply open.</param>
    /// <returns>The junction, at which the link is to end in the file.</returns>
    public string InsertConnector(string node, string link, double elevation, double area, string? status = null)
    {
        string junction = AddJunction(link + ".n", elevation);
        AddConnector(junction, node, junction, area * Physics.TypicalVelocity, status);
        return junction;
    }

    /// <summary>
    /// Returns the node at which a general purpose valve is to end in the file: the given node or, if that is a tank, a
    /// new junction with a connector to the tank. When a tank is full or empty, EPANET shuts a pipe at the tank but not
    /// such a valve, so the connector does the shutting.
    /// </summary>
    public string SeparateFromTank(string node, string valve, double area)
    {
        if (tankFloorsById.TryGetValue(node, out double floor))
        {
            return InsertConnector(node, valve, floor, area);
        }

        return node;
    }

    /// <summary>Adds a general purpose valve, which follows a curve of loss. Its flow area is in m².</summary>
    public void AddLossCurveValve(InpLinkIds link, double area, string curveId, string? comment = null) =>
        draft.Text.AddWithComment(
            InpSection.Valves,
            comment,
            link.Id,
            link.From,
            link.To,
            DiameterOf(area) / units.Diameter,
            InpValveType.GeneralPurpose,
            curveId,
            NoMinorLoss
        );

    private void AddSmoothPipe(InpLinkIds link, double length, double diameter, string? status) =>
        draft.Text.Add(
            InpSection.Pipes,
            link.Id,
            link.From,
            link.To,
            length / units.Length,
            diameter / units.Diameter,
            ConnectorRoughness,
            NoMinorLoss,
            status
        );
}
