namespace NetSim.SprinklerDesign;

/// <summary>A finished design: a plan, the network with its main and its pump, and what that network does.</summary>
internal sealed record SystemDesign(SprinklerPlan Plan, Network Network, PumpChoice Pump, Confirmation Confirmed);
