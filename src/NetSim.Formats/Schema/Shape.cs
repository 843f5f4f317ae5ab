using System.Collections;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

internal abstract class RecordCodec<T> : Codec<T>
{
    /// <summary>What stands in for a record that could not be read.</summary>
    public abstract T Blank { get; }
}

/// <summary>The keys of one kind of map, and the record that they fill.</summary>
/// <param name="blank">The record with every default. Its required values are placeholders.</param>
internal sealed class Shape<T>(T blank) : RecordCodec<T>
    where T : class
{
    private readonly List<Field> fields = [];
    private readonly List<string> keysReadElsewhere = [];
    private readonly List<Refusal> refusals = [];
    private (Func<T, DataMap> Get, Func<T, DataMap, T> Set)? rest;

    private delegate T FieldReader(T target, DataNode node, ReadContext context);

    public override T Blank => blank;

    public IEnumerable<string> Keys => fields.Select(known => known.Key).Concat(keysReadElsewhere);

    public Shape<T> Required<TValue>(string key, Codec<TValue> codec, Func<T, object?> get, Func<T, TValue, T> set) =>
        Add(key, true, codec, get, set);

    /// <summary>A key that is written only where its value is not the default.</summary>
    public Shape<T> Optional<TValue>(string key, Codec<TValue> codec, Func<T, object?> get, Func<T, TValue, T> set) =>
        Add(key, false, codec, get, set);

    /// <summary>A key that may be left out, and is always written.</summary>
    public Shape<T> Usual<TValue>(string key, Codec<TValue> codec, Func<T, object?> get, Func<T, TValue, T> set)
    {
        Optional(key, codec, get, set);
        fields[^1] = fields[^1] with { Default = null };
        return this;
    }

    /// <summary>The keys of a part of the record, which stand in the same map as its own.</summary>
    public Shape<T> Include<TPart>(Shape<TPart> part, Func<T, TPart> get, Func<T, TPart, T> set)
        where TPart : class
    {
        fields.AddRange(
            part.fields.Select(field => new Field(
                field.Key,
                field.Codec,
                field.IsRequired,
                field.Example,
                field.Default,
                (target, node, context) => set(target, field.Read(get(target), node, context)),
                target => field.Get(get(target)),
                field.Write
            ))
        );
        return this;
    }

    public Shape<T> Skipping(params IEnumerable<string> keys)
    {
        keysReadElsewhere.AddRange(keys);
        return this;
    }

    /// <summary>A key that people expect, with advice better than the nearest spelling.</summary>
    public Shape<T> Refusing(string key, string advice, string inPlaceOf)
    {
        refusals.Add(new Refusal(key, advice, inPlaceOf));
        return this;
    }

    /// <summary>Keeps all other keys as they stand, where otherwise they are errors.</summary>
    public Shape<T> Rest(Func<T, DataMap> get, Func<T, DataMap, T> set)
    {
        rest = (get, set);
        return this;
    }

    public override JsonObject Schema()
    {
        var keys = new JsonObject();
        fields.ForEach(field =>
            keys[field.Key] =
                field.Codec.Schema() is var own && field.IsRequired
                    ? own.With("description", $"Required. {own["description"]}".TrimEnd())
                    : own
        );
        keysReadElsewhere.ForEach(key => keys[key] = true);
        return JsonSchema.Of(null, "object").With("properties", keys).With("additionalProperties", rest is not null);
    }

    /// <summary>Gives a record even where some keys could not be read, so that the others are still checked.</summary>
    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        value = blank;
        if (node is not (DataMap or DataScalar { IsEmpty: true }))
        {
            return context.Fail(
                node.Location,
                $"needs keys with values, such as {{{fields[0].Key}: {fields[0].Example ?? "..."}}}."
            );
        }

        Span<bool> seen = stackalloc bool[fields.Count];
        List<DataEntry>? others = null;
        foreach (DataEntry entry in node as DataMap ?? DataMap.Empty)
        {
            int index = IndexOf(entry.Key);
            if (index >= 0 && seen[index])
            {
                context.Fail(entry.Location, "is a duplicate: keys match in any letter case. Take one out.", entry.Key);
            }
            else if (index >= 0 && entry.Value is not DataScalar { IsNull: true })
            {
                seen[index] = true;
                value = fields[index].Read(value, entry.Value, context);
            }
            else if (index < 0 && !keysReadElsewhere.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            {
                (others ??= []).Add(entry);
            }
        }

        if (rest is { } keep)
        {
            value = keep.Set(value, new DataMap(others ?? []) { Location = node.Location });
        }
        else
        {
            foreach (DataEntry unknown in others ?? [])
            {
                RefuseUnknown(unknown, context, seen);
            }
        }

        for (int index = 0; index < fields.Count; index++)
        {
            if (fields[index] is { IsRequired: true, Key: var key } field && !seen[index])
            {
                context.Fail(
                    node.Location,
                    field.Example is null
                        ? "is missing. Add it."
                        : $"is missing. Add it, as in '{key}: {field.Example}'.",
                    key
                );
                context.MarkUnread(key);
            }
        }

        return true;
    }

    public override DataNode Write(T value) => new DataMap(Entries(value));

    public IEnumerable<DataEntry> Entries(T value)
    {
        foreach (Field field in fields)
        {
            if (
                field.Get(value) is { } held
                && (
                    field.IsRequired
                    || !(held.Equals(field.Default) || held is ICollection { Count: 0 } or DataMap { Count: 0 })
                )
            )
            {
                yield return new DataEntry(field.Key, field.Write(held));
            }
        }

        foreach (DataEntry entry in rest?.Get(value) ?? DataMap.Empty)
        {
            yield return entry;
        }
    }

    private int IndexOf(string key)
    {
        for (int index = 0; index < fields.Count; index++)
        {
            if (fields[index].Key.Equals(key, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>One slip gets one message: the key that was meant does not also count as missing.</summary>
    private void RefuseUnknown(DataEntry entry, ReadContext context, Span<bool> seen)
    {
        string[] known = [.. Keys];
        string[] glued = entry.Key.Split(':', 2);
        string typed = glued[0].Trim();
        Refusal? refusal = refusals.Find(known => known.Key.Equals(typed, StringComparison.OrdinalIgnoreCase));
        context.Fail(
            entry.Location,
            refusal?.Advice
                ?? (
                    glued.Length == 2 && IndexOf(typed) >= 0
                        ? $"needs a space after the colon: '{typed}: {Words.Clip(glued[1])}'."
                        : $"is an unknown key. {Words.Suggest(entry.Key, known)}"
                ),
            entry.Key,
            isUnknownKey: true
        );
        if (
            (refusal?.InPlaceOf ?? Words.Nearest(typed, known)) is { } meant
            && (IndexOf(meant) is var index && (index < 0 || !seen[index]))
        )
        {
            context.MarkUnread(meant);
            if (index >= 0)
            {
                seen[index] = true;
            }
        }
    }

    private Shape<T> Add<TValue>(
        string key,
        bool required,
        Codec<TValue> codec,
        Func<T, object?> get,
        Func<T, TValue, T> set
    )
    {
        fields.Add(
            new Field(
                key,
                codec,
                required,
                required || fields.Count == 0 ? codec.Example : null,
                get(blank),
                (target, node, context) =>
                    context.TryRead(key, node, codec, out TValue value) ? set(target, value) : target,
                get,
                held => codec.Write((TValue)held)
            )
        );
        return this;
    }

    private sealed record Refusal(string Key, string Advice, string InPlaceOf);

    private sealed record Field(
        string Key,
        Codec Codec,
        bool IsRequired,
        string? Example,
        object? Default,
        FieldReader Read,
        Func<T, object?> Get,
        Func<object, DataNode> Write
    );
}
