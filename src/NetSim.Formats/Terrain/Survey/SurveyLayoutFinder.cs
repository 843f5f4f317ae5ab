namespace NetSim.Formats;

/// <summary>
/// Finds the layout of a survey from the file's first lines. A header is the first line whose cells name x, y and the
/// level. A file without one has its columns in the order that the user gives, or else as x, y and z.
/// </summary>
/// <param name="lines">The first lines of the file.</param>
/// <param name="path">The file, for messages.</param>
/// <param name="choice">What the user says of the columns, or null.</param>
internal sealed class SurveyLayoutFinder(string[] lines, string path, ColumnChoice? choice)
{
    /// <summary>A line with this many numbers is a row, though a faulty one, and not a title.</summary>
    private const int NumbersInRow = 2;

    /// <summary>
    /// Blanks are tried only after all other separators, since a title has blanks between its words too.
    /// </summary>
    private static readonly string[] SeparatorsInTurn = [",;\t|", " "];

    /// <summary>Each reading of a line that was not the header, for the message if no line is.</summary>
    private readonly List<SurveyLayout> tried = [];

    /// <exception cref="InputException">It is not clear which columns hold x, y and the level.</exception>
    public SurveyLayout Find()
    {
        if (FindHeader() is { } headed)
        {
            return headed;
        }

        int firstLine = NextContent(0);
        if (choice is null && firstLine >= 0 && BeginsWithNumbers(lines[firstLine]))
        {
            RefuseUnknownHeaderInComment(firstLine);
            return OfThreeNumbers(firstLine);
        }

        int firstRow = Array.FindIndex(lines, IsRow);
        if (choice?.Order is { } order && firstRow >= 0)
        {
            return OfOrder(order, firstRow);
        }

        throw NoHeader();
    }

    /// <summary>Quotes are left out, because a description that a quote opens may end on a later line.</summary>
    private static bool IsRow(string line)
    {
        string unquoted = line.Replace("\"", "", StringComparison.Ordinal);
        string[] cells = SurveyLines.FirstRow(unquoted, SurveyLines.SeparatorOf(line));
        return !SurveyLines.IsComment(line) && cells.Count(SurveyLines.IsNumber) >= NumbersInRow;
    }

    /// <summary>
    /// A title may begin with a number too, as "2019 survey" does, but it has more letters than digits.
    /// </summary>
    private static bool BeginsWithNumbers(string line)
    {
        char first = line.TrimStart(' ', '\t', '"', '+', '-', '−').FirstOrDefault();
        return char.IsAsciiDigit(first) && line.Count(char.IsDigit) > line.Count(char.IsLetter);
    }

    private static int CountAxes(SurveyHeading[] headings) =>
        headings.Select(heading => heading.Axis).Where(axis => axis != SurveyAxis.None).Distinct().Count();

    /// <summary>Some programs put a comment mark before their header, which is taken off.</summary>
    private static string[] HeaderCells(string text, char separator)
    {
        string[] cells = SurveyLines.FirstRow(text.TrimStart(' ', '#', '/'), separator);
        return separator == SurveyLines.Blanks ? WithUnitsJoined(cells) : cells;
    }

    /// <summary>
    /// Between blanks, a unit in brackets is a cell of its own, and belongs to the heading before it.
    /// </summary>
    private static string[] WithUnitsJoined(string[] cells)
    {
        List<string> joined = [];
        foreach (string cell in cells)
        {
            if (joined.Count > 0 && cell[0] is '(' or '[')
            {
                joined[^1] += $" {cell}";
            }
            else
            {
                joined.Add(cell);
            }
        }

        return joined.ToArray();
    }

    /// <summary>The text in which a row begins at a line. A quoted cell may go on over the next lines.</summary>
    private string RowFrom(int index) => lines[index].Contains('"') ? string.Join('\n', lines[index..]) : lines[index];

    private SourceLocation LocationOf(int index) => new(path, index + 1);

