namespace NetSim;

/// <summary>The heading of a column of a CSV file, taken apart into what is measured and the unit.</summary>
/// <param name="Stem">The heading without its unit, in the form that <see cref="CsvTable.ColumnKey"/> gives.</param>
/// <param name="Unit">The unit, or null if the heading names none.</param>
/// <param name="IsPerUnit">True where the values are so much for each unit, as in "cost_per_m" or "Cost ($/m)".</param>
internal sealed record CsvHeading(string Stem, UnitDefinition? Unit, bool IsPerUnit = false)
{
    /// <summary>The stem and the unit as one key, such as "boremm", "costperft" or "efficiencypercent".</summary>
    public string Key => Stem + (IsPerUnit ? "per" : "") + UnitKey;

    /// <summary>The unit's symbol in letters and digits. It is empty if there is no unit.</summary>
    public string UnitKey => CsvTable.ColumnKey(Unit?.Symbol.Replace("%", "percent", StringComparison.Ordinal) ?? "");

    /// <summary>Takes apart a heading such as "bore_mm", "Flow (m³/h)", "flow_l_s", "BoreMm" or "cost_per_m".</summary>
    public static CsvHeading Parse(string text)
    {
        // The longest ending is tried first, so that "flow_l_s" is in L/s and not in seconds.
        for (int start = 1; start < text.Length; start++)
        {
            if (BeginsWord(text, start) && OfUnit(text[start..]) is { } ending)
            {
                return ending with { Stem = CsvTable.ColumnKey(text[..start]) };
            }
        }

        return new CsvHeading(CsvTable.ColumnKey(text), Unit: null);
    }

    /// <summary>
    /// Reads a unit that stands alone, such as "mm", "[L/s]", "per m" or "€/m", as a heading with no stem. The result
    /// is null for any other text.
    /// </summary>
    public static CsvHeading? OfUnit(string text)
    {
        string spelling = text.Trim('(', ')', '[', ']', ' ').Replace('_', '/');
        if (UnitTable.Find(spelling) is { } unit)
        {
            return new CsvHeading(Stem: "", unit);
        }

        // What stands before the stroke of a price is its currency, which does not matter. A currency is a sign, or a
        // code in capitals.
        string[] parts = spelling.Replace("per ", "/", StringComparison.OrdinalIgnoreCase).Split('/');
        if (parts.Length != 2)
        {
            return null;
        }

        bool isCurrency = !parts[0].Any(letter => char.IsLower(letter) || char.IsDigit(letter));
        bool isPer = isCurrency || parts[0].Equals("per", StringComparison.OrdinalIgnoreCase);
        if (isPer && UnitTable.Find(parts[1].Trim()) is { } divisor)
        {
            return new CsvHeading(Stem: "", divisor, IsPerUnit: true);
        }

        return null;
    }

    /// <summary>
    /// What a value under this heading is multiplied by to be in the unit of another heading. The result is null if
    /// either has no unit, or if no factor converts the one to the other.
    /// </summary>
    public double? FactorTo(CsvHeading wanted)
    {
        if (Unit is null || wanted.Unit is null || IsPerUnit != wanted.IsPerUnit || Unit.Zero != wanted.Unit.Zero)
        {
            return null;
        }

        bool isSameSize = Unit.Factor == wanted.Unit.Factor;
        if (!Unit.CanMeasure(wanted.Unit.Dimension) && !(isSameSize && wanted.Unit.CanMeasure(Unit.Dimension)))
        {
            return null;
        }

        return IsPerUnit ? wanted.Unit.Factor / Unit.Factor : Unit.Factor / wanted.Unit.Factor;
    }

    private static bool BeginsWord(string text, int position)
    {
        char before = text[position - 1];
        char letter = text[position];
        bool isCapitalInsideWord = char.IsLower(before) && char.IsUpper(letter);
        return before is '_' or ' ' or ',' or '\n' || letter is '(' or '[' or '/' || isCapitalInsideWord;
    }
}
