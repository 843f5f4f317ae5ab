using System.Text;
using MessagePack;

namespace NetSim.Formats;

/// <summary>
/// Reads the body of a <c>.nsim</c> file, which is in MessagePack, into a document. To guard against a hostile file,
/// the body is read token by token, so the file cannot choose which .NET types are created, and MessagePack checks
/// every count against the bytes that remain. Content that NetSim does not write causes a <see
/// cref="MessagePackSerializationException"/>.
/// </summary>
/// <param name="location">The file. A binary file has no lines, so every node gets this same location.</param>
internal sealed class NsimDocumentReader(SourceLocation location)
{
    private long valueCount;

    /// <summary>Reads the next value and all that is nested in it. The document itself is at depth 1.</summary>
    public DataNode ReadNode(ref MessagePackReader reader, int depth)
    {
        reader.CancellationToken.ThrowIfCancellationRequested();
        valueCount++;
        if (depth > Limits.Depth || valueCount > Limits.DocumentValues)
        {
            throw new InputException(
                location,
                $"the file is past the limit of {Limits.Depth} levels or {Words.Count(Limits.DocumentValues, "value")}."
            );
        }

        return reader.NextMessagePackType switch
        {
            MessagePackType.Integer or MessagePackType.Float => ReadNumber(ref reader),
            MessagePackType.String => new DataScalar(reader.ReadString()!) { Location = location },
            MessagePackType.Extension => ReadQuotedText(ref reader),
            MessagePackType.Array => ReadList(ref reader, depth),
            MessagePackType.Map => ReadMap(ref reader, depth),
            _ => throw new MessagePackSerializationException(),
        };
    }

    private DataScalar ReadNumber(ref MessagePackReader reader) =>
        new(reader.ReadDouble(), units: null) { Location = location };

    private DataScalar ReadQuotedText(ref MessagePackReader reader)
    {
        ExtensionResult extension = reader.ReadExtensionFormat();
        if (extension.TypeCode != NsimDocumentWriter.QuotedTextType)
        {
            throw new MessagePackSerializationException();
        }

        return new DataScalar(Encoding.UTF8.GetString(extension.Data)) { Location = location, IsQuoted = true };
    }

    private DataList ReadList(ref MessagePackReader reader, int depth)
    {
        int count = reader.ReadArrayHeader();
        var items = new List<DataNode>();
        for (int index = 0; index < count; index++)
        {
            items.Add(ReadNode(ref reader, depth + 1));
        }

        return new DataList(items) { Location = location };
    }

    private DataMap ReadMap(ref MessagePackReader reader, int depth)
    {
        int count = reader.ReadMapHeader();
        var entries = new List<DataEntry>();
        for (int index = 0; index < count; index++)
        {
            string key = reader.ReadString() ?? throw new MessagePackSerializationException();
            DataNode value = ReadNode(ref reader, depth + 1);
            entries.Add(new DataEntry(key, value) { Location = location });
        }

        return new DataMap(entries) { Location = location };
    }
}
