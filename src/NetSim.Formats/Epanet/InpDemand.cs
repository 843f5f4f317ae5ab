namespace NetSim.Formats;

/// <summary>
/// One of the demands of an EPANET junction, which EPANET calls a demand category. A NetSim junction has a single
/// demand, the sum of these at time zero. The separate demands are stored in the junction's data, so that they can be
/// written back to an EPANET file.
/// </summary>
/// <param name="BaseDemand">The demand before any multiplier, in the file's flow unit.</param>
/// <param name="Pattern">The id of its time pattern. Without one, the file's default pattern applies.</param>
/// <param name="Name">The name of the category, which is the comment on its line in [DEMANDS].</param>
internal sealed record InpDemand(double BaseDemand, string? Pattern, string? Name)
{
    /// <summary>Reads back the list that <see cref="ToKept"/> made, which must not be empty.</summary>
    public static InpDemand FromKept(DataList values)
    {
        double baseDemand = InpKept.Number(values[0]) ?? 0;
        string? pattern = values.ElementAtOrDefault(1)?.ToString();
        string? name = values.ElementAtOrDefault(2)?.ToString();
        return new InpDemand(baseDemand, pattern, name);
    }

    /// <summary>
    /// The list [base demand, pattern, name] that is stored in the junction's data. Missing values at its end are left
    /// off.
    /// </summary>
    public object[] ToKept()
    {
        if (Name is not null)
        {
            return [BaseDemand, Pattern ?? "", Name];
        }

        if (Pattern is not null)
        {
            return [BaseDemand, Pattern];
        }

        return [BaseDemand];
    }
}
