using System.Text;

namespace NetSim.Formats;

/// <summary>
/// The code page of an imported EPANET file that was not Unicode. EPANET knows no encodings: it takes text as bytes,
/// and allows 31 of them in an id. A Cyrillic or a Chinese id may fit in its code page and not in UTF-8, so the model
/// is written back in the code page that it came in.
/// </summary>
internal static class InpCodePage
{
    /// <summary>The code page that a network has kept, or null if it has none.</summary>
    /// <exception cref="InputException">The name, which a user can edit, is not that of a code page.</exception>
    public static Encoding? Of(NetworkSettings settings)
    {
        if (InpKept.Find(settings.Data, InpKeptKey.CodePage) is not DataScalar { IsEmpty: false } name)
        {
            return null;
        }

        try
        {
            return TextDecoder.FindCodePage(name.Text);
        }
        catch (InputException)
        {
            throw InpRefusal.For(
                $"data.epanet.{InpKeptKey.CodePage}",
                $"'{Words.Clip(name.Text)}' is not a known code page. "
                    + "Use a name such as windows-1252, or remove the key to write UTF-8."
            );
        }
    }

    /// <summary>Tells the user which encoding the file has.</summary>
    /// <param name="codePage">The code page that the model came in.</param>
    /// <param name="foreignLetter">A letter of the model that the code page lacks, or null if it has them all.</param>
    public static Finding Note(Encoding codePage, string? foreignLetter)
    {
        if (foreignLetter is null)
        {
            string inCodePage = $"The file is written in {codePage.WebName}, the code page that the model came in.";
            return Finding.Info(TextDecoder.FindingCode, element: null, inCodePage);
        }

        string inUtf8 =
            $"The model came in {codePage.WebName}, which has no '{foreignLetter}', so the file is written in UTF-8. "
            + "A letter may take more of the 31 bytes that EPANET allows in an id.";
        return Finding.Warning(TextDecoder.FindingCode, element: null, inUtf8);
    }
}
