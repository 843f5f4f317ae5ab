namespace NetSim.Transient;

/// <summary>Rounds the sizes that are advised, so that they read as sizes that one would order.</summary>
internal static class Rounding
{
    /// <summary>A value that passes a round number by less than this share of the last digit is that number.</summary>
    private const double Slack = 1e-6;

    /// <summary>Rounds a positive value up to so many significant digits.</summary>
    public static double Up(double value, int digits)
    {
        int decimals = digits - 1 - (int)Math.Floor(Math.Log10(value));
        double scale = Math.Pow(10, Math.Abs(decimals));
        if (decimals >= 0)
        {
            return Math.Ceiling((value * scale) - Slack) / scale;
        }

        return Math.Ceiling(value / scale) * scale;
    }
}
