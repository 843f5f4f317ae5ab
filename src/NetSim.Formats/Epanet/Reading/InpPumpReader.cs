namespace NetSim.Formats;

/// <summary>
/// Makes pumps from lines of [PUMPS]. A line has an id and two nodes, and then pairs of a keyword and a value:
/// HEAD and a curve, POWER and a power, SPEED and a relative speed, or PATTERN and the pattern of the speed.
/// </summary>
internal sealed class InpPumpReader(InpSource source)
{
    private const int FirstKeywordWord = 3;

    private readonly InpUnits units = source.Units;

    public Pump Read(InpLine line, string id, string from, string to)
    {
        var pump = new Pump
        {
            Id = id,
            From = from,
            To = to,
        };
        string? curveId = null;
        string? patternId = null;
        for (int word = FirstKeywordWord; line.HasWord(word); word += 2)
        {
            // After a wrong pair there is no telling where the next pair starts.
            string? keyword = ReadKeyword(line, word);
            if (keyword is null)
            {
                break;
            }

            int valueWord = word + 1;
            switch (keyword)
            {
                case "HEAD":
                    curveId = line[valueWord];
                    pump = pump with { Curve = source.Curves.ReadPoints(line, valueWord, units.Flow, units.Length) };
                    break;
                case "POWER":
                    pump = pump with { Power = line.Value(valueWord, "power") * units.Power };
                    break;
                case "SPEED":
                    pump = pump with { Speed = line.Value(valueWord, "speed") };
                    break;
                case "PATT":
                    patternId = source.Patterns.ReadId(line, valueWord);
                    break;
            }
        }

        DataMap kept = InpKept.Of(
            (InpKeptKey.Comment, line.Comment),
            (InpKeptKey.Curve, curveId),
            (InpKeptKey.Pattern, patternId)
        );
        return pump with { Data = kept };
    }

    /// <summary>The keyword of a pair, or null after reporting that it is unknown or has no value after it.</summary>
    private static string? ReadKeyword(InpLine line, int word)
    {
        if (!line.Require(word + 2, "a value after each keyword"))
        {
            return null;
        }

        return line.Keyword(word, "keyword", "HEAD", "POWER", "SPEED", "PATT");
    }
}
