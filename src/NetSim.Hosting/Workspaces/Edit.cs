using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>
/// One change to a network file, for <see cref="Workspace.Apply"/>. A path is a series of keys joined by dots, such as
/// "blocks.north.layout", and the items of a list count from 1. A value is written as it is after <c>--set</c>: a list
/// or a map in brackets, text in quotes, or else the text as it stands.
/// </summary>
public sealed class Edit
{
    private readonly Func<DataMap, DataMap> change;

    private Edit(string path, Func<DataMap, DataMap> change)
    {
        Path = path;
        this.change = change;
    }

    /// <summary>The path that the edit was given.</summary>
    public string Path { get; }

    /// <summary>Sets a value as <c>--set</c> does. A missing key is added, and the value "~" removes the key.</summary>
    public static Edit Set(string path, string value) => new(path, tree => DocumentEdits.Set(tree, path, Parse(value)));

    /// <summary>
    /// Sets text exactly as it is given, even if it starts with a bracket or reads as a number or "~".
    /// </summary>
    public static Edit SetText(string path, string text) =>
        new(path, tree => DocumentEdits.Set(tree, path, new DataScalar(text) { IsQuoted = true }));

    /// <summary>
    /// Adds an element to a section, or a key to any other map. The edit is refused if the name is taken. A dot in the
    /// name is part of the name, and does not separate keys as it does in the path.
    /// </summary>
    public static Edit Add(string path, string name, string value) =>
        new(path, tree => DocumentEdits.Add(tree, path, name, Parse(value)));

    /// <summary>Inserts an item into a list at a position, which counts from 1.</summary>
    public static Edit Insert(string path, int position, string value) =>
        new(path, tree => DocumentEdits.Insert(tree, path, position, Parse(value)));

    /// <summary>Adds an item at the end of a list.</summary>
    public static Edit Append(string path, string value) =>
        new(path, tree => DocumentEdits.Insert(tree, path, null, Parse(value)));

    /// <summary>Removes a key, an element or an item of a list, and is refused if there is none at the path.</summary>
    public static Edit Remove(string path) => new(path, tree => DocumentEdits.Remove(tree, path));

    /// <exception cref="InputException">The edit cannot be made. Each problem has the edit's path.</exception>
    internal YamlDocument ApplyTo(YamlDocument document)
    {
        try
        {
            return document.Edit(change);
        }
        catch (InputException error)
        {
            throw new InputException(error.Problems.Select(problem => problem with { Path = Path }));
        }
    }

    private static DataNode Parse(string value)
    {
        List<Problem> problems = [];
        DataNode node = YamlReader.ReadValue(value, "", problems);
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return node;
    }
}
