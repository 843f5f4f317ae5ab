using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// A point, a line or a polygon on the plan. Its coordinates are either typed into the network file ("in place"), or
/// taken from a GIS file that is named as <c>fields.kml</c> or <c>{file: fields.kml, name: North}</c>. The coordinates
/// themselves are always written, so that the written network needs no other file.
/// </summary>
/// <param name="kind">What to look for in a GIS file.</param>
internal abstract class GeometryCodec<T>(GisKind kind) : Codec<T>
{
    private Shape<GisReference>? referenceShape;

    /// <summary>
    /// The keys of <c>{file: ..., name: ...}</c>. Few networks name a GIS file, so this is built on first use to keep
    /// the start-up short.
    /// </summary>
    private Shape<GisReference> ReferenceShape => referenceShape ??= BuildReferenceShape();

    public override JsonObject Schema() =>
        JsonSchema.Either(
            JsonSchema.Of("Typed in place, as [x, y] for each point.", "array"),
            JsonSchema.Of("A GeoJSON, KML or KMZ file.", "string"),
            ReferenceShape.Schema()
        );

    public override bool TryRead(DataNode node, ReadContext context, out T value)
    {
        if (node is DataScalar scalar && NamesFile(scalar))
        {
            return TryReadFromFile(
                new GisReference(scalar.Text, Name: null),
                node.Location,
                node.Location,
                context,
                out value
            );
        }

        if (node is not DataMap map)
        {
            return TryReadTyped(node, context, out value);
        }

        if (!ReferenceShape.TryReadWhole(node, context, out GisReference reference))
        {
            value = default!;
            return false;
        }

        // Over a base, the file and the name may come from two network files. The file's path is relative to the
        // network file that gives it.
        SourceLocation fileAt = map.FindKeyword("file")?.Location ?? node.Location;
        SourceLocation nameAt = map.FindKeyword("name")?.Location ?? fileAt;
        return TryReadFromFile(reference, fileAt, nameAt, context, out value);
    }

    /// <summary>
    /// A file name has an extension that starts with a letter, which tells it from a number like 12.5.
    /// </summary>
    protected static bool NamesFile(DataScalar scalar)
    {
        string extension = Path.GetExtension(scalar.Text);
        return extension.Length >= 2 && char.IsLetter(extension[1]);
    }

    /// <summary>Reads coordinates that are typed in place.</summary>
    protected abstract bool TryReadTyped(DataNode node, ReadContext context, out T value);

    /// <summary>
    /// Makes the value from a feature of a GIS file. A ring is a list of points: a polygon has its outline and then its
    /// holes, and a point or a line comes as a single ring.
    /// </summary>
    protected abstract T FromGisRings(PlanPoint[][] rings);

    private static Shape<GisReference> BuildReferenceShape() =>
        new Shape<GisReference>(new GisReference(File: "", Name: null))
            .Required("file", Codecs.Text, source => source.File, (source, value) => source with { File = value })
            .Optional("name", Codecs.Text, source => source.Name, (source, value) => source with { Name = value })
            .Optional(
                "attribute",
                Codecs.Text,
                source => source.Attribute,
                (source, value) => source with { Attribute = value }
            );

    private bool TryReadFromFile(
        GisReference reference,
        SourceLocation fileAt,
        SourceLocation nameAt,
        ReadContext context,
        out T value
    )
    {
        value = default!;
        GisFile file;
        try
        {
            file = context.OpenGisFile(InputFile.ResolvePath(fileAt, reference.File), fileAt);
        }
        catch (InputException error)
        {
            return context.FailWithProblemsOf(error, fileAt);
        }

        try
        {
            GisShape shape = file.Find(kind, reference.Name, reference.Attribute, context.ElementId, message =>
                context.WarnOnce(ShapeFinder.FindingCode, nameAt, message)
            );
            context.Systems.NoteShape(file, shape);
            value = FromGisRings(shape.Rings);
            return true;
        }
        catch (InputException error)
        {
            return context.FailWithProblemsOf(error, nameAt);
        }
    }

    /// <summary>A GIS file and, if the user gave one, the name of a feature in that file.</summary>
    private sealed record GisReference(string File, string? Name)
    {
        /// <summary>The attribute that holds the name, or null if it may be any.</summary>
        public string? Attribute { get; init; }
    }
}
