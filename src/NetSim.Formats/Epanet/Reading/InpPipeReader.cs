namespace NetSim.Formats;

/// <summary>
/// Makes pipes from lines of [PIPES]. A line is: id, two nodes, length, diameter, roughness, [minor loss], [status].
/// A reader remembers its last pipe, so each thread needs its own.
/// </summary>
internal sealed class InpPipeReader(InpUnits units, InpPipeTemplates templates)
{
    private const int MinorLossWord = 6;
    private const int StatusWord = 7;

    /// <summary>
    /// The template of the previous pipe. Consecutive pipes nearly always have the same diameter and roughness, so this
    /// saves a look-up.
    /// </summary>
    private InpPipeTemplates.Template? template;

    public Pipe Read(InpLine line, string id, string from, string to)
    {
        double diameter = line.Value(4, "diameter");
        double roughness = line.Value(5, "roughness");
        if (template is null || diameter != template.Diameter || roughness != template.Roughness)
        {
            template = templates.For(diameter, roughness);
        }

        // A line may leave out the minor loss and still give a status, which then stands in the minor loss's place.
        bool omitsMinorLoss = !line.HasWord(StatusWord) && StartsWithLetter(line.Bytes(MinorLossWord));
        string? status = ReadStatus(line, omitsMinorLoss ? MinorLossWord : StatusWord);
        return template.Pipe with
        {
            Id = id,
            From = from,
            To = to,
            Length = line.Value(3, "length") * units.Length,
            MinorLoss = omitsMinorLoss ? 0 : line.Value(MinorLossWord, "minor loss", fallback: 0),
            Mode = status == "CLOSED" ? LinkMode.Closed : LinkMode.Automatic,
            CheckValve = status == "CV",
            Data = InpKept.Of((InpKeptKey.Comment, line.Comment)),
        };
    }

    /// <summary>
    /// Tells a status from a number. One comparison is enough, because digits, signs and the decimal point all come
    /// before the letters in ASCII.
    /// </summary>
    private static bool StartsWithLetter(ReadOnlySpan<byte> word) => !word.IsEmpty && word[0] >= 'A';

    private static string? ReadStatus(InpLine line, int word)
    {
        // The usual case is answered first, because the list of keywords below is allocated for each call.
        if (!line.HasWord(word) || line.Is(word, "OPEN"))
        {
            return "OPEN";
        }

        return line.Keyword(word, "status", "OPEN", "CLOSED", "CV");
    }
}
