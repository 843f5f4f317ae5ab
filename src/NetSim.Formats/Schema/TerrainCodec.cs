using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using static NetSim.Formats.Codecs;

namespace NetSim.Formats;

/// <summary>A terrain is read from a file that the network names, and written into the network, which then stands alone.</summary>
internal sealed class TerrainCodec : Codec<Terrain>
{
    /// <summary>A comparison reads one document again for each variant.</summary>
    private static readonly ConditionalWeakTable<DataNode, Known> Cache = [];

    private Shape<Keys>? shape;

    public override string Example => "ground.asc";

    private Shape<Keys> Shape =>
        shape ??= new Shape<Keys>(new())
            .Optional("file", Text, x => x.File, (x, v) => x with { File = v })
            .Optional(
                "unit",
                new ChoiceCodec<string>(["m", "ft", "metres", "meters", "feet"], ["m", "ft", "m", "m", "ft"]),
                x => x.Unit,
                (x, v) => x with { Unit = v }
            )
            .Optional("max_distance", Length, x => x.MaxDistance, (x, v) => x with { MaxDistance = v })
            .Optional("south_west", Pair, x => x.SouthWest, (x, v) => x with { SouthWest = v })
            .Optional("cell", Pair, x => x.Cell, (x, v) => x with { Cell = v })
            .Optional("rows", new NumberRowsCodec("101.2 101.4 101.5"), x => x.Rows, (x, v) => x with { Rows = v })
            .Optional("points", new NumberRowsCodec("[0, 0, 101.2]"), x => x.Points, (x, v) => x with { Points = v });

    public override JsonObject Schema() =>
        JsonSchema.Either(JsonSchema.Of("An ESRI ASCII grid, or a CSV file of x, y and z.", "string"), Shape.Schema());

    public override bool TryRead(DataNode node, ReadContext context, out Terrain value)
    {
        (value, Keys keys, int unread) = (null!, new(), context.Unread.Count);
        if (Cache.TryGetValue(node, out Known? known) && known.Coordinates == context.Coordinates)
        {
            value = known.Terrain;
            return true;
        }

        string? file = null;
        if (
            !(node is DataScalar ? Text.TryRead(node, context, out file) : Shape.TryRead(node, context, out keys))
            || context.Unread.Count > unread
        )
        {
            return false;
        }

        SourceLocation namedAt = (node as DataMap)?.FindKeyword("file")?.Location ?? node.Location;
        if (!context.Attempt(namedAt, () => Of(keys with { File = file ?? keys.File }, namedAt, context), out value))
        {
            return false;
        }

        Cache.AddOrUpdate(node, new Known(value, context.Coordinates));
        return true;
    }

    public override DataNode Write(Terrain value) =>
        Shape.Write(
            value switch
            {
                GridTerrain grid => new Keys
                {
                    Unit = "m",
                    SouthWest = grid.SouthWest,
                    Cell = new(grid.CellWidth, grid.CellHeight),
                    Rows = [.. grid.Cells.Chunk(grid.Columns)],
                },
                _ => new Keys
                {
                    Unit = "m",
                    MaxDistance = ((SurveyTerrain)value).GivenDistance,
                    Points = Array.ConvertAll(((SurveyTerrain)value).Points, point =>
                        new[] { point.X, point.Y, point.Level }
                    ),
                },
            }
        );

