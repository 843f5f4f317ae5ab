using System.Text;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// Rows of bare numbers, such as the levels of a terrain. A row is read from a list, or from one string with spaces
/// between its numbers. A row is written as a string, because a <c>DataNode</c> for each number would take ten times
/// the memory.
/// </summary>
internal sealed class NumberRowsCodec(string exampleRow) : Codec<double[][]>
{
    public override JsonObject Schema() => JsonSchema.Of($"Items such as {exampleRow}.", "array");

    public override bool TryRead(DataNode node, ReadContext context, out double[][] value)
    {
        if (node is not DataList rows)
        {
            value = [];
            return context.Fail(node.Location, $"needs a list, with items such as {exampleRow}.");
        }

        value = new double[rows.Count][];
        for (int index = 0; index < rows.Count; index++)
        {
            double[]? numbers = ParseRow(rows[index]);
            if (numbers is null)
            {
                return context.Fail(rows[index].Location, $"needs bare numbers in each item, as in {exampleRow}.");
            }

            value[index] = numbers;
        }

        return true;
    }

    public override DataNode Write(double[][] value) =>
        new DataList(value.Select(row => new DataScalar(NumberRow.Format(row))));

    /// <summary>
    /// Returns null if the row holds anything but numbers. NaN is allowed, for a level that is not known.
    /// </summary>
    private static double[]? ParseRow(DataNode row)
    {
        string text = row is DataList list ? string.Join(' ', list) : row.ToString()!;
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        List<double> numbers = [];
        int position = 0;
        ReadOnlySpan<byte> word = NumberRow.NextWord(utf8, ref position);
        while (!word.IsEmpty)
        {
            if (!NumberRow.TryParse(word, out double number) || double.IsInfinity(number))
            {
                return null;
            }

            numbers.Add(number);
            word = NumberRow.NextWord(utf8, ref position);
        }

        return numbers.ToArray();
    }
}
