namespace NetSim.Formats;

/// <summary>What a remark on units applies to.</summary>
internal enum RemarkScope
{
    /// <summary>The levels, as in "Vertical units: feet".</summary>
    Levels,

    /// <summary>The survey as a whole, as in "Units: feet".</summary>
    Survey,

    /// <summary>Something that is not clear, as in "10 ft grid".</summary>
    Unclear,
}

/// <summary>What a survey says of units in a title, in a comment, or in a column of units.</summary>
/// <param name="Location">The line that says it.</param>
/// <param name="Text">The words as the file has them.</param>
/// <param name="Scope">What the unit applies to.</param>
/// <param name="Length">The length of the unit, m, or null for a unit that is not known.</param>
internal sealed record UnitRemark(SourceLocation Location, string Text, RemarkScope Scope, double? Length)
{
    private static readonly string[] WordsForUnit =
        "unit units uom unidad unidades unidade unité unités unità einheit einheiten eenheid".Split(' ');

    private static readonly string[] WordsForLevels = (
        "vertical vert verticales verticale z elevation elevations elev level levels height heights altitude "
        + "altitudes rl cota cotas altura alturas elevación elevaciones höhe höhen zunit zunits"
    ).Split(' ');

    /// <summary>The words that a plain statement of a unit may have besides its subject and the unit.</summary>
    private static readonly string[] JoiningWords =
        "note all the are is given in en em of and measure measurement values above mean sea ground".Split(' ');

    public string Quoted => $"'{Words.Clip(Text)}'";

    /// <summary>The remarks in a title or a comment. Most such lines have none.</summary>
    public static List<UnitRemark> InLine(string line, SourceLocation location)
    {
        string text = line.Trim().Trim('#', '/', ',', ';', '"', ' ');
        if (IfPlain(text, location) is { } whole)
        {
            return [whole];
        }

        // One line may make several statements, as in "Horizontal units: m, vertical units: ft".
        List<UnitRemark> remarks = [];
        foreach (string clause in text.Split([',', ';', '|', '\t'], StringSplitOptions.TrimEntries))
        {
            if (IfPlain(clause, location) is { } plain)
            {
                remarks.Add(plain);
            }
            else if (UnitWords.MentionFeet(clause))
            {
                remarks.Add(new UnitRemark(location, clause, RemarkScope.Unclear, UnitTable.Foot));
            }
        }

        return remarks;
    }

    /// <summary>True for a column such as "Units" or "Elev unit", whose cells name a unit.</summary>
    public static bool IsColumnOfUnits(SurveyHeading heading) =>
        heading.Axis == SurveyAxis.None
        && Array.Exists(UnitWords.Split(heading.Text), word =>
            WordsForUnit.Contains(word) || word is "zunit" or "zunits"
        );

    /// <summary>A remark for each unit that stands in a column of units, at the first line that has it.</summary>
    public static List<UnitRemark> InColumns(SurveyTable survey, SurveyColumn level, string path)
    {
        List<UnitRemark> remarks = [];
        foreach (SurveyColumn column in SurveyColumns.For(SurveyAxis.None, survey.Headings))
        {
            if (!IsColumnOfUnits(column.Heading))
            {
                continue;
            }

            RemarkScope scope = ScopeOf(column, level, survey);
            foreach (CsvRow row in survey.Rows.Where(row => column.CellIn(row).Length > 0).DistinctBy(column.CellIn))
            {
                string cell = column.CellIn(row);
                double? length = cell == "'" ? UnitTable.Foot : UnitWords.LengthOf(CsvTable.ColumnKey(cell));
                if (UnitWords.IsFoot(length) || scope != RemarkScope.Unclear)
                {
                    string text = $"{column.Heading.Text}: {cell}";
                    RemarkScope scopeOfCell = length is null ? RemarkScope.Unclear : scope;
                    remarks.Add(new UnitRemark(new SourceLocation(path, row.Line), text, scopeOfCell, length));
                }
            }
        }

        return remarks;
    }

    public LevelUnit AsLevelUnit() => new($"{Quoted} at {Location}", Length!.Value);

    /// <summary>A column that is headed only "Units" belongs to the column of numbers on its left.</summary>
    private static RemarkScope ScopeOf(SurveyColumn units, SurveyColumn level, SurveyTable survey)
    {
        string[] words = UnitWords.Split(units.Heading.Text);
        if (!Array.TrueForAll(words, IsPlainWord))
        {
            return RemarkScope.Unclear;
        }

        if (Array.Exists(words, WordsForLevels.Contains) || units.Index == level.Index + 1)
        {
            return RemarkScope.Levels;
        }

        if (units.Index == 0)
        {
            return RemarkScope.Survey;
        }

        var left = new SurveyColumn(units.Index - 1, survey.Headings[units.Index - 1]);
        bool followsNumbers = survey.Rows.Exists(row => SurveyLines.IsNumber(left.CellIn(row)));
        return followsNumbers ? RemarkScope.Unclear : RemarkScope.Survey;
    }

    private static bool IsPlainWord(string word) =>
        WordsForUnit.Contains(word)
        || WordsForLevels.Contains(word)
        || JoiningWords.Contains(word)
        || SurveyVocabulary.IsDatum(word);

    /// <summary>A plain statement has a subject and a unit, and no word that could change its sense.</summary>
    private static UnitRemark? IfPlain(string text, SourceLocation location)
    {
        string[] words = UnitWords.Split(text);
        if (UnitWords.LengthOf(string.Concat(words.Where(word => !IsPlainWord(word)))) is not { } length)
        {
            return null;
        }

        if (Array.Exists(words, WordsForLevels.Contains))
        {
            return new UnitRemark(location, text, RemarkScope.Levels, length);
        }

        return Array.Exists(words, WordsForUnit.Contains)
            ? new UnitRemark(location, text, RemarkScope.Survey, length)
            : null;
    }
}