    private static Terrain Of(Keys keys, SourceLocation namedAt, ReadContext context)
    {
        double? unit = keys.Unit switch
        {
            "ft" => UnitTable.Foot,
            "m" => 1,
            _ => null,
        };
        if (keys.MaxDistance <= 0)
        {
            throw new InputException("'max_distance' must be more than zero.");
        }

        if (keys.File is { } file)
        {
            string path = InputFile.Beside(namedAt, file);
            return InputFile.Read<Terrain>(path, namedAt, bytes =>
            {
                ReadOnlySpan<byte> text = bytes.Span
                    is [(byte)'I', (byte)'I', 42 or 43, 0, ..]
                        or [(byte)'M', (byte)'M', 0, 42 or 43, ..]
                    ? throw new InputException(
                        $"'{path}' is a GeoTIFF. Convert it to an ESRI ASCII grid, as 'gdal_translate -of AAIGrid' does."
                    )
                    : TextDecoder.ToUtf8(bytes, path, context.Encoding, []).Span;
                CheckProjection(Path.ChangeExtension(path, ".prj"), context.Coordinates);
                return AsciiGridReader.Recognises(text)
                    ? AsciiGridReader.Read(text, path, unit ?? LevelUnit.Assume(context.Coordinates))
                    : SurveyReader.Read(text, path, unit, context.Coordinates, Survey);
            });
        }

        double size = unit ?? LevelUnit.Assume(context.Coordinates);
        return keys switch
        {
            { Points: { } points, Rows: null } => Survey(
                Array.ConvertAll(points, point =>
                    point is [var x, var y, var z]
                        ? new SurveyPoint(x, y, z * size)
                        : throw new InputException("each of its 'points' needs x, y and z, as in [0, 0, 101.2].")
                )
            ),
            { Rows: [var first, ..] rows, SouthWest: { } corner, Cell: { } cell, Points: null } => rows.All(row =>
                row.Length == first.Length
            )
                ? new GridTerrain(
                    corner,
                    cell.X,
                    cell.Y,
                    first.Length,
                    [.. rows.SelectMany(row => row).Select(level => level * size)]
                )
                : throw new InputException("its 'rows' differ in length. Write nan for a level that is not known."),
            _ => throw new InputException("needs a 'file', or 'points', or a grid of 'south_west', 'cell' and 'rows'."),
        };

        SurveyTerrain Survey(SurveyPoint[] points)
        {
            var places = new PlanPoint[points.Length];
            for (int index = 0; index < places.Length; index++)
            {
                places[index] = new(points[index].X, points[index].Y);
            }

            return new SurveyTerrain(
                points,
                Projection.LooksLikeDegrees(places) ? Coordinates.Degrees
                    : context.Coordinates == Coordinates.Feet ? Coordinates.Feet
                    : Coordinates.Metres,
                keys.MaxDistance
            );
        }
    }

    /// <summary>A GIS puts a grid's projection in a file beside it. Only what would make lengths wrong is taken from that.</summary>
    private static void CheckProjection(string path, Coordinates? coordinates)
    {
        string text = File.Exists(path)
            ? InputFile.Read(path, null, bytes => Encoding.Latin1.GetString(bytes.Span)).ToLowerInvariant()
            : "";
        if (
            text.Contains("pseudo", StringComparison.Ordinal) || text.Contains("web_mercator", StringComparison.Ordinal)
        )
        {
            throw new InputException(
                $"{path} names the Web Mercator projection, which stretches lengths. Reproject the terrain to UTM, or to longitude and latitude."
            );
        }

        if (
            coordinates is null
            && (text.Contains("foot", StringComparison.Ordinal) || text.Contains("feet", StringComparison.Ordinal))
        )
        {
            throw new InputException(
                $"{path} speaks of feet. Put 'coordinates: feet', or 'coordinates: metres', at the top of the network file, and give the terrain's 'unit'."
            );
        }
    }

    private sealed record Known(Terrain Terrain, Coordinates? Coordinates);

    private sealed record Keys
    {
        public string? File { get; init; }

        public string? Unit { get; init; }

        public double? MaxDistance { get; init; }

        public PlanPoint? SouthWest { get; init; }

        public PlanPoint? Cell { get; init; }

        public double[][]? Rows { get; init; }

        public double[][]? Points { get; init; }
    }
}

/// <summary>Rows of numbers, each a list or one text with spaces. Text is what is written, since a node for each level would be ten times the size.</summary>
internal sealed class NumberRowsCodec(string exampleRow) : Codec<double[][]>
{
    public override JsonObject Schema() => JsonSchema.Of($"Items such as {exampleRow}.", "array");

    public override bool TryRead(DataNode node, ReadContext context, out double[][] value)
    {
        value = new double[(node as DataList)?.Count ?? 0][];
        for (int index = 0; index < value.Length; index++)
        {
            DataNode row = ((DataList)node)[index];
            (byte[] text, List<double> numbers, int position) = (
                Encoding.UTF8.GetBytes(row is DataList list ? string.Join(' ', list) : row.ToString() ?? ""),
                [],
                0
            );
            for (ReadOnlySpan<byte> word; !(word = NumberRow.Next(text, ref position)).IsEmpty; )
            {
                if (!NumberRow.TryParse(word, out double number) || double.IsInfinity(number))
                {
                    return context.Fail(row.Location, $"needs bare numbers in each item, as in {exampleRow}.");
                }

                numbers.Add(number);
            }

            value[index] = [.. numbers];
        }

        return node is DataList || context.Fail(node.Location, $"needs a list, with items such as {exampleRow}.");
    }

    public override DataNode Write(double[][] value) =>
        new DataList(value.Select(row => new DataScalar(NumberRow.Format(row))));
}