    /// <summary>The index of the next line from an index on that is not blank or a comment, or −1.</summary>
    private int NextContent(int index) =>
        Array.FindIndex(lines, Math.Min(index, lines.Length), line => !SurveyLines.IsBlankOrComment(line));

    private SurveyLayout? FindHeader()
    {
        foreach (string separators in SeparatorsInTurn)
        {
            for (int index = 0; index < lines.Length; index++)
            {
                foreach (char separator in separators)
                {
                    if (lines[index].Any(char.IsLetter) && TryHeader(index, separator) is { } layout)
                    {
                        return layout;
                    }
                }
            }
        }

        return null;
    }

    private SurveyLayout? TryHeader(int index, char separator)
    {
        string[] cells = HeaderCells(RowFrom(index), separator);
        SurveyHeading[] header = SurveyVocabulary.ReadHeader(cells);
        int rowsStart = index + 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
        var layout = new SurveyLayout(header, separator, LocationOf(index), rowsStart + 1) { HasHeader = true };
        tried.Add(layout);

        SurveyHeading[]? headings = choice is null ? header : choice.PickFrom(header);
        if (headings is null || !(ColumnChoice.HasEveryAxis(headings) || WktColumn.IndexIn(headings) >= 0))
        {
            return null;
        }

        int firstRow = NextContent(rowsStart);
        if (firstRow < 0)
        {
            return ColumnChoice.HasEveryAxis(headings) ? layout with { Headings = headings } : null;
        }

        // A comment that stands above the real header is not the header, whatever it says.
        if (SurveyLines.IsComment(lines[index]) && !IsRow(lines[firstRow]))
        {
            return null;
        }

        // A header that is open to doubt may also be written with another separator than its rows.
        bool isOpenToDoubt = separator == SurveyLines.Blanks || SurveyLines.IsComment(lines[index]);
        bool rowsHaveSeparator = separator != SurveyLines.Blanks && lines[firstRow].Contains(separator);
        char rowSeparator = isOpenToDoubt && !rowsHaveSeparator ? SurveyLines.SeparatorOf(lines[firstRow]) : separator;
        layout = layout with { Headings = headings, Separator = rowSeparator };
        return Fits(layout, SurveyLines.FirstRow(RowFrom(firstRow), rowSeparator), isOpenToDoubt) ? layout : null;
    }

    /// <summary>
    /// Whether a header fits the row under it. A comment, or words between blanks, may be only a sentence that speaks
    /// of x, y and z, so such a header must have a heading for each cell. A description may have blanks in it, though.
    /// </summary>
    private static bool Fits(SurveyLayout layout, string[] row, bool isOpenToDoubt)
    {
        SurveyHeading[] headings = layout.Headings;
        if (!ColumnChoice.HasEveryAxis(headings))
        {
            return WktColumn.HoldsGeometry(row, WktColumn.IndexIn(headings));
        }

        bool endsInDescription = row.Length > headings.Length && headings[^1].Axis == SurveyAxis.None;
        return !isOpenToDoubt || row.Length == headings.Length || endsInDescription;
    }

    /// <summary>
    /// The line that is most like a header, or null. It names the most axes. Among equals it has the most cells, not
    /// counting the words of a title.
    /// </summary>
    private SurveyLayout? LikeliestHeader() =>
        tried
            .Where(layout => layout.Headings.Length > 1)
            .Where(layout => !SurveyLines.IsComment(LineOf(layout)) && !IsRow(LineOf(layout)))
            .OrderByDescending(layout => CountAxes(layout.Headings))
            .ThenByDescending(layout => layout.Separator == SurveyLines.Blanks ? 0 : layout.Headings.Length)
            .FirstOrDefault();

    private string LineOf(SurveyLayout layout) => lines[layout.Header.Line - 1];

