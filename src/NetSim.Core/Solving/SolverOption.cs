using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace NetSim;

/// <summary>
/// An option of a solver or a law, which the user sets by a key in the network file or by <c>--option</c>. Declare an
/// option with one of the static methods here, and read its value with <see cref="OptionValues.Get"/>.
/// </summary>
public abstract class SolverOption
{
    private protected SolverOption(string name, string takes, string? defaultText, string help)
    {
        Name = name;
        Takes = takes;
        Default = defaultText;
        Help = help;
    }

    /// <summary>Reads an option's value from what the user typed, or says what is wrong with it.</summary>
    internal delegate bool Parser<T>(DataNode node, out T value, [NotNullWhen(false)] out string? error);

    /// <summary>The key by which the user sets the option.</summary>
    public string Name { get; }

    /// <summary>The kind of value that the option takes, in a word or two for the help.</summary>
    public string Takes { get; }

    /// <summary>The default as a user would type it, or null for none.</summary>
    public string? Default { get; }

    /// <summary>What the option does, for the help.</summary>
    public string Help { get; }

    /// <summary>The same as <see cref="Quantity"/>, for a value that must be above zero.</summary>
    public static SolverOption<double> Positive(string name, Dimension dimension, string? defaultText, string help) =>
        Quantity(name, dimension, defaultText, help).Where(value => value > 0, "must be more than zero.");

    /// <summary>
    /// A value with a unit, which is read into SI. The value is NaN where the option has no default and is not given.
    /// </summary>
    public static SolverOption<double> Quantity(string name, Dimension dimension, string? defaultText, string help)
    {
        string takes = UnitTable.DimensionName(dimension);
        return new SolverOption<double>(name, takes, defaultText, help, valueIfAbsent: double.NaN, TryReadQuantity);

        bool TryReadQuantity(DataNode node, out double value, [NotNullWhen(false)] out string? error) =>
            node.TryReadQuantity(dimension, out value, out error);
    }

    public static SolverOption<int> WholeNumber(string name, int defaultValue, string help)
    {
        string defaultText = defaultValue.ToString(CultureInfo.InvariantCulture);
        return new SolverOption<int>(
            name,
            "whole number",
            defaultText,
            help,
            valueIfAbsent: 0,
            ScalarParser.TryInteger
        );
    }

    /// <summary>A switch, which the user may type as true or false, yes or no, or on or off.</summary>
    public static SolverOption<bool> Flag(string name, bool defaultValue, string help)
    {
        string defaultText = defaultValue ? "true" : "false";
        return new SolverOption<bool>(
            name,
            "true or false",
            defaultText,
            help,
            valueIfAbsent: false,
            ScalarParser.TryFlag
        );
    }

    /// <summary>One of a few keywords, of which the first is the default.</summary>
    public static SolverOption<string> Choice(string name, IReadOnlyList<string> keywords, string help)
    {
        string takes = string.Join(", ", keywords);
        return new SolverOption<string>(name, takes, defaultText: keywords[0], help, valueIfAbsent: "", TryReadKeyword);

        bool TryReadKeyword(DataNode node, out string keyword, [NotNullWhen(false)] out string? error)
        {
            if (!ScalarParser.TryChoice(node, keywords, out int index, out error))
            {
                keyword = "";
                return false;
            }

            keyword = keywords[index];
            return true;
        }
    }

    /// <summary>
    /// A share from 0 to 1, typed as 0.9 or 90 %. The value is NaN where the option has no default and is not given.
    /// </summary>
    public static SolverOption<double> Share(string name, string? defaultText, string help)
    {
        const string Complaint = "must be from 0 % to 100 %. A bare number is a share of 1: write 0.9 or 90 %.";
        return Quantity(name, Dimension.Ratio, defaultText, help).Where(value => value is >= 0 and <= 1, Complaint);
    }

    /// <summary>Any text. The value is empty where the option has no default and is not given.</summary>
    public static SolverOption<string> Text(string name, string? defaultText, string help) =>
        new(name, "text", defaultText, help, valueIfAbsent: "", ScalarParser.TryText);

    /// <summary>
    /// Several names, typed as a list or with commas between them. There are none where the option is not given.
    /// </summary>
    public static SolverOption<IReadOnlyList<string>> Names(string name, string help) =>
        new(name, "names", defaultText: null, help, valueIfAbsent: [], TryReadNames);

    /// <summary>
    /// Lists and maps that the solver reads itself. Each node knows its line, for the solver's own messages. The value
    /// is null where the option is not given.
    /// </summary>
    public static SolverOption<DataNode?> Tree(string name, string help) =>
        new(name, "list or map", defaultText: null, help, valueIfAbsent: null, AcceptAnyNode);

    /// <summary>Reads the option's value, for a caller that does not know the type of the value.</summary>
    internal abstract bool TryRead(DataNode node, out object? value, [NotNullWhen(false)] out string? error);

    private static bool AcceptAnyNode(DataNode node, out DataNode? value, [NotNullWhen(false)] out string? error)
    {
        value = node;
        error = null;
        return true;
    }

    private static bool TryReadNames(
        DataNode node,
        out IReadOnlyList<string> names,
        [NotNullWhen(false)] out string? error
    )
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        error = null;
        switch (node)
        {
            // Quotes make one name, even if it has a comma in it.
            case DataScalar { IsQuoted: true } quoted:
                names = [quoted.Text];
                return true;

            case DataScalar withCommas:
                names = withCommas.Text.Split(',', Tidy);
                return true;

            case DataList list when list.All(item => item is DataScalar):
                names = [.. list.Cast<DataScalar>().Select(item => item.Text)];
                return true;

            default:
                names = [];
                error = "needs a list of names, such as [north, south].";
                return false;
        }
    }
}
