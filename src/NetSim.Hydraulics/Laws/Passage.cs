namespace NetSim.Hydraulics;

/// <summary>The directions in which an edge lets water pass. Forward is from its first node to its second.</summary>
[Flags]
public enum Passage : byte
{
    None = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
}