    /// <summary>Rows of more than x, y and z need a header. A comment with a cell for each column is one.</summary>
    private void RefuseUnknownHeaderInComment(int firstRow)
    {
        char separator = SurveyLines.SeparatorOf(lines[firstRow]);
        int cellCount = SurveyLines.FirstRow(lines[firstRow], separator).Count(cell => cell.Length > 0);
        if (separator == SurveyLines.Blanks || cellCount <= SurveyLines.NumbersInPoint)
        {
            return;
        }

        SurveyLayout? comment = tried.Find(layout =>
            layout.Header.Line <= firstRow && layout.Separator == separator && layout.Headings.Length == cellCount
        );
        if (comment is not null && !ColumnChoice.HasEveryAxis(comment.Headings))
        {
            throw new InputException(
                comment.Header,
                $"no header row has a column for {FirstMissingAxis(comment.Headings)}. "
                    + AdviceOnHeadings(comment.Headings)
            );
        }
    }

    private SurveyLayout OfThreeNumbers(int firstRow)
    {
        SurveyHeading[] headings = [SurveyVocabulary.Read("x"), SurveyVocabulary.Read("y"), SurveyVocabulary.Read("z")];
        return new SurveyLayout(headings, SurveyLines.SeparatorOf(lines[firstRow]), LocationOf(firstRow), firstRow + 1);
    }

    /// <summary>
    /// Any lines above the first row are passed over, except that a header there still gives its units.
    /// </summary>
    private SurveyLayout OfOrder(SurveyHeading[] order, int firstRow)
    {
        char separator = SurveyLines.SeparatorOf(lines[firstRow]);
        if (separator == SurveyLines.Blanks && lines[firstRow].Trim().Contains('\t'))
        {
            // Between tabs a cell may be empty, or have spaces in it.
            separator = '\t';
        }

        int cellCount = SurveyLines.FirstRow(RowFrom(firstRow), separator).Length;
        int unnamed = choice!.IsOrderPartial ? Math.Max(cellCount - order.Length, 0) : 0;
        SurveyHeading[] headings =
        [
            .. order.Select(heading => heading.ChosenAs(heading.Axis)),
            .. Enumerable.Repeat(new SurveyHeading(""), unnamed),
        ];
        for (int index = 0; index < firstRow; index++)
        {
            string[] cells = HeaderCells(lines[index], separator);
            if (cells.Length >= cellCount && (separator != SurveyLines.Blanks || cells.Length == cellCount))
            {
                TakeFromHeader(headings, cells, index);
            }
        }

        return new SurveyLayout(headings, separator, LocationOf(firstRow), firstRow + 1);
    }

    /// <summary>
    /// Gives the user's columns the units of the file's own headings, and refuses a plain contradiction.
    /// </summary>
    private void TakeFromHeader(SurveyHeading[] headings, string[] cells, int line)
    {
        SurveyHeading[] header = SurveyVocabulary.ReadHeader(cells);
        for (int column = 0; column < Math.Min(headings.Length, cells.Length); column++)
        {
            SurveyHeading given = headings[column];
            SurveyHeading own = header[column];
            if (given.Axis == SurveyAxis.None)
            {
                continue;
            }

            bool isPlain = own.NamesDirection || own.Axis == SurveyAxis.Level;
            bool unitsDiffer = own.UnitLength is { } length && !LevelUnit.AreSame(length, given.UnitLength ?? length);
            if ((isPlain && own.Axis != given.Axis) || unitsDiffer)
            {
                throw new InputException(
                    LocationOf(line),
                    $"column {column + 1} is headed {own.Quoted}, and the terrain's 'columns' makes it {given.Quoted}. "
                        + "Correct 'columns', or take it out."
                );
            }

            bool needsWarning =
                own.IsEllipsoidalByCase || SurveyVocabulary.HasUnknownUnit(own) || UnitWords.MayEndInFeet(own.Text);
            if (own.UnitLength is not null || own.IsInDegrees || (needsWarning && given.UnitLength is null))
            {
                headings[column] = own.ChosenAs(given.Axis);
            }
        }
    }

