using System.Text;
using MessagePack;

namespace NetSim.Formats;

/// <summary>Writes a document as MessagePack, for the body of a <c>.nsim</c> file.</summary>
internal static class NsimDocumentWriter
{
    /// <summary>
    /// The MessagePack extension type for text that was in quotes. Plugin data may need to tell "12" from 12.
    /// </summary>
    public const sbyte QuotedTextType = 1;

    public static void WriteNode(ref MessagePackWriter writer, DataNode node)
    {
        writer.CancellationToken.ThrowIfCancellationRequested();
        switch (node)
        {
            case DataScalar { Number: double number }:
                WriteNumber(ref writer, number);
                break;
            case DataScalar { IsQuoted: true } quoted:
                writer.WriteExtensionFormat(new ExtensionResult(QuotedTextType, Encoding.UTF8.GetBytes(quoted.Text)));
                break;
            case DataScalar plain:
                writer.Write(plain.Text);
                break;
            case DataList list:
                WriteList(ref writer, list);
                break;
            case DataMap map:
                WriteMap(ref writer, map);
                break;
        }
    }

    /// <summary>
    /// A whole number is written as an integer, which takes one to five bytes where a double takes nine.
    /// </summary>
    private static void WriteNumber(ref MessagePackWriter writer, double number)
    {
        int whole = (int)number;
        if (number == whole)
        {
            writer.Write(whole);
        }
        else
        {
            writer.Write(number);
        }
    }

    private static void WriteList(ref MessagePackWriter writer, DataList list)
    {
        writer.WriteArrayHeader(list.Count);
        foreach (DataNode item in list)
        {
            WriteNode(ref writer, item);
        }
    }

    private static void WriteMap(ref MessagePackWriter writer, DataMap map)
    {
        writer.WriteMapHeader(map.Count);
        foreach (DataEntry entry in map)
        {
            writer.Write(entry.Key);
            WriteNode(ref writer, entry.Value);
        }
    }
}
