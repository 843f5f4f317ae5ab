using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A list whose items are all of one kind.</summary>
/// <param name="itemCodec">The codec of each item.</param>
/// <param name="allowsLoneItem">Whether a single item may be given without the brackets of a list.</param>
internal sealed class ListCodec<T>(Codec<T> itemCodec, bool allowsLoneItem = false) : Codec<ImmutableArray<T>>
{
    public override string? Example => itemCodec.Example is { } item ? $"[{item}]" : null;

    public override JsonObject Schema()
    {
        JsonObject list = JsonSchema.Of(null, "array").With("items", itemCodec.Schema());
        return allowsLoneItem ? JsonSchema.Either(list, itemCodec.Schema()) : list;
    }

    public override bool TryRead(DataNode node, ReadContext context, out ImmutableArray<T> value)
    {
        if (node is DataList list)
        {
            return TryReadItems(list, context, out value);
        }

        if (allowsLoneItem)
        {
            return TryReadItems(new DataList([node]), context, out value);
        }

        value = [];
        string example = Example is null ? "" : $", such as {Example}";
        return context.Fail(node.Location, $"needs a list in brackets{example}.");
    }

    public override DataNode Write(ImmutableArray<T> value) => new DataList(value.Select(itemCodec.Write));

    /// <summary>Reading goes on past a bad item, so that the user learns of all the bad items at once.</summary>
    private bool TryReadItems(DataList list, ReadContext context, out ImmutableArray<T> value)
    {
        var items = new T[list.Count];
        bool areAllRead = true;
        for (int index = 0; index < items.Length && !context.HasTooManyProblems; index++)
        {
            // A message names an item by its position in the list, counted from 1.
            string key = (index + 1).ToString(CultureInfo.InvariantCulture);
            if (!context.TryRead(key, list[index], itemCodec, out items[index]))
            {
                areAllRead = false;
            }
        }

        value = [.. items];
        return areAllRead && !context.HasTooManyProblems;
    }
}
