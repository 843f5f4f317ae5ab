namespace NetSim.Formats;

/// <summary>The units that the PRESSURE option of an EPANET file can choose.</summary>
internal enum InpPressureUnit
{
    Psi,
    Kilopascal,
    Bar,
    Metre,
    Foot,
}
