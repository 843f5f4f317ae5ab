using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using MessagePack;

namespace NetSim.Formats;

/// <summary>
/// Reads the body of a <c>.nsim</c> file, which is in MessagePack, into a document. Other programs write such files
/// too, so each standard type is read as its counterpart in YAML would be. To guard against a hostile file, the body is
/// read token by token, so the file cannot choose which .NET types are created, and MessagePack checks every count
/// against the bytes that remain.
/// </summary>
/// <param name="location">The file. A binary file has no lines, so every node gets this same location.</param>
internal sealed class NsimDocumentReader(SourceLocation location)
{
    /// <summary>From this size on, a whole number would be written with an exponent and may lose digits.</summary>
    private const double LeastLongInteger = 1e15;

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
            MessagePackType.Array => ReadList(ref reader, depth),
            MessagePackType.Map => ReadMap(ref reader, depth),
            _ => ReadScalar(ref reader),
        };
    }

    private DataScalar ReadScalar(ref MessagePackReader reader)
    {
        if (reader.TryReadNil())
        {
            return Word("null");
        }

        return reader.NextMessagePackType switch
        {
            MessagePackType.Integer => ReadInteger(ref reader),
            MessagePackType.Float => Number(reader.ReadDouble()),
            MessagePackType.String => Word(reader.ReadString()!),
            MessagePackType.Boolean => Word(reader.ReadBoolean() ? "true" : "false"),
            MessagePackType.Binary => ReadBytesAsText(ref reader),
            MessagePackType.Extension => ReadExtension(ref reader),
            MessagePackType.Array or MessagePackType.Map => throw Unreadable("a list or a map as a key"),
            _ => throw new MessagePackSerializationException(),
        };
    }

    private DataScalar Word(string text) => new(text) { Location = location };

    private DataScalar Number(double value) => new(value, units: null) { Location = location };

    /// <summary>A very long whole number is an id or a code, not a quantity, and keeps its digits.</summary>
    private DataScalar ReadInteger(ref MessagePackReader reader)
    {
        if (reader.NextCode == MessagePackCode.UInt64)
        {
            ulong unsigned = reader.ReadUInt64();
            return unsigned < LeastLongInteger
                ? Number(unsigned)
                : Word(unsigned.ToString(CultureInfo.InvariantCulture));
        }

        long signed = reader.ReadInt64();
        bool isShort = Math.Abs((double)signed) < LeastLongInteger;
        return isShort ? Number(signed) : Word(signed.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Libraries for languages whose strings are bytes write text as MessagePack's binary type.</summary>
    private DataScalar ReadBytesAsText(ref MessagePackReader reader)
    {
        byte[] bytes = reader.ReadBytes().GetValueOrDefault().ToArray();
        if (!Utf8.IsValid(bytes))
        {
            throw Unreadable("bytes that are not UTF-8 text");
        }

        return Word(Encoding.UTF8.GetString(bytes));
    }

    private DataScalar ReadExtension(ref MessagePackReader reader)
    {
        ExtensionHeader header = reader.ReadExtensionFormatHeader();
        if (header.TypeCode == NsimDocumentWriter.QuotedTextType)
        {
            string text = Encoding.UTF8.GetString(reader.ReadRaw(header.Length));
            return new DataScalar(text) { Location = location, IsQuoted = true };
        }

        if (header.TypeCode == ReservedMessagePackExtensionTypeCode.DateTime)
        {
            DateTime time = reader.ReadDateTime(header);
            return Word(time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture));
        }

        throw Unreadable($"a value of MessagePack's extension type {header.TypeCode}");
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
            // An id such as 12 may have been written as a number.
            bool isText = reader.NextMessagePackType == MessagePackType.String;
            string key = isText ? reader.ReadString()! : ReadScalar(ref reader).Text;
            DataNode value = ReadNode(ref reader, depth + 1);
            entries.Add(new DataEntry(key, value) { Location = location });
        }

        return new DataMap(entries) { Location = location };
    }

    /// <summary>The checksum has matched, so the file is not damaged, and copying it again would not help.</summary>
    private InputException Unreadable(string content) =>
        new(location, $"the file holds {content}, which a network cannot have. Have its program write that as text.");
}