    private InputException NoHeader()
    {
        SurveyLayout? likeliest = LikeliestHeader();
        SurveyHeading[] header = likeliest?.Headings ?? [];
        SourceLocation location = likeliest?.Header ?? LocationOf(Math.Max(NextContent(0), 0));
        string[] texts = [.. header.Select(heading => heading.Text).Where(text => text.Length > 0)];
        if (choice?.Names.FirstOrDefault(name => ColumnChoice.IndexIn(header, name) < 0) is { } unknown)
        {
            string advice = texts.Length > 0 ? Words.Suggest(unknown.Text, texts) : "Give an order such as PNEZD.";
            return new InputException(
                location,
                $"the terrain's 'columns' names {unknown.Quoted}, and no header has it. {advice}"
            );
        }

        SurveyHeading[] picked = choice?.PickFrom(header) ?? header;
        if (ColumnChoice.HasEveryAxis(picked))
        {
            return new InputException(
                location,
                "the header and the rows under it have different numbers of cells. "
                    + "Give each column one heading, with commas or tabs between the headings."
            );
        }

        string remedy =
            likeliest is not null && IsHeader(likeliest)
                ? AdviceOnHeadings(picked)
                : "Start the table with x,y,z, or give the order of its columns, as in "
                    + $"'terrain: {{file: {Path.GetFileName(path)}, columns: PNEZD}}'.";
        return new InputException(location, $"no header row has a column for {FirstMissingAxis(picked)}. {remedy}");
    }

    /// <summary>Unlike a title, a header names two axes, or has a cell for each cell of the first row.</summary>
    private bool IsHeader(SurveyLayout layout) =>
        CountAxes(layout.Headings) > 1
        || (
            Array.Find(lines, IsRow) is { } row
            && SurveyLines.FirstRow(row, layout.Separator).Length == layout.Headings.Length
        );

    /// <summary>An order such as PNEZD could contradict the header, so the advice is to name its headings.</summary>
    private string AdviceOnHeadings(SurveyHeading[] header)
    {
        string file = Path.GetFileName(path);
        SurveyHeading[] unknown = Array.FindAll(header, heading =>
            heading is { Axis: SurveyAxis.None, Text.Length: > 0 }
        );
        if (Array.Find(unknown, IsLevelInUnknownUnit) is { } level)
        {
            return $"The brackets of {level.Quoted} hold no unit that NetSim knows. Name the column and give its "
                + $"'unit', m or ft, as in 'terrain: {{file: {file}, columns: {{z: {level.InYaml}}}, unit: ft}}'.";
        }

        if (unknown.Length == 0)
        {
            return "Export the survey again with x, y and the level.";
        }

        (SurveyAxis Axis, string Key)[] keys = [(SurveyAxis.X, "x"), (SurveyAxis.Y, "y"), (SurveyAxis.Level, "z")];
        IEnumerable<string> missing = keys.Where(key => !Array.Exists(header, heading => heading.Axis == key.Axis))
            .Select(key => $"{key.Key}: HEADING");
        return $"Write 'terrain: {{file: {file}, columns: {{{string.Join(", ", missing)}}}}}', with the right one of "
            + $"{Words.Some(Array.ConvertAll(unknown, heading => heading.Quoted))} for HEADING.";
    }

    private static bool IsLevelInUnknownUnit(SurveyHeading heading) =>
        SurveyVocabulary.HasUnknownUnit(heading)
        && SurveyVocabulary.Read(heading.Text.Split('(', '[')[0]).Axis == SurveyAxis.Level;

    private static string FirstMissingAxis(SurveyHeading[] headings)
    {
        if (!Array.Exists(headings, heading => heading.Axis == SurveyAxis.X))
        {
            return "x, the easting";
        }

        return Array.Exists(headings, heading => heading.Axis == SurveyAxis.Y) ? "z, the level" : "y, the northing";
    }
}
