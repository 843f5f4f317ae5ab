namespace NetSim.DripStudies;

/// <summary>Reads the options that have no default.</summary>
internal static class OptionalValues
{
    /// <summary>
    /// The option's value, or null where the user has given none. <c>OptionValues.Get</c> gives NaN in that case.
    /// </summary>
    public static double? GetOrNull(this OptionValues values, SolverOption<double> option)
    {
        double value = values.Get(option);
        return double.IsNaN(value) ? null : value;
    }
}
