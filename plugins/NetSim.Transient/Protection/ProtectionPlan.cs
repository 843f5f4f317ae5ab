namespace NetSim.Transient;

/// <summary>What one size of a remedy changes in a network and its study.</summary>
/// <param name="Devices">The devices that are added.</param>
/// <param name="FreedPumps">The ids of the pumps that lose their check valves.</param>
/// <param name="Stretch">Every opening and closing takes this many times as long.</param>
/// <param name="Duration">The length of run that shows whether the remedy works, s.</param>
internal sealed record ProtectionPlan(Device[] Devices, HashSet<string> FreedPumps, double Stretch, double Duration);
