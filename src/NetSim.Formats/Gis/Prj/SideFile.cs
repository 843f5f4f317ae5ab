using System.Text;

namespace NetSim.Formats;

/// <summary>Reads the small files that a GIS saves beside a terrain.</summary>
internal static class SideFile
{
    /// <summary>
    /// Only keywords and numbers are taken from such a file, so its code page does not matter. A file that is not text
    /// comes back as its bytes, and its reader then finds nothing in it.
    /// </summary>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static string ReadText(string path)
    {
        return InputFile.Read(path, namedAt: null, Decode);

        string Decode(ReadOnlyMemory<byte> bytes)
        {
            try
            {
                return Encoding.UTF8.GetString(TextDecoder.ToUtf8(bytes, path, "latin1", findings: []).Span);
            }
            catch (InputException)
            {
                return Encoding.Latin1.GetString(bytes.Span);
            }
        }
    }
}
