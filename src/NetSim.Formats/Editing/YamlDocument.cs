namespace NetSim.Formats;

/// <summary>
/// A network file in YAML that can be edited by path without losing its comments or its layout. It never changes:
/// an edit gives a new document.
/// </summary>
/// <remarks>
/// An edit is first made to the document tree, as <c>--set</c> makes it. <see cref="BaseOverrides"/> works out which
/// part of the new tree must be written in this file and is not inherited from its base, the file named under
/// <c>base</c>. <see cref="YamlPatcher"/> then changes the text to match. Last, the new bytes are read back as any file
/// is read, and the edit is refused unless they give the new tree.
/// </remarks>
internal sealed class YamlDocument
{
    private readonly LoadOptions options;

    /// <summary>What the base says, or null if the file has no base.</summary>
    private readonly Lazy<DataMap?> inherited;

    /// <summary>What the file itself says.</summary>
    private readonly Lazy<DataMap> own;
    private readonly Lazy<DataMap> merged;

    /// <param name="path">
    /// The file's path. Problems are reported under it, and the names of other files are relative to its folder.
    /// </param>
    /// <param name="content">The text.</param>
    /// <param name="options">The encoding and the cancellation token are used, and the overrides are not.</param>
    public YamlDocument(string path, EncodedText content, LoadOptions options)
        : this(path, content, options, inherited: null) { }

    private YamlDocument(string path, EncodedText content, LoadOptions options, Lazy<DataMap?>? inherited)
    {
        Path = path;
        Content = content;
        this.options = options;
        own = new(() => ReadOwnTree(content.Bytes, path, options));

        // PublicationOnly does not remember an exception, so a base that could not be read is tried again next time.
        this.inherited = inherited ?? new(LoadBase, LazyThreadSafetyMode.PublicationOnly);
        merged = new(() => OverBase(own.Value), LazyThreadSafetyMode.PublicationOnly);
    }

    public string Path { get; }

    public EncodedText Content { get; }

    /// <summary>The file's content, merged with that of its base.</summary>
    /// <exception cref="InputException">The text is not sound YAML, or the base cannot be read.</exception>
    public DataMap Tree => merged.Value;

    /// <summary>What a YAML file itself says, without its base.</summary>
    /// <exception cref="InputException">The text is not sound YAML with a map at the top.</exception>
    public static DataMap ReadOwnTree(byte[] bytes, string path, LoadOptions options)
    {
        List<Problem> problems = [];
        ReadOnlyMemory<byte> utf8 = TextDecoder.ToUtf8(bytes, path, options.Encoding, findings: []);
        DataNode root = YamlReader.Read(utf8.Span, path, problems, options.Cancellation);
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return root as DataMap
            ?? throw new InputException(root.Location, "this is not a network file, which starts with 'netsim: 1'.");
    }

    /// <summary>The same text, with its base read again in case the base has changed on disk.</summary>
    /// <exception cref="InputException">The text is not sound YAML, or the base cannot be read.</exception>
    public YamlDocument Reloaded() => new(Path, Content, options, new Lazy<DataMap?>(LoadBase()));

    /// <summary>The document after a change to its tree.</summary>
    /// <exception cref="InputException">The change cannot be made, or cannot be written into this text.</exception>
    public YamlDocument Edit(Func<DataMap, DataMap> change)
    {
        DataMap? under = inherited.Value;
        var text = new YamlText(Content.Text);
        YamlSpan root = YamlSpanReader.Read(text);
        var ownBefore = (DataMap)root.Value;
        DataMap current = OverBase(ownBefore);
        DataMap wanted = change(current);
        DataMap ownAfter = under is null
            ? wanted
            : BaseOverrides.For(under, ownBefore, current, wanted, DocumentLevel.Root);

        EncodedText patched = Content.With(YamlPatcher.Patch(text, root, ownAfter, Content.CanHold));
        var edited = new YamlDocument(Path, patched, options, inherited);

        // The order of elements is checked only in a file with no base, since a base fixes the order of its elements.
        edited.Verify(() =>
            DocumentComparer.AreSame(edited.Tree, wanted)
            && (under is not null || DocumentComparer.HaveSameElementOrder(edited.Tree, wanted))
        );
        return edited;
    }

    /// <summary>
    /// The document as it would be saved under another path. Relative file names in it are rewritten, so that they
    /// still name the same files.
    /// </summary>
    /// <exception cref="InputException">The folder changes, and the names cannot be found or rewritten.</exception>
    public YamlDocument MoveTo(string newPath)
    {
        if (FileReferences.AreInOneFolder(Path, newPath))
        {
            return new YamlDocument(newPath, Content, options);
        }

        DataMap wanted = FileReferences.MoveAll(own.Value, Path, newPath);
        var text = new YamlText(Content.Text);
        string patched = YamlPatcher.Patch(text, YamlSpanReader.Read(text), wanted, Content.CanHold);
        var moved = new YamlDocument(newPath, Content.With(patched), options);
        moved.Verify(() => DocumentComparer.AreSame(moved.own.Value, wanted));
        return moved;
    }

    /// <summary>
    /// Whether a file is in this document's chain of bases. Text that is not sound YAML has no bases.
    /// </summary>
    public bool HasAsBase(string file)
    {
        try
        {
            return BaseDocument.IsInChain(file, own.Value, Path, options);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private DataMap? LoadBase() => BaseDocument.Load(own.Value, Path, options);

    private DataMap OverBase(DataMap ownTree)
    {
        if (inherited.Value is not { } under)
        {
            return ownTree;
        }

        // Problems of the merge are ignored here. They are reported when the network is read, and must not prevent an
        // edit.
        return DocumentMerge.Merge(under, ownTree, problems: []);
    }

    /// <summary>Throws unless this edited document's bytes decode to its text and the given test passes.</summary>
    private void Verify(Func<bool> readsAsWanted)
    {
        const string Refusal =
            "this cannot be written into the file without changing something else. Make the change in the text.";
        bool isRight;
        try
        {
            isRight = Content.ReadsBack(Path, options.Encoding) && readsAsWanted();
        }
        catch (InputException)
        {
            isRight = false;
        }

        if (!isRight)
        {
            throw new InputException(Refusal);
        }
    }
}
