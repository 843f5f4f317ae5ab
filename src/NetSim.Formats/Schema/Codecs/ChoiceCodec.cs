using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>One of a few keywords, such as "open" or "closed".</summary>
/// <param name="keywords">The keywords. Where two of them stand for the same value, the first is written.</param>
/// <param name="values">The value of each keyword, in the same order.</param>
internal sealed class ChoiceCodec<T>(string[] keywords, T[] values) : Codec<T>
{
    public override string Example => keywords[0];

    public override JsonObject Schema() => JsonSchema.OfKeywords(keywords);

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        if (!ScalarParser.TryChoice(node, keywords, out int index, out string? error))
        {
            value = default!;
            return context.Fail(node.Location, error);
        }

        value = values[index];
        return true;
    }

    public override DataNode Write(T value)
    {
        int index = Array.IndexOf(values, value);
        return new DataScalar(keywords[index]);
    }
}
