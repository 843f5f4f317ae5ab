namespace NetSim;

/// <summary>A single value in a tree of input: a word, a name, or a number with its unit.</summary>
public sealed class DataScalar : DataNode
{
    /// <summary>The text as it was typed, or null where the scalar holds a <see cref="Number"/> instead.</summary>
    private readonly string? typedText;

    public DataScalar(string text)
    {
        typedText = text;
    }

    /// <summary>
    /// Holds a value that is already in SI. The binary format stores its values in SI, and a network that is being
    /// saved gives its values in SI to the writer of every format.
    /// </summary>
    internal DataScalar(double number, UnitChoice? units)
    {
        Number = number;
        Units = units;
    }

    /// <summary>The value as it was typed, or as it would be written to a file.</summary>
    public string Text
    {
        get
        {
            if (typedText is not null)
            {
                return typedText;
            }

            UnitChoice units = Units ?? UnitChoice.Plain;
            return units.Format(Number.GetValueOrDefault());
        }
    }

    /// <summary>True where the value is text even if it reads as a number, a flag or null.</summary>
    public bool IsQuoted { get; init; }

    /// <summary>True for an id or a name that is being saved. It is text, even if it looks like a number.</summary>
    internal bool IsName { get; init; }

    /// <summary>The value in SI, or null where the scalar holds typed text.</summary>
    internal double? Number { get; }

    /// <summary>The units in which <see cref="Number"/> may be written as text.</summary>
    internal UnitChoice? Units { get; }

    /// <summary>True for a key with nothing after it.</summary>
    internal bool IsEmpty => !IsQuoted && typedText is "";

    /// <summary>True for each of YAML's ways to write null.</summary>
    internal bool IsNull => !IsQuoted && typedText is "~" or "null" or "Null" or "NULL";

    public override string ToString() => Text;
}
