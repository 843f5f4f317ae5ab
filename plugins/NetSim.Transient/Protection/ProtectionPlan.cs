namespace NetSim.Transient;

/// <summary>
/// The changes to a network and its study for one trial of a remedy against water hammer, such as an air vessel of one
/// volume, or one closing time.
/// </summary>
/// <param name="Devices">The devices that are added.</param>
/// <param name="FreedPumps">The ids of the pumps that lose their check valves.</param>
/// <param name="Stretch">Every opening and closing takes this many times as long.</param>
/// <param name="Duration">The length of run that shows whether the remedy works, s.</param>
internal sealed record ProtectionPlan(Device[] Devices, HashSet<string> FreedPumps, double Stretch, double Duration);
