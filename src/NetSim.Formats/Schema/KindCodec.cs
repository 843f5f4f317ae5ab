using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>Elements whose <c>kind</c> decides which keys they take.</summary>
internal sealed class KindCodec<T> : RecordCodec<T>
    where T : class
{
    private const string Key = "kind";

    private readonly List<Kind> kinds = [];

    private delegate bool KindReader(DataNode node, ReadContext context, out T value);

    public override T Blank => kinds[0].Blank;

    public KindCodec<T> Add<TKind>(string name, Shape<TKind> shape, Func<TKind, bool>? holds = null)
        where TKind : class, T
    {
        shape.Skipping(Key);
        kinds.Add(
            new Kind(name, shape, shape.Blank, Read, value =>
                value is TKind typed && holds?.Invoke(typed) != false ? shape.Entries(typed) : null
            )
        );
        return this;

        bool Read(DataNode node, ReadContext context, out T value)
        {
            bool read = shape.TryRead(node, context, out TKind typed);
            value = typed;
            return read;
        }
    }

    public override JsonObject Schema() =>
        JsonSchema
            .Of(null, "object")
            .With("properties", new JsonObject { [Key] = JsonSchema.OfKeywords(kinds.Select(kind => kind.Name)) })
            .With(
                "allOf",
                new JsonArray([.. kinds.Select(kind => JsonSchema.When(Key, kind.Name, kind.Codec.Schema()))])
            );

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        value = Blank;
        string[] names = [.. kinds.Select(kind => kind.Name)];
        if ((node as DataMap)?.FindKeyword(Key) is not { } given)
        {
            return context.Fail(node.Location, $"is missing. Add one of: {string.Join(", ", names)}.", Key);
        }

        return ScalarParser.TryChoice(given.Value, names, out int index, out string? error)
            ? kinds[index].Read(node, context, out value)
            : context.Fail(given.Location, error, Key);
    }

    public override DataNode Write(T value) =>
        kinds
            .Select(kind =>
                kind.Entries(value) is { } entries
                    ? new DataMap(entries.Prepend(new DataEntry(Key, new DataScalar(kind.Name))))
                    : null
            )
            .First(map => map is not null)!;

    private sealed record Kind(
        string Name,
        Codec Codec,
        T Blank,
        KindReader Read,
        Func<T, IEnumerable<DataEntry>?> Entries
    );
}
