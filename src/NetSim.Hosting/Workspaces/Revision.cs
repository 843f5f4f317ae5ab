using System.Diagnostics;
using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>
/// One state of a workspace: a text, and the network that was read from it. A revision never changes, so a run can
/// go on with one while an edit makes the next.
/// </summary>
internal sealed class Revision
{
    /// <summary>For reading again later, so without the token that could cancel the first reading.</summary>
    private readonly LoadOptions options;
    private readonly Lazy<YamlDocument?> document;

    private Revision(NetworkReading reading, TimeSpan loadTime, LoadOptions options, Func<YamlDocument?> document)
    {
        Reading = reading;
        LoadTime = loadTime;
        this.options = options;
        this.document = new(document);
    }

    /// <summary>The network with the overrides, and its problems.</summary>
    public NetworkReading Reading { get; }

    public TimeSpan LoadTime { get; }

    /// <summary>
    /// The text that edits work on, or null where a file has none. It is made when it is first needed, because a plain
    /// run never needs it.
    /// </summary>
    public YamlDocument? Document => document.Value;

    /// <summary>Reads a file on disk.</summary>
    /// <param name="path">The file.</param>
    /// <param name="yaml">The file's bytes if it is YAML, and otherwise null.</param>
    /// <param name="canReadAgain">False for a pipe of the shell, whose bytes have been used up.</param>
    /// <param name="options">The overrides and the encoding.</param>
    public static Revision OfFile(string path, byte[]? yaml, bool canReadAgain, LoadOptions options)
    {
        long start = Stopwatch.GetTimestamp();

        // The file is read by its path where it can be. It then counts as the first of the chain of bases, so that the
        // message about a cycle of bases starts with this file.
        NetworkReading reading =
            yaml is null || canReadAgain
                ? NetworkReading.OfFile(path, options)
                : NetworkReading.OfBytes(yaml, path, options);
        TimeSpan loadTime = Stopwatch.GetElapsedTime(start);

        LoadOptions later = options with { Cancellation = CancellationToken.None };

        // An .nsim file is known by its first bytes, whatever its extension.
        if (yaml is null || NsimFile.HasSignature(yaml))
        {
            return new Revision(reading, loadTime, later, () => WriteAsYaml(path, reading, later));
        }

        return new Revision(reading, loadTime, later, () => Decode(path, yaml, later));
    }

    public static Revision OfDocument(YamlDocument document, LoadOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        NetworkReading reading = NetworkReading.OfBytes(document.Content.Bytes, document.Path, options);
        LoadOptions later = options with { Cancellation = CancellationToken.None };
        return new Revision(reading, Stopwatch.GetElapsedTime(start), later, () => document);
    }

    /// <summary>
    /// The name under which problems give the lines of the text. For a file of another format those are not the lines
    /// of the file, and the name says so.
    /// </summary>
    public static string NameOfText(string path) =>
        FileFormats.Of(path) is FileFormat.Epanet or FileFormat.Nsim ? $"{path} (as YAML)" : path;

    /// <summary>The network as the text alone describes it.</summary>
    /// <exception cref="InputException">That network has problems.</exception>
    public Network WithoutOverrides()
    {
        if (options.Overrides.Count == 0)
        {
            return Reading.RequireValid();
        }

        YamlDocument text = RequireDocument();
        return NetworkReading.OfBytes(text.Content.Bytes, text.Path, options with { Overrides = [] }).RequireValid();
    }

    /// <exception cref="InputException">The file has no text to edit. The problems say why.</exception>
    public YamlDocument RequireDocument()
    {
        if (Document is not null)
        {
            return Document;
        }

        var refusal = new Problem { Message = "this file cannot be edited or saved until it can be read." };
        throw new InputException(Reading.Problems.Prepend(refusal));
    }

    private static YamlDocument? Decode(string path, byte[] yaml, LoadOptions options)
    {
        try
        {
            return new YamlDocument(path, EncodedText.Decode(yaml, path, options.Encoding), options);
        }
        catch (InputException)
        {
            // The bytes are not text, which reading the network has reported.
            return null;
        }
    }

    private static YamlDocument? WriteAsYaml(string path, NetworkReading reading, LoadOptions options)
    {
        // The overrides are no part of the text.
        NetworkReading ofFile =
            options.Overrides.Count == 0 ? reading : NetworkReading.OfFile(path, options with { Overrides = [] });
        if (ofFile.Problems.Count > 0)
        {
            return null;
        }

        return new YamlDocument(
            NameOfText(path),
            EncodedText.InUtf8(NetworkFile.ToYaml(ofFile.RequireValid())),
            options
        );
    }
}
