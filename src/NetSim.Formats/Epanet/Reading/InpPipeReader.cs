using static System.FormattableString;

namespace NetSim.Formats;

/// <summary>
/// Makes pipes from lines of [PIPES]. A line is: id, two nodes, length, diameter, roughness, [minor loss], [status].
/// A reader remembers its last pipe, so each thread needs its own.
/// </summary>
internal sealed class InpPipeReader(InpOptions options, InpPipeTemplates templates)
{
    private const int LengthWord = 3;
    private const int DiameterWord = 4;
    private const int RoughnessWord = 5;
    private const int MinorLossWord = 6;
    private const int StatusWord = 7;

    private readonly InpUnits units = options.Units;

    /// <summary>Stands in for a word that is not a number, so that validation does not report the word again.</summary>
    private static readonly Size AnyValidSize = new(Length: 1, Diameter: 1, Roughness: 1);

    /// <summary>
    /// The template of the previous pipe. Consecutive pipes nearly always have the same diameter and roughness, so this
    /// saves a look-up.
    /// </summary>
    private InpPipeTemplates.Template? template;

    public Pipe Read(InpLine line, string id, string from, string to)
    {
        Size fallback = line.HasWord(RoughnessWord) ? AnyValidSize : DefaultSize(line);
        double diameter = line.Value(DiameterWord, "diameter", fallback.Diameter);
        double roughness = line.Value(RoughnessWord, "roughness", fallback.Roughness);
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
            Length = line.Value(LengthWord, "length", fallback.Length) * units.Length,
            MinorLoss = omitsMinorLoss ? 0 : line.DispensableValue(MinorLossWord, "minor loss", fallback: 0),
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

    /// <summary>
    /// What EPANET gives a pipe whose line ends early. EPANET reads a file from the top, so it chooses these numbers by
    /// the options that stand before the pipe. It then takes them in the units of the whole file.
    /// </summary>
    private Size DefaultSize(InpLine line)
    {
        bool isMetric = !units.FlowUnit.IsUS() && options.UnitsLine < line.Number;
        FrictionLaw friction = options.FrictionLine < line.Number ? options.Friction : FrictionLaw.HazenWilliams;
        double roughness = friction switch
        {
            FrictionLaw.DarcyWeisbach => 0.0005,
            FrictionLaw.Manning => 0.01,
            _ => 130,
        };
        Size size = isMetric
            ? new Size(Length: 100, Diameter: 254, roughness)
            : new Size(Length: 330, Diameter: 10, roughness);

        string defaults = line.WordCount switch
        {
            LengthWord => Invariant($"a length of {size.Length}, a diameter of {size.Diameter} and "),
            DiameterWord => Invariant($"a diameter of {size.Diameter} and "),
            _ => "",
        };
        line.Doubt(InpDoubts.ShortPipeLine(Invariant($"{defaults}a roughness of {roughness}")));
        return size;
    }

    /// <summary>Three numbers of a pipe's line, in the file's units.</summary>
    private sealed record Size(double Length, double Diameter, double Roughness);
}
