namespace NetSim.SprinklerDesign;

/// <summary>A crop that the system must be able to water at the peak of its season.</summary>
/// <param name="Name">The name that the brief gives it.</param>
/// <param name="RootDepth">In metres.</param>
/// <param name="Depletion">The share of the available water that the crop may use between two irrigations.</param>
/// <param name="PeakUse">Its evapotranspiration at the peak, m/s.</param>
internal sealed record Crop(string Name, double RootDepth, double Depletion, double PeakUse);
