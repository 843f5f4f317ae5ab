using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace NetSim.Formats;

/// <summary>
/// The <c>terrain</c> of a network: the name of a file, or a map of keys. A terrain is usually read from another file.
/// When a network is saved, though, the levels are written into it, so that it no longer needs the terrain's file.
/// </summary>
internal sealed class TerrainCodec : Codec<Terrain>
{
    /// <summary>
    /// The terrains built so far, each under the <c>DataNode</c> that describes it. A comparison reads the same
    /// document again for each of its variants, and a terrain is slow to build. An entry lives only as long as its
    /// <c>DataNode</c>. A document may be read for two kinds of coordinates in turn, so each kind keeps its terrain.
    /// </summary>
    private static readonly ConditionalWeakTable<DataNode, CachedTerrain[]> Cache = [];

    private Shape<TerrainDescription>? shape;

    public override string Example => "ground.asc";

    /// <summary>The shape is built on first use, so that a network without a terrain starts up sooner.</summary>
    private Shape<TerrainDescription> Shape => shape ??= BuildShape();

    public override JsonObject Schema() =>
        JsonSchema.Either(JsonSchema.Of("An ESRI ASCII grid, or a CSV file of x, y and z.", "string"), Shape.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out Terrain value)
    {
        // The terrain's file name is relative to the network file that gives the name. That may be a file included with
        // "base", in another folder.
        DataEntry? fileEntry = (node as DataMap)?.FindKeyword(DocumentKeys.TerrainFile);
        SourceLocation namedAt = fileEntry?.Location ?? node.Location;

        CachedTerrain[] cached = Cache.TryGetValue(node, out CachedTerrain[]? known) ? known : [];
        TerrainReading? reading = Array.Find(cached, entry => entry.Serves(context.Coordinates))?.Reading;
        if (reading is null)
        {
            if (!TryBuild(node, namedAt, context, out reading))
            {
                value = null!;
                return false;
            }

            Cache.AddOrUpdate(node, [.. cached, new CachedTerrain(reading, context.Coordinates)]);
        }

        context.NoteTerrain(reading, namedAt);
        value = reading.Terrain;
        return true;
    }

    public override DataNode Write(Terrain value) => Shape.Write(TerrainDescription.Of(value));

    private static Shape<TerrainDescription> BuildShape()
    {
        const string Metres = TerrainDescription.Metres;
        const string Feet = TerrainDescription.Feet;
        var unit = new ChoiceCodec<string>(
            ["m", "ft", "metres", "meters", "feet"],
            [Metres, Feet, Metres, Metres, Feet]
        );
        var gridRows = new NumberRowsCodec("101.2 101.4 101.5");
        var points = new NumberRowsCodec("[0, 0, 101.2]");
        return new Shape<TerrainDescription>(new TerrainDescription())
            .Optional(
                DocumentKeys.TerrainFile,
                Codecs.Text,
                terrain => terrain.File,
                (terrain, value) => terrain with { File = value }
            )
            .Optional("unit", unit, terrain => terrain.Unit, (terrain, value) => terrain with { Unit = value })
            .Optional(
                "columns",
                new ColumnsCodec(),
                terrain => terrain.Columns,
                (terrain, value) => terrain with { Columns = value }
            )
            .Optional(
                "max_distance",
                Codecs.Length,
                terrain => terrain.MaxDistance,
                (terrain, value) => terrain with { MaxDistance = value }
            )
            .Optional(
                "south_west",
                Codecs.CoordinatePair,
                terrain => terrain.SouthWest,
                (terrain, value) => terrain with { SouthWest = value }
            )
            .Optional(
                "cell",
                Codecs.CoordinatePair,
                terrain => terrain.Cell,
                (terrain, value) => terrain with { Cell = value }
            )
            .Optional("rows", gridRows, terrain => terrain.Rows, (terrain, value) => terrain with { Rows = value })
            .Optional("points", points, terrain => terrain.Points, (terrain, value) => terrain with { Points = value });
    }

    private bool TryBuild(DataNode node, SourceLocation namedAt, ReadContext context, out TerrainReading reading)
    {
        reading = null!;
        if (!TryReadDescription(node, context, out TerrainDescription description))
        {
            return false;
        }

        try
        {
            reading = new TerrainBuilder(description, context.Coordinates, context.Encoding).Build(namedAt);
            return true;
        }
        catch (InputException error)
        {
            return context.FailWithProblemsOf(error, namedAt);
        }
    }

    private bool TryReadDescription(DataNode node, ReadContext context, out TerrainDescription description)
    {
        if (node is not DataScalar)
        {
            return Shape.TryReadWhole(node, context, out description);
        }

        bool isRead = Codecs.Text.TryRead(node, context, out string file);
        description = new TerrainDescription { File = file };
        return isRead;
    }

    /// <summary>A terrain, and the kind of coordinates that it was built for.</summary>
    private sealed record CachedTerrain(TerrainReading Reading, Coordinates? Coordinates)
    {
        /// <summary>
        /// A terrain whose own files give its coordinates is the same for a network that has those too.
        /// </summary>
        public bool Serves(Coordinates? wanted) =>
            wanted == Coordinates || (wanted is not null && wanted == Reading.Statement?.System.Unit);
    }
}
