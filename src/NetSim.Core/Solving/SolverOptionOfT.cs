using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>A <see cref="SolverOption"/> whose value has the type <typeparamref name="T"/>.</summary>
public sealed class SolverOption<T> : SolverOption
{
    private readonly Parser<T> parse;

    /// <exception cref="ArgumentException">The option itself would refuse its default.</exception>
    internal SolverOption(string name, string takes, string? defaultText, string help, T valueIfAbsent, Parser<T> parse)
        : base(name, takes, defaultText, help)
    {
        this.parse = parse;
        DefaultValue = defaultText is null ? valueIfAbsent : ReadDefault(defaultText);
    }

    /// <summary>The value where the user does not give the option.</summary>
    internal T DefaultValue { get; }

    /// <summary>The same option, except that it refuses values that break a rule.</summary>
    /// <param name="rule">True for a value that is allowed.</param>
    /// <param name="complaint">The message for any other value, such as "must be 1 or more."</param>
    public SolverOption<T> Where(Func<T, bool> rule, string complaint)
    {
        return new SolverOption<T>(Name, Takes, Default, Help, DefaultValue, ParseAndCheck);

        bool ParseAndCheck(DataNode node, out T value, [NotNullWhen(false)] out string? error)
        {
            if (!parse(node, out value, out error))
            {
                return false;
            }

            error = rule(value) ? null : complaint;
            return error is null;
        }
    }

    /// <summary>The same option, with other words in the help for the kind of value that it takes.</summary>
    /// <param name="words">The new <see cref="SolverOption.Takes"/>, such as "depth in a time" for "velocity".</param>
    public SolverOption<T> Taking(string words) => new(Name, words, Default, Help, DefaultValue, parse);

    internal override bool TryRead(DataNode node, out object? value, [NotNullWhen(false)] out string? error)
    {
        bool isRead = parse(node, out T typedValue, out error);
        value = typedValue;
        return isRead;
    }

    private T ReadDefault(string defaultText)
    {
        if (!parse(new DataScalar(defaultText), out T value, out string? error))
        {
            throw new ArgumentException($"The default of the option '{Name}': {error}", nameof(defaultText));
        }

        return value;
    }
}
