namespace NetSim.Formats;

/// <summary>Reads the value of one key, and returns a copy of the record that holds the value.</summary>
internal delegate T KeyReader<T>(T record, DataNode node, ReadContext context);

/// <summary>
/// One key of a <see cref="Shape{T}"/>. The key's value is handled as an object, so that keys whose values have
/// different types can stand in one list.
/// </summary>
internal sealed class ShapeKey<T>
{
    public required string Name { get; init; }

    public required Codec Codec { get; init; }

    public required bool IsRequired { get; init; }

    /// <summary>
    /// A value as a user might type it, for messages. Null unless the key is required or is the first of its shape.
    /// </summary>
    public required string? Example { get; init; }

    /// <summary>
    /// The default of an optional key, which is not written to a file. Null if the key has no default, or is written
    /// even at its default.
    /// </summary>
    public required object? Default { get; init; }

    /// <summary>Returns the record unchanged if the value cannot be read.</summary>
    public required KeyReader<T> Read { get; init; }

    /// <summary>Takes the key's value from a record. Null means that the record has no value for the key.</summary>
    public required Func<T, object?> Get { get; init; }

    public required Func<object, DataNode> Write { get; init; }

    /// <summary>
    /// Whether a file has to give the key. An optional key is left out if it has its default or is empty.
    /// </summary>
    public bool IsWorthWriting(object value)
    {
        if (IsRequired)
        {
            return true;
        }

        bool isEmpty = value is System.Collections.ICollection { Count: 0 } or DataMap { Count: 0 };
        return !isEmpty && !value.Equals(Default);
    }

    /// <summary>
    /// The same key, adapted to an outer record that contains this key's record, as a lateral contains its design.
    /// </summary>
    public ShapeKey<TWhole> AsKeyOf<TWhole>(Func<TWhole, T> getPart, Func<TWhole, T, TWhole> setPart) =>
        new()
        {
            Name = Name,
            Codec = Codec,
            IsRequired = IsRequired,
            Example = Example,
            Default = Default,
            Read = (whole, node, context) => setPart(whole, Read(getPart(whole), node, context)),
            Get = whole => Get(getPart(whole)),
            Write = Write,
        };
}
