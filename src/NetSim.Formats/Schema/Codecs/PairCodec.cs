using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>Two numbers in brackets, such as a point of a curve.</summary>
/// <param name="firstCodec">The codec of the first number.</param>
/// <param name="secondCodec">The codec of the second number.</param>
/// <param name="example">A pair as a user might type it.</param>
/// <param name="join">Makes the value from its two numbers.</param>
/// <param name="split">Takes the two numbers from a value.</param>
internal sealed class PairCodec<T>(
    Codec<double> firstCodec,
    Codec<double> secondCodec,
    string example,
    Func<double, double, T> join,
    Func<T, (double First, double Second)> split
) : Codec<T>
{
    public override string Example => example;

    public override JsonObject Schema()
    {
        JsonObject schema = JsonSchema.Of($"Two values, such as {example}.", "array");
        schema["items"] = new JsonArray(firstCodec.Schema(), secondCodec.Schema());
        schema["minItems"] = 2;
        schema["maxItems"] = 2;
        return schema;
    }

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        value = default!;
        if (node is not DataList { Count: 2 } pair)
        {
            string message = $"needs two values in brackets, such as {example}.";
            if (MayHaveDecimalComma(node))
            {
                message += " A comma inside a number splits it in two: write decimals with a point.";
            }

            return context.Fail(node.Location, message);
        }

        // The second number is read even if the first fails, so that the user learns of both faults at once.
        bool isFirstRead = firstCodec.TryRead(pair[0], context, out double first);
        bool isSecondRead = secondCodec.TryRead(pair[1], context, out double second);
        if (!isFirstRead || !isSecondRead)
        {
            return false;
        }

        value = join(first, second);
        return true;
    }

    public override DataNode Write(T value)
    {
        (double first, double second) = split(value);
        return new DataList([firstCodec.Write(first), secondCodec.Write(second)]);
    }

    /// <summary>
    /// Whether a decimal comma may have split a number. YAML reads [2,5 L/s, 45 m] as the three items "2", "5 L/s" and
    /// "45 m", so the sign is a list that is too long and has a bare whole number before its last item.
    /// </summary>
    private static bool MayHaveDecimalComma(DataNode node)
    {
        if (node is not DataList { Count: > 2 } list)
        {
            return false;
        }

        for (int index = 0; index < list.Count - 1; index++)
        {
            if (list[index] is DataScalar { IsQuoted: false } item && int.TryParse(item.Text, out _))
            {
                return true;
            }
        }

        return false;
    }
}
