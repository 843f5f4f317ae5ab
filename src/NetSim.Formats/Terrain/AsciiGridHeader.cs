namespace NetSim.Formats;

/// <summary>
/// What the header of an ESRI ASCII grid says: how many cells there are, how large they are, and where they lie. A
/// number that the header does not give is NaN, as is a number that the header itself writes as "nan".
/// </summary>
internal sealed class AsciiGridHeader
{
    /// <summary>Every keyword that a header may have. In these keywords "ll" stands for lower left.</summary>
    public static readonly string[] Keywords =
    [
        "ncols",
        "nrows",
        "xllcorner",
        "yllcorner",
        "xllcenter",
        "yllcenter",
        "cellsize",
        "dx",
        "dy",
        "nodata_value",
    ];

    /// <summary>The number after each keyword, in the order of <see cref="Keywords"/>.</summary>
    private readonly double[] numbers = new double[Keywords.Length];

    public AsciiGridHeader()
    {
        Array.Fill(numbers, double.NaN);
    }

    public double Columns => this["ncols"];

    public double Rows => this["nrows"];

    /// <summary>A grid gives either one size for square cells, or a width and a height.</summary>
    public double CellWidth => NumberOr("cellsize", this["dx"]);

    public double CellHeight => NumberOr("cellsize", this["dy"]);

    /// <summary>
    /// The centre of the south-western cell. A grid gives either that centre or the cell's outer corner.
    /// </summary>
    public PlanPoint SouthWest
    {
        get
        {
            double x = NumberOr("xllcenter", this["xllcorner"] + (CellWidth / 2));
            double y = NumberOr("yllcenter", this["yllcorner"] + (CellHeight / 2));
            return new PlanPoint(x, y);
        }
    }

    /// <summary>The number that stands in a cell whose level is not known.</summary>
    public double GapMarker => this["nodata_value"];

    /// <summary>The number after one of the <see cref="Keywords"/>.</summary>
    public double this[string keyword]
    {
        get => numbers[Array.IndexOf(Keywords, keyword)];
        set => numbers[Array.IndexOf(Keywords, keyword)] = value;
    }

    public static bool IsKeyword(string word) => Array.IndexOf(Keywords, word) >= 0;

    /// <summary>
    /// The first thing that the header still needs, in words for a message, or null if it is complete.
    /// </summary>
    public string? FindUnmetNeed()
    {
        if (!IsWholeNumberFromTwo(Columns))
        {
            return "ncols, a whole number from 2";
        }

        if (!IsWholeNumberFromTwo(Rows))
        {
            return "nrows, a whole number from 2";
        }

        // A size that is missing is NaN, which fails this test too.
        bool hasCellSize = CellWidth > 0 && CellHeight > 0;
        if (!hasCellSize)
        {
            return "cellsize, above zero";
        }

        PlanPoint centre = SouthWest;

        // The sum is NaN if either coordinate is missing.
        return double.IsFinite(centre.X + centre.Y) ? null : "xllcorner and yllcorner";
    }

    private static bool IsWholeNumberFromTwo(double number) => number >= 2 && number % 1 == 0;

    private double NumberOr(string keyword, double fallback)
    {
        double number = this[keyword];
        return double.IsNaN(number) ? fallback : number;
    }
}
