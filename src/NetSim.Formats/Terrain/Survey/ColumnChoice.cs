using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// What the user says of a survey's columns, under the terrain's <c>columns</c>. It either picks columns of the header
/// by their names, or gives the meaning of each column by its position.
/// </summary>
internal sealed class ColumnChoice
{
    /// <summary>A number up to this is the position of a column. A larger one, such as a year, is a heading.</summary>
    private const int LastPosition = 200;

    private static readonly SurveyAxis[] Axes = [SurveyAxis.X, SurveyAxis.Y, SurveyAxis.Level];

    private ColumnChoice() { }

    /// <summary>The columns that the user has named, each as the axis that it is to be. It may be empty.</summary>
    public SurveyHeading[] Names { get; private init; } = [];

    /// <summary>
    /// The meaning of each column from the left, for a file whose header lacks the <see cref="Names"/>. Null where the
    /// choice cannot be read as an order.
    /// </summary>
    public SurveyHeading[]? Order { get; private init; }

    /// <summary>True where <see cref="Order"/> stops at the last column that is needed, and more may follow.</summary>
    public bool IsOrderPartial { get; private init; }

    /// <summary>Reads an order of letters such as "PNEZD", or gives null if the text is no such order.</summary>
    public static ColumnChoice? FromLetters(string letters)
    {
        // P is the point's name, D its description and C its code.
        string key = CsvTable.ColumnKey(letters);
        if (!key.All("pdcnezxyh".Contains))
        {
            return null;
        }

        SurveyHeading[] order =
        [
            .. key.Select(letter => SurveyVocabulary.Read(char.ToUpperInvariant(letter).ToString())),
        ];
        return HasEachAxisOnce(order) ? new ColumnChoice { Order = order } : null;
    }

    /// <summary>
    /// Reads a list of three headings, or of all the file's columns from the left. The result is null if it is not
    /// clear which items are x, y and the level.
    /// </summary>
    public static ColumnChoice? FromList(string[] items)
    {
        if (items.Length == Axes.Length && Array.TrueForAll(items, item => PositionIn(item) is not null))
        {
            return FromAxes(items);
        }

        SurveyHeading[] listed = Array.ConvertAll(items, SurveyVocabulary.Read);
        if (HasEachAxisOnce(listed))
        {
            return new ColumnChoice
            {
                Names = Array.FindAll(listed, item => item.Axis != SurveyAxis.None),
                Order = listed,
            };
        }

        if (items.Length != Axes.Length)
        {
            return null;
        }

        // Items with no known meaning take the axes that are left, in the order x, y and level.
        var axesLeft = new Queue<SurveyAxis>(Axes.Except(listed.Select(item => item.Axis)));
        SurveyHeading[] names = Array.ConvertAll(listed, item =>
            item.Axis == SurveyAxis.None ? item.ChosenAs(axesLeft.Dequeue()) : item
        );
        return HasEachAxisOnce(names) ? new ColumnChoice { Names = names } : null;
    }

    /// <summary>
    /// Reads the columns for x, y and the level, in that order. Each is a heading, a position from 1, or null for a
    /// column that its own heading shows. The result is null if no column is given, or one is given twice.
    /// </summary>
    public static ColumnChoice? FromAxes(string?[] columns)
    {
        SurveyHeading[] names =
        [
            .. Axes.Zip(columns)
                .Where(pair => pair.Second is not null)
                .Select(pair => new SurveyHeading(pair.Second!).ChosenAs(pair.First)),
        ];
        if (names.Length == 0 || names.DistinctBy(name => CsvTable.ColumnKey(name.Text)).Count() < names.Length)
        {
            return null;
        }

        int[] positions = [.. columns.Select(PositionIn).OfType<int>()];
        if (positions.Length < Axes.Length)
        {
            return new ColumnChoice { Names = names };
        }

        SurveyHeading[] order =
        [
            .. Enumerable.Range(1, positions.Max()).Select(position => new SurveyHeading($"column {position}")),
        ];
        for (int axis = 0; axis < Axes.Length; axis++)
        {
            order[positions[axis] - 1] = order[positions[axis] - 1].ChosenAs(Axes[axis]);
        }

        return new ColumnChoice { Order = order, IsOrderPartial = true };
    }

    public static bool HasEveryAxis(SurveyHeading[] headings) =>
        Array.TrueForAll(Axes, axis => Array.Exists(headings, heading => heading.Axis == axis));

    /// <summary>The position from 0 of the column that one of the <see cref="Names"/> picks, or −1.</summary>
    public static int IndexIn(SurveyHeading[] header, SurveyHeading name)
    {
        if (PositionIn(name.Text) is { } position)
        {
            return position <= header.Length ? position - 1 : -1;
        }

        // An exact match comes first, because "H" and "h" are two different heights.
        int exact = Array.FindIndex(header, heading => heading.Text == name.Text);
        string key = CsvTable.ColumnKey(name.Text);
        return exact >= 0 ? exact : Array.FindIndex(header, heading => CsvTable.ColumnKey(heading.Text) == key);
    }

    /// <summary>The header with the named columns chosen, or null if it lacks one of the names.</summary>
    public SurveyHeading[]? PickFrom(SurveyHeading[] header)
    {
        int[] picked = Array.ConvertAll(Names, name => IndexIn(header, name));
        if (Names.Length == 0 || picked.Contains(-1))
        {
            return null;
        }

        // Any other column for the same axis is no longer a candidate.
        SurveyHeading[] result = Array.ConvertAll(header, heading =>
            Array.Exists(Names, name => name.Axis == heading.Axis) ? heading with { Axis = SurveyAxis.None } : heading
        );
        bool swapsXAndY = SwapsXAndY(picked);
        for (int index = 0; index < Names.Length; index++)
        {
            SurveyAxis axis = swapsXAndY ? Axes[index] : Names[index].Axis;
            result[picked[index]] = header[picked[index]].ChosenAs(axis);
        }

        return result;
    }

    private static bool HasEachAxisOnce(SurveyHeading[] headings) =>
        HasEveryAxis(headings) && headings.Count(heading => heading.Axis != SurveyAxis.None) == Axes.Length;

    private static int? PositionIn(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number is >= 1 and <= LastPosition
            ? number
            : null;

    /// <summary>
    /// True for the list [Y, X, Z] over the header X, Y, Z. The list then says that the file's Y is the easting. Over
    /// the header Y, X, Z the same list only repeats the header.
    /// </summary>
    private bool SwapsXAndY(int[] picked) =>
        Names is [{ Axis: SurveyAxis.Y, NamesDirection: false }, { Axis: SurveyAxis.X }, _] && picked[0] > picked[1];
}
