using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using MessagePack;

namespace NetSim.Formats;

/// <summary>
/// The <c>.nsim</c> container: one MessagePack array of the signature, the format version, the document's length and CRC-32C,
/// and the document. The document has the keys of the YAML file, with quantities as SI doubles. It is read token by token, so
/// no type is ever chosen by the file, and every count is checked against the bytes that remain.
/// </summary>
internal static class NsimFile
{
    /// <summary>Text that was in quotes, which plugin data may need to tell from a number.</summary>
    private const sbyte QuotedText = 1;

    private static ReadOnlySpan<byte> Signature => [0x95, 0xA4, (byte)'N', (byte)'S', (byte)'I', (byte)'M'];

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Signature);

    public static void Write(DataMap document, Stream stream, CancellationToken cancellation)
    {
        var body = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(body) { CancellationToken = cancellation };
        WriteNode(ref writer, document);
        writer.Flush();

        var header = new ArrayBufferWriter<byte>();
        writer = new MessagePackWriter(header);
        writer.WriteRaw(Signature);
        writer.Write(NetworkSchema.Version);
        writer.WriteUInt32((uint)body.WrittenCount);
        writer.WriteUInt32(Checksum(body.WrittenSpan));
        writer.Flush();
        stream.Write(header.WrittenSpan);
        stream.Write(body.WrittenSpan);
    }

    public static DataNode Read(ReadOnlyMemory<byte> bytes, string file, CancellationToken cancellation)
    {
        var location = new SourceLocation(file, 0);
        const string Remedy = "Copy it again from its source, or convert it anew from its YAML.";
        if (!HasSignature(bytes.Span) && !Signature.StartsWith(bytes.Span))
        {
            throw new InputException(
                location,
                "this is not a NetSim binary file, or its start is damaged: it lacks the NSIM signature. If it is YAML, name it .yaml."
            );
        }

        try
        {
            var reader = new MessagePackReader(bytes[Math.Min(Signature.Length, bytes.Length)..])
            {
                CancellationToken = cancellation,
            };
            int version = reader.ReadInt32();
            if (version > NetworkSchema.Version)
            {
                throw new InputException(location, NetworkSchema.Newer(version));
            }

            (uint length, uint checksum) = (reader.ReadUInt32(), reader.ReadUInt32());
            ReadOnlySpan<byte> body = bytes.Span[(Signature.Length + (int)reader.Consumed)..];
            if (body.Length < length)
            {
                throw new EndOfStreamException();
            }

            long budget = Limits.DocumentValues;
            return
                version >= 1
                && body.Length == length
                && Checksum(body) == checksum
                && ReadNode(ref reader, location, 1, ref budget) is var document
                && reader.End
                ? document
                : throw new MessagePackSerializationException();
        }
        catch (EndOfStreamException)
        {
            throw new InputException(
                location,
                $"the file is truncated: it ends early, after {Words.Count(bytes.Length, "byte")}. {Remedy}"
            );
        }
        catch (Exception error)
            when (error is MessagePackSerializationException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new InputException(
                location,
                $"the file is damaged: its content does not match its checksum or its format. {Remedy}"
            );
        }
    }

    internal static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }

    private static void WriteNode(ref MessagePackWriter writer, DataNode node)
    {
        writer.CancellationToken.ThrowIfCancellationRequested();
        switch (node)
        {
            case DataScalar { Number: double number } when number == (int)number:
                writer.Write((int)number);
                break;
            case DataScalar { Number: double number }:
                writer.Write(number);
                break;
            case DataScalar { IsQuoted: true } quoted:
                writer.WriteExtensionFormat(
                    new ExtensionResult(QuotedText, System.Text.Encoding.UTF8.GetBytes(quoted.Text))
                );
                break;
            case DataScalar plain:
                writer.Write(plain.Text);
                break;
            case DataList list:
                writer.WriteArrayHeader(list.Count);
                foreach (DataNode item in list)
                {
                    WriteNode(ref writer, item);
                }

                break;
            case DataMap map:
                writer.WriteMapHeader(map.Count);
                foreach (DataEntry entry in map)
                {
                    writer.Write(entry.Key);
                    WriteNode(ref writer, entry.Value);
                }

                break;
        }
    }

    private static DataNode ReadNode(ref MessagePackReader reader, SourceLocation location, int depth, ref long budget)
    {
        reader.CancellationToken.ThrowIfCancellationRequested();
        if (depth > Limits.Depth || --budget < 0)
        {
            throw new InputException(
                location,
                $"the file is past the limit of {Limits.Depth} levels or {Words.Count(Limits.DocumentValues, "value")}."
            );
        }

        switch (reader.NextMessagePackType)
        {
            case MessagePackType.Integer or MessagePackType.Float:
                return new DataScalar(reader.ReadDouble(), null) { Location = location };
            case MessagePackType.String:
                return new DataScalar(reader.ReadString()!) { Location = location };
            case MessagePackType.Extension when reader.ReadExtensionFormat() is { TypeCode: QuotedText } quoted:
                return new DataScalar(System.Text.EncodingExtensions.GetString(System.Text.Encoding.UTF8, quoted.Data))
                {
                    Location = location,
                    IsQuoted = true,
                };
            case MessagePackType.Array:
                var items = new List<DataNode>();
                for (int left = reader.ReadArrayHeader(); left > 0; left--)
                {
                    items.Add(ReadNode(ref reader, location, depth + 1, ref budget));
                }

                return new DataList(items) { Location = location };
            case MessagePackType.Map:
                var entries = new List<DataEntry>();
                for (int left = reader.ReadMapHeader(); left > 0; left--)
                {
                    string key = reader.ReadString() ?? throw new MessagePackSerializationException();
                    entries.Add(
                        new DataEntry(key, ReadNode(ref reader, location, depth + 1, ref budget))
                        {
                            Location = location,
                        }
                    );
                }

                return new DataMap(entries) { Location = location };
            default:
                throw new MessagePackSerializationException();
        }
    }
}
