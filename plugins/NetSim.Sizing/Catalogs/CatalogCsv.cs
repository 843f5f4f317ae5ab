using static System.FormattableString;

namespace NetSim.Sizing;

/// <summary>
/// Reads a supplier's price list from a CSV file. Each row is a size, with its bore and its price and perhaps a name,
/// a roughness and a pressure rating. An empty cell reads as NaN, which passes every check on a range.
/// </summary>
internal static class CatalogCsv
{
    private const string BoreColumn = "inner_diameter_mm";
    private const string PriceColumn = "cost_per_m";
    private const string RoughnessColumn = "roughness";

    private static readonly string[] RatingUnits = ["bar", "kpa", "m", "psi"];
    private static readonly string[] RatingWords = ["rating", "pressure", "pn"];

    /// <param name="files">Opens the file.</param>
    /// <param name="path">The file's path.</param>
    /// <param name="law">The network's friction law, which decides what the column 'roughness' means.</param>
    /// <exception cref="InputException">The file cannot be read, has faulty rows, or has none.</exception>
    public static List<PipeType> Read(FileReader files, string path, FrictionLaw law)
    {
        CsvTable table = files.ReadCsv(path, BoreColumn, PriceColumn);
        var wholeFile = new SourceLocation(path, 0);

        // A rating under an unknown column name would be ignored, and pipes too weak for the pressure could be chosen.
        if (table.Columns.FirstOrDefault(IsMisnamedRating) is { } misnamed)
        {
            string goodNames = string.Join(", ", RatingUnits.Select(unit => "rating_" + unit));
            throw new InputException(
                wholeFile,
                $"the column '{misnamed}' looks like a pressure rating. Name it with its unit: {goodNames}."
            );
        }

        List<PipeType> sizes = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            sizes.Add(ReadSize(table, row, law));
        }

        table.ThrowIfProblems();
        if (sizes.Count == 0)
        {
            throw new InputException(wholeFile, "has no rows under its header. Add a row for each size on sale.");
        }

        return sizes;
    }

    /// <summary>
    /// Whether a column seems to hold a rating, under a name that is not read. The table gives the names of its columns
    /// in lower case and without underscores.
    /// </summary>
    private static bool IsMisnamedRating(string column)
    {
        bool looksLikeRating = RatingWords.Any(word => column.Contains(word, StringComparison.Ordinal));
        bool isRead = RatingUnits.Any(unit => column == "rating" + unit);
        return looksLikeRating && !isRead;
    }

    private static PipeType ReadSize(CsvTable table, int row, FrictionLaw law)
    {
        double boreInMm = table.RequiredNumber(row, BoreColumn);
        double price = table.RequiredNumber(row, PriceColumn);
        double roughness = table.Number(row, RoughnessColumn);
        double rating = ReadRating(table, row);
        if (boreInMm is < 4 or > 20_000)
        {
            table.Fail(row, BoreColumn, "must be from 4 to 20,000. It is in millimetres.");
        }

        if (price < 0)
        {
            table.Fail(row, PriceColumn, "must not be negative.");
        }

        (double least, double most, string meaning) = RoughnessRange(law, boreInMm);
        if (roughness < least || roughness > most)
        {
            string message = Invariant($"must be from {least} to {most}: in this network it is {meaning}.");
            table.Fail(row, RoughnessColumn, message);
        }

        if (rating <= 0)
        {
            table.Fail(row, "rating", "must be more than zero.");
        }

        string? name = table.Text(row, "name");
        var size = new PipeType
        {
            Id = string.IsNullOrEmpty(name) ? Invariant($"d{boreInMm}").Replace('.', '_') : name,
            Diameter = boreInMm / 1000,
            Cost = price,
            Rating = double.IsNaN(rating) ? null : rating,
        };
        return double.IsNaN(roughness) ? size : WithRoughness(size, roughness, law);
    }

    /// <summary>The lowest rating that a row gives in any unit, m, or NaN where the row gives none.</summary>
    private static double ReadRating(CsvTable table, int row)
    {
        double lowest = double.NaN;
        foreach (string unit in RatingUnits)
        {
            double rating = table.Number(row, "rating_" + unit) * Si.From(1, unit);
            lowest = double.MinNumber(lowest, rating);
        }

        return lowest;
    }

    /// <summary>The ranges are wide, and are there to catch a coefficient that was meant for another law.</summary>
    private static (double Least, double Most, string Meaning) RoughnessRange(FrictionLaw law, double boreInMm) =>
        law switch
        {
            FrictionLaw.HazenWilliams => (20, 200, "Hazen-Williams' C"),
            FrictionLaw.Manning => (0.004, 0.1, "Manning's n"),
            FrictionLaw.Scobey => (0.1, 2, "Scobey's Ks"),
            _ => (0, Math.Min(boreInMm / 4, 20), "a height in mm, for Darcy-Weisbach"),
        };

    private static PipeType WithRoughness(PipeType size, double roughness, FrictionLaw law) =>
        law switch
        {
            FrictionLaw.HazenWilliams => size with { HazenWilliamsC = roughness },
            FrictionLaw.Manning => size with { ManningN = roughness },
            FrictionLaw.Scobey => size with { ScobeyKs = roughness },
            _ => size with { Roughness = roughness / 1000 },
        };
}
