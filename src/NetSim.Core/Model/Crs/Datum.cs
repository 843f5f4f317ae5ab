namespace NetSim;

/// <summary>
/// A geodetic datum: the figure of the earth that places are measured on. The same numbers on two datums can be
/// hundreds of metres apart on the ground.
/// </summary>
/// <param name="Name">The usual short name, or the file's own name for a datum that NetSim does not know.</param>
/// <param name="EquatorialRadius">The radius of the datum's ellipsoid, m, or null if it is not known.</param>
/// <param name="IsNearWgs84">
/// Whether places on this datum lie within about 2 m of the same numbers on WGS 84. Null if that is not known.
/// </param>
internal sealed record Datum(string Name, double? EquatorialRadius, bool? IsNearWgs84)
{
    /// <summary>True for one of the <see cref="KnownDatums"/>.</summary>
    public bool IsKnown { get; init; }
}
