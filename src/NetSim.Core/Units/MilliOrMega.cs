namespace NetSim;

/// <summary>
/// The units in which letter case matters, because "m" is a thousandth and "M" a million. Every other unit matches in
/// any case. Spellings come here in the form that <see cref="UnitSpellings.Simplify"/> gives.
/// </summary>
internal static class MilliOrMega
{
    /// <summary>Why a spelling is not read at all, or null if its letter case is no obstacle.</summary>
    public static string? Objection(string spelling) =>
        spelling switch
        {
            "mW" => "'mW' is milliwatts, and 'MW' is megawatts. Write MW, or give the value in W.",

            // Where all is typed in capitals, the "M" says nothing. Only by the day is a flow usually in megalitres.
            "ML/S" or "ML/SEC" or "ML/MIN" or "ML/H" or "ML/HR" or "ML/HOUR" =>
                $"'{spelling}' may be millilitres or megalitres. Write mL{spelling[2..].ToLowerInvariant()} or "
                    + $"ML{spelling[2..].ToLowerInvariant()}.",
            _ => null,
        };

    /// <summary>Writes a leading "mL" or "ML" out in full, so that letter case no longer matters.</summary>
    public static string SpellOutLitres(string spelling)
    {
        if (!spelling.Split('/')[0].Equals("ml", StringComparison.OrdinalIgnoreCase))
        {
            return spelling;
        }

        // "Ml" is how British water companies write the megalitre.
        bool isMega = spelling[0] == 'M' || (spelling[1] == 'l' && IsByTheDay(spelling));
        return (isMega ? "megalitre" : "millilitre") + spelling[2..];
    }

    /// <summary>
    /// For a spelling that is read although it may mean another unit, says how it was read. Otherwise null. These
    /// spellings are not refused, because stored networks may have them.
    /// </summary>
    public static string? Doubt(string spelling) =>
        spelling switch
        {
            "Mm" => "'Mm' was read as millimetres, and not as megametres. Write mm.",
            "mPa" => "'mPa' was read as megapascals, and not as millipascals. Write MPa.",
            "mg/m3" => "'mg/m3' was read as tonnes in a cubic metre, and not as milligrams. Write g/cm3.",
            ['m', 'l', '/', ..] when IsByTheDay(spelling) =>
                $"'{spelling}' was read as megalitres a day. Write ML/d for megalitres, or mL/d for millilitres.",
            ['m', 'L', '/', ..] when IsByTheDay(spelling) =>
                $"'{spelling}' was read as millilitres a day. If you mean megalitres, write ML/d.",
            _ => null,
        };

    private static bool IsByTheDay(string spelling) => spelling[2..].ToLowerInvariant() is "/d" or "/day" or "/days";
}
