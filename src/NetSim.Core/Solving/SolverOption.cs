using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>An option of a solver, set by a key of a study or by <c>--option</c>. Read it with <see cref="OptionValues.Get"/>.</summary>
public abstract class SolverOption
{
    private protected SolverOption(string name, string takes, string? defaultText, string help) =>
        (Name, Takes, Default, Help) = (name, takes, defaultText, help);

    internal delegate bool Parser<T>(DataNode node, out T value, [NotNullWhen(false)] out string? error);

    public string Name { get; }

    /// <summary>The kind of value, in a word or two for help.</summary>
    public string Takes { get; }

    /// <summary>The default as a user would type it, or null for none.</summary>
    public string? Default { get; }

    public string Help { get; }

    /// <summary>A value with a unit, above zero, read into SI. NaN where it has no default and is not given.</summary>
    public static SolverOption<double> Positive(string name, Dimension dimension, string? defaultText, string help) =>
        Quantity(name, dimension, defaultText, help).Where(value => value > 0, "must be more than zero.");

    /// <summary>A value with a unit, read into SI. NaN where it has no default and is not given.</summary>
    public static SolverOption<double> Quantity(string name, Dimension dimension, string? defaultText, string help) =>
        new(
            name,
            UnitTable.Name(dimension),
            defaultText,
            help,
            double.NaN,
            (DataNode node, out double value, [NotNullWhen(false)] out string? error) =>
                ScalarParser.TryQuantity(node, dimension, out value, out error)
        );

    public static SolverOption<int> WholeNumber(string name, int defaultValue, string help) =>
        new(
            name,
            "whole number",
            defaultValue.ToString(System.Globalization.CultureInfo.InvariantCulture),
            help,
            0,
            ScalarParser.TryInteger
        );

    public static SolverOption<bool> Flag(string name, bool defaultValue, string help) =>
        new(name, "true or false", defaultValue ? "true" : "false", help, false, ScalarParser.TryFlag);

    /// <summary>One of a few keywords, of which the first is the default.</summary>
    public static SolverOption<string> Choice(string name, IReadOnlyList<string> keywords, string help) =>
        new(
            name,
            string.Join(", ", keywords),
            keywords[0],
            help,
            "",
            (DataNode node, out string value, [NotNullWhen(false)] out string? error) =>
            {
                value = ScalarParser.TryChoice(node, keywords, out int index, out error) ? keywords[index] : "";
                return error is null;
            }
        );

    /// <summary>A share from 0 to 1, typed as 0.9 or 90 %. NaN where it has no default and is not given.</summary>
    public static SolverOption<double> Share(string name, string? defaultText, string help) =>
        Quantity(name, Dimension.Ratio, defaultText, help)
            .Where(
                value => value is >= 0 and <= 1,
                "must be from 0 % to 100 %. A bare number is a share of 1: write 0.9 or 90 %."
            );

    /// <summary>Any text. Empty where it has no default and is not given.</summary>
    public static SolverOption<string> Text(string name, string? defaultText, string help) =>
        new(name, "text", defaultText, help, "", ScalarParser.TryText);

    /// <summary>A list, or names with commas between them.</summary>
    public static SolverOption<IReadOnlyList<string>> Names(string name, string help) =>
        new(name, "names", null, help, [], TryNames);

    /// <summary>Lists and maps that the solver reads itself. Each node knows its line, for the solver's own errors.</summary>
    public static SolverOption<DataNode?> Tree(string name, string help) =>
        new(
            name,
            "list or map",
            null,
            help,
            null,
            (DataNode node, out DataNode? value, [NotNullWhen(false)] out string? error) =>
            {
                (value, error) = (node, null);
                return true;
            }
        );

    internal abstract bool TryRead(DataNode node, out object? value, [NotNullWhen(false)] out string? error);

    private static bool TryNames(DataNode node, out IReadOnlyList<string> names, [NotNullWhen(false)] out string? error)
    {
        names = node switch
        {
            DataScalar { IsQuoted: false } scalar => scalar.Text.Split(
                ',',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            ),
            DataScalar scalar => [scalar.Text],
            DataList list => [.. list.OfType<DataScalar>().Select(item => item.Text)],
            _ => [],
        };
        error =
            node is DataMap || (node is DataList items && items.Count != names.Count)
                ? "needs a list of names, such as [north, south]."
                : null;
        return error is null;
    }
}

public sealed class SolverOption<T> : SolverOption
{
    private readonly Parser<T> parse;

    internal SolverOption(string name, string takes, string? defaultText, string help, T absent, Parser<T> parse)
        : base(name, takes, defaultText, help)
    {
        this.parse = parse;
        DefaultValue =
            defaultText is null ? absent
            : parse(new DataScalar(defaultText), out T value, out string? error) ? value
            : throw new ArgumentException($"The default of the option '{name}': {error}", nameof(defaultText));
    }

    internal T DefaultValue { get; }

    /// <summary>The same option, refusing values that break a rule with a complaint such as "must be 1 or more."</summary>
    public SolverOption<T> Where(Func<T, bool> rule, string complaint) =>
        new(
            Name,
            Takes,
            Default,
            Help,
            DefaultValue,
            (DataNode node, out T value, [NotNullWhen(false)] out string? error) =>
            {
                error =
                    !parse(node, out value, out string? unread) ? unread
                    : rule(value) ? null
                    : complaint;
                return error is null;
            }
        );

    /// <summary>The same option, with other words for <see cref="SolverOption.Takes"/>, such as "depth in a time".</summary>
    public SolverOption<T> Taking(string words) => new(Name, words, Default, Help, DefaultValue, parse);

    internal override bool TryRead(DataNode node, out object? value, [NotNullWhen(false)] out string? error)
    {
        bool read = parse(node, out T typed, out error);
        value = typed;
        return read;
    }
}
