namespace NetSim.Formats;

/// <summary>
/// Makes pumps from lines of [PUMPS]. A line has an id and two nodes, and then pairs of a keyword and a value:
/// HEAD and a curve, POWER and a power, SPEED and a relative speed, or PATTERN and the pattern of the speed.
/// In the form of EPANET 1, which other programs still write, the nodes are followed by bare numbers:
/// <code>
/// power
/// head flow
/// shutoff-head head flow head flow [greatest-flow]
/// </code>
/// </summary>
internal sealed class InpPumpReader(InpSource source)
{
    private const int FirstWordAfterNodes = 3;

    private readonly InpUnits units = source.Units;

    public Pump Read(InpLine line, string id, string from, string to)
    {
        var pump = new Pump
        {
            Id = id,
            From = from,
            To = to,
        };
        int numberCount = CountBareNumbers(line);
        if (numberCount > 0)
        {
            pump = WithBareNumbers(line, pump, numberCount);
        }

        pump = WithKeywords(line, pump, FirstWordAfterNodes + numberCount);
        if (pump is { Power: null, Curve.IsEmpty: true })
        {
            line.Require(5, "id, two nodes, and HEAD with a curve or POWER with a number");
        }
        else if (pump is { Power: > 0, Curve.IsEmpty: false })
        {
            line.Doubt(InpDoubts.PowerBesideCurve);
            pump = pump with { Power = null };
        }

        return pump;
    }

    private static int CountBareNumbers(InpLine line)
    {
        int count = 0;
        while (line.TryValue(FirstWordAfterNodes + count, out _))
        {
            count++;
        }

        return count;
    }

    /// <summary>The keyword of a pair, or null after reporting that it is unknown. SPEE is enough for SPEED.</summary>
    private static string? ReadKeyword(InpLine line, int word) =>
        line.Is(word, "SPEE") ? "SPEED" : line.Keyword(word, "keyword", "HEAD", "POWER", "SPEED", "PATT");

    private Pump WithBareNumbers(InpLine line, Pump pump, int count)
    {
        line.Doubt(InpDoubts.OldPumpLine);
        switch (count)
        {
            case 1:
                return pump with { Power = Number(0) * units.Power };
            case 2:
                return pump with { Curve = [Point(headAt: 0)] };

            // The sixth number is the flow up to which EPANET 1 extended the curve. EPANET 2 ignored it too.
            case 5
            or 6:
                var shutoff = new CurvePoint(0, Number(0) * units.Length);
                return pump with { Curve = [shutoff, Point(headAt: 1), Point(headAt: 3)] };
            default:
                line.Report(
                    $"has {Words.Count(count, "number")} after its nodes. Give HEAD and a curve or, as in EPANET 1, "
                        + "a power, a head and its flow, or the shutoff head and two such pairs."
                );
                return pump with { Power = units.Power };
        }

        double Number(int place) => line.Value(FirstWordAfterNodes + place, "number");

        CurvePoint Point(int headAt) => new(Number(headAt + 1) * units.Flow, Number(headAt) * units.Length);
    }

    private Pump WithKeywords(InpLine line, Pump pump, int firstKeywordWord)
    {
        string? curveId = null;
        string? patternId = null;
        for (int word = firstKeywordWord; line.HasWord(word); word += 2)
        {
            int valueWord = word + 1;
            if (!line.HasWord(valueWord))
            {
                line.Doubt(InpDoubts.KeywordWithoutValue);
                break;
            }

            // After a wrong keyword there is no telling where the next pair starts.
            string? keyword = ReadKeyword(line, word);
            if (keyword is null)
            {
                break;
            }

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
                    if (patternId is not null && source.Patterns.MultiplierAtStart(patternId) < 0)
                    {
                        line.Doubt(InpDoubts.NegativeSpeedPattern);
                    }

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
}
