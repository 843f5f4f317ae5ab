using System.Diagnostics.CodeAnalysis;

namespace NetSim;

/// <summary>
/// One node of an immutable tree that holds input exactly as the file gave it, such as a plugin's data or a study's
/// options. A node is a <see cref="DataScalar"/>, a <see cref="DataList"/> or a <see cref="DataMap"/>.
/// </summary>
public abstract class DataNode
{
    private protected DataNode() { }

    /// <summary>Where the value stands in its file.</summary>
    public SourceLocation Location { get; init; }

    /// <summary>
    /// Reads the node as one number with its unit, such as "1.4 bar", by the rules of a network file.
    /// </summary>
    /// <param name="dimension">What the value must measure.</param>
    /// <param name="value">The value in SI. It has no meaning where the result is false.</param>
    /// <param name="error">What is wrong and what to write instead, fit for <see cref="Problem.Message"/>.</param>
    /// <returns>False where the node is a list, a map, or anything else but a value of this dimension.</returns>
    public bool TryReadQuantity(Dimension dimension, out double value, [NotNullWhen(false)] out string? error) =>
        ScalarParser.TryQuantity(this, dimension, out value, out error);
}
