using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using MessagePack;

namespace NetSim.Formats;

/// <summary>
/// Reads and writes the binary <c>.nsim</c> file. The file is one MessagePack array of five items: the text "NSIM",
/// the format version, the document's length in bytes, the document's CRC-32C, and the document. The document has the
/// keys of the YAML file, with quantities as doubles in SI units.
/// </summary>
internal static class NsimFile
{
    /// <summary>MessagePack's first byte for an array of five items.</summary>
    private const byte ArrayOfFive = 0x95;

    /// <summary>MessagePack's first byte for text of four bytes.</summary>
    private const byte TextOfFour = 0xA4;

    private const string Remedy = "Copy it again from its source, or convert it anew from its YAML.";

    private static ReadOnlySpan<byte> Signature =>
        [ArrayOfFive, TextOfFour, (byte)'N', (byte)'S', (byte)'I', (byte)'M'];

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => LengthOfSignature(bytes) > 0;

    public static void Write(DataMap document, Stream stream, CancellationToken cancellation)
    {
        var body = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(body) { CancellationToken = cancellation };
        NsimDocumentWriter.WriteNode(ref writer, document);
        writer.Flush();

        stream.Write(HeaderFor(body.WrittenSpan));
        stream.Write(body.WrittenSpan);
    }

    /// <exception cref="InputException">The file is of another kind, too new, truncated or damaged.</exception>
    public static DataNode Read(ReadOnlyMemory<byte> bytes, string file, CancellationToken cancellation)
    {
        var location = new SourceLocation(file, 0);

        // A file that ends partway through the signature passes this test, and is reported below as truncated.
        bool endsWithinSignature = Signature.StartsWith(bytes.Span);
        if (!HasSignature(bytes.Span) && !endsWithinSignature)
        {
            throw new InputException(
                location,
                "this is not a NetSim binary file, or its start is damaged: it lacks the NSIM signature. "
                    + "If it is YAML, name it .yaml."
            );
        }

        try
        {
            int signatureLength = endsWithinSignature ? bytes.Length : LengthOfSignature(bytes.Span);
            return ReadAfterSignature(bytes[signatureLength..], location, cancellation);
        }
        catch (EndOfStreamException)
        {
            throw new InputException(
                location,
                $"the file is truncated: it ends early, after {Words.Count(bytes.Length, "byte")}. {Remedy}"
            );
        }
        catch (Exception error) when (IsSignOfDamage(error))
        {
            throw new InputException(
                location,
                $"the file is damaged: its content does not match its checksum or its format. {Remedy}"
            );
        }
    }

    /// <summary>The CRC-32C of the bytes. It is taken eight bytes at a time, which processors do in one step.</summary>
    internal static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        ReadOnlySpan<byte> remaining = bytes;
        while (remaining.Length >= sizeof(ulong))
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(remaining));
            remaining = remaining[sizeof(ulong)..];
        }

        foreach (byte value in remaining)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }

    /// <summary>
    /// The length of the array's header and the text "NSIM", or 0 if the bytes do not start with those. NetSim writes
    /// the shortest form of each, and other libraries may write any form.
    /// </summary>
    private static int LengthOfSignature(ReadOnlySpan<byte> bytes)
    {
        int arrayHeader = bytes switch
        {
            [ArrayOfFive, ..] => 1,
            [MessagePackCode.Array16, 0, 5, ..] => 3,
            [MessagePackCode.Array32, 0, 0, 0, 5, ..] => 5,
            _ => 0,
        };
        int textHeader = bytes[arrayHeader..] switch
        {
            [TextOfFour, ..] => 1,
            [MessagePackCode.Str8 or MessagePackCode.Bin8, 4, ..] => 2,
            [MessagePackCode.Str16 or MessagePackCode.Bin16, 0, 4, ..] => 3,
            [MessagePackCode.Str32 or MessagePackCode.Bin32, 0, 0, 0, 4, ..] => 5,
            _ => 0,
        };
        int headers = arrayHeader + textHeader;
        bool isSignature = arrayHeader > 0 && textHeader > 0 && bytes[headers..].StartsWith("NSIM"u8);
        return isSignature ? headers + "NSIM"u8.Length : 0;
    }

    /// <summary>Reads a number of the header. Languages that have one type of number may write it as a float.</summary>
    private static long ReadWholeNumber(ref MessagePackReader reader)
    {
        double number = reader.ReadDouble();
        if (!double.IsInteger(number) || number is < int.MinValue or > uint.MaxValue)
        {
            throw new MessagePackSerializationException();
        }

        return (long)number;
    }

    private static ReadOnlySpan<byte> HeaderFor(ReadOnlySpan<byte> body)
    {
        var header = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(header);
        writer.WriteRaw(Signature);
        writer.Write(NetworkSchema.Version);
        writer.WriteUInt32((uint)body.Length);
        writer.WriteUInt32(Checksum(body));
        writer.Flush();
        return header.WrittenSpan;
    }

    /// <summary>
    /// Reads the rest of the header, and the document. For a truncated or a damaged file it throws the same exceptions
    /// as MessagePack does, so that <c>Read</c> gives one message for each fault, whichever code finds the fault.
    /// </summary>
    private static DataNode ReadAfterSignature(
        ReadOnlyMemory<byte> bytes,
        SourceLocation location,
        CancellationToken cancellation
    )
    {
        var reader = new MessagePackReader(bytes) { CancellationToken = cancellation };
        int version = checked((int)ReadWholeNumber(ref reader));
        if (version > NetworkSchema.Version)
        {
            throw new InputException(location, NetworkSchema.NewerVersionMessage(version));
        }

        long statedLength = ReadWholeNumber(ref reader);

        // Languages that have no unsigned integers write half of all checksums as negative numbers.
        uint statedChecksum = unchecked((uint)ReadWholeNumber(ref reader));
        ReadOnlySpan<byte> body = bytes.Span[(int)reader.Consumed..];
        if (body.Length < statedLength)
        {
            throw new EndOfStreamException();
        }

        if (version < 1 || body.Length != statedLength || Checksum(body) != statedChecksum)
        {
            throw new MessagePackSerializationException();
        }

        DataNode document = new NsimDocumentReader(location).ReadNode(ref reader, depth: 1);
        if (!reader.End)
        {
            throw new MessagePackSerializationException();
        }

        return document;
    }

    private static bool IsSignOfDamage(Exception error) =>
        error is MessagePackSerializationException or OverflowException or ArgumentOutOfRangeException;
}
