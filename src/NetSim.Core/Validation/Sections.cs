namespace NetSim;

internal static class Sections
{
    /// <summary>The key of the network file under which this element stands.</summary>
    public static string Of(Element element) => element switch
    {
        Junction => "junctions",
        Pipe => "pipes",
        PipeType => "pipe_types",
        OutletType => "outlet_types",
        Reservoir => "reservoirs",
        Tank => "tanks",
        Pump => "pumps",
        Valve => "valves",
        Lateral => "laterals",
        Block => "blocks",
        Device => "devices",
        Control => "controls",
        Shift => "shifts",
        _ => "studies",
    };
}
