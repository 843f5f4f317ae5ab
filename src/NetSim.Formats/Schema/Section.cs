using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>A section of the network file, such as <c>pipes</c>: elements under their ids.</summary>
internal abstract class Section(string key)
{
    public string Key => key;

    /// <summary>The codec is built when a file first has the section, which keeps start-up short.</summary>
    public static Section Of<T>(string key, Func<RecordCodec<T>> codec)
        where T : Element => new Typed<T>(key, codec);

    public abstract void Read(
        DataNode node,
        ReadContext context,
        List<Element> elements,
        CancellationToken cancellation
    );

    public abstract DataMap Write(Network network);

    /// <summary>Of one element.</summary>
    public abstract JsonObject Schema();

    private sealed class Typed<T>(string key, Func<RecordCodec<T>> build) : Section(key)
        where T : Element
    {
        private RecordCodec<T>? codec;

        private RecordCodec<T> Codec => codec ??= build();

        public override void Read(
            DataNode node,
            ReadContext context,
            List<Element> elements,
            CancellationToken cancellation
        )
        {
            if (
                node
                is not (DataMap or DataScalar { IsEmpty: true } or DataScalar { IsNull: true } or DataList { Count: 0 })
            )
            {
                context.Fail(
                    node.Location,
                    "needs each element under its name, as in 'A: {...}', not a list or a single value.",
                    Key
                );
                context.MarkUnread(Key);
            }

            context.Enter(Key);
            foreach (DataEntry entry in (node as DataMap ?? DataMap.Empty).TakeWhile(_ => !context.IsFull))
            {
                cancellation.ThrowIfCancellationRequested();

                // An element that cannot be read still gets its name, so that what refers to it is not blamed too.
                Element element = context.TryRead(entry.Key, entry.Value, Codec, out T read) ? read : Codec.Blank;
                elements.Add(element with { Id = entry.Key });
            }

            context.Leave();
        }

        public override JsonObject Schema() => Codec.Schema();

        public override DataMap Write(Network network) =>
            new(network.Elements.OfType<T>().Select(element => new DataEntry(element.Id, Codec.Write(element))));
    }
}
