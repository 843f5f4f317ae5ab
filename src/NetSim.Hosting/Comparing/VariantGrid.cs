namespace NetSim.Hosting;

/// <summary>
/// Every combination of the values of some variations. The combinations are counted as an odometer counts: the value
/// of the last variation changes fastest.
/// </summary>
internal sealed class VariantGrid
{
    private VariantGrid(DataEntry[][] valuesByVariation)
    {
        ValuesByVariation = valuesByVariation;
    }

    /// <summary>The values of each variation. The key of every value is the path of its variation.</summary>
    public IReadOnlyList<DataEntry[]> ValuesByVariation { get; }

    /// <exception cref="InputException">A value is not valid YAML.</exception>
    public static VariantGrid Read(IReadOnlyList<Variation> variations) =>
        new(variations.Select(variation => variation.ReadValues()).ToArray());

    /// <summary>The count is a double, because a careless request can have more than an int holds.</summary>
    public double CountCombinations()
    {
        double count = 1;
        foreach (DataEntry[] values in ValuesByVariation)
        {
            count *= values.Length;
        }

        return count;
    }

    /// <summary>For each variation, the index of its value in a combination. Combinations are counted from 0.</summary>
    public int[] ChoicesOf(int combination)
    {
        int[] choices = new int[ValuesByVariation.Count];
        int remainder = combination;
        for (int variation = choices.Length - 1; variation >= 0; variation--)
        {
            int valueCount = ValuesByVariation[variation].Length;
            choices[variation] = remainder % valueCount;
            remainder /= valueCount;
        }

        return choices;
    }

    /// <summary>The chosen value of each variation.</summary>
    public IEnumerable<DataEntry> ValuesOf(int[] choices) =>
        ValuesByVariation.Select((values, variation) => values[choices[variation]]);
}
