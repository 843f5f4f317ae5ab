using static System.FormattableString;

namespace NetSim.Sizing;

/// <summary>Sizes from ISO 1452 (PVC), ISO 4427 (PE100), ASTM D2241 and F714 (IPS), and usual irrigation tubing. The prices are examples, by the volume of the wall.</summary>
internal static class StandardPipes
{
    private static readonly Material Pvc = new("pvc", 3500, 1.5e-6, 150, 0.009, 0.32);
    private static readonly Material Pe = new("pe", 3000, 7e-6, 145, 0.009, 0.32);

    /// <summary>With its couplers.</summary>
    private static readonly Material Aluminium = new("aluminium", 22_000, 1e-4, 130, 0.011, 0.40);

    private static readonly (double Nominal, double Outside)[] IronPipeSizes =
    [
        (1, 1.315),
        (1.25, 1.66),
        (1.5, 1.9),
        (2, 2.375),
        (2.5, 2.875),
        (3, 3.5),
        (4, 4.5),
        (6, 6.625),
        (8, 8.625),
        (10, 10.75),
        (12, 12.75),
    ];
    private static readonly (double Inches, double Wall)[] Tubes =
    [
        (2, 0.05),
        (3, 0.05),
        (4, 0.05),
        (5, 0.052),
        (6, 0.058),
        (8, 0.072),
        (10, 0.094),
    ];

    public static string[] Names { get; } = ["pvc", "pe", "aluminium", "pvc-us", "pe-us", "aluminium-us"];

    /// <summary>Null for an unknown name.</summary>
    public static PipeType[]? Named(string name) =>
        name.ToLowerInvariant().Replace("aluminum", "aluminium", StringComparison.Ordinal) switch
        {
            "pvc" =>
            [
                .. Metric(
                    "pvc",
                    Pvc,
                    6,
                    (50, 1.6),
                    (63, 2.0),
                    (75, 2.3),
                    (90, 2.8),
                    (110, 2.7),
                    (125, 3.1),
                    (140, 3.5),
                    (160, 4.0),
                    (200, 4.9),
                    (225, 5.5),
                    (250, 6.2),
                    (315, 7.7),
                    (400, 9.8),
                    (500, 12.3),
                    (630, 15.4)
                ),
                .. Metric(
                    "pvc",
                    Pvc,
                    10,
                    (32, 1.6),
                    (40, 1.9),
                    (50, 2.4),
                    (63, 3.0),
                    (75, 3.6),
                    (90, 4.3),
                    (110, 4.2),
                    (125, 4.8),
                    (140, 5.4),
                    (160, 6.2),
                    (200, 7.7),
                    (225, 8.6),
                    (250, 9.6),
                    (315, 12.1),
                    (400, 15.3),
                    (500, 19.1),
                    (630, 24.1)
                ),
            ],
            "pe" =>
            [
                .. Metric(
                    "pe",
                    Pe,
                    10,
                    (32, 2.0),
                    (40, 2.4),
                    (50, 3.0),
                    (63, 3.8),
                    (75, 4.5),
                    (90, 5.4),
                    (110, 6.6),
                    (125, 7.4),
                    (140, 8.3),
                    (160, 9.5),
                    (200, 11.9),
                    (250, 14.8),
                    (315, 18.7),
                    (400, 23.7)
                ),
                .. Metric(
                    "pe",
                    Pe,
                    16,
                    (25, 2.3),
                    (32, 3.0),
                    (40, 3.7),
                    (50, 4.6),
                    (63, 5.8),
                    (75, 6.8),
                    (90, 8.2),
                    (110, 10.0),
                    (125, 11.4),
                    (140, 12.7),
                    (160, 14.6),
                    (200, 18.2),
                    (250, 22.7),
                    (315, 28.6),
                    (400, 36.3)
                ),
            ],
            "aluminium" =>
            [
                .. Tubes.Select(tube =>
                    Aluminium.Size(
                        Invariant($"al{tube.Inches * 25.4:0}"),
                        tube.Inches * UnitTable.Inch,
                        tube.Wall * UnitTable.Inch,
                        Si.Bar(10)
                    )
                ),
            ],
            "aluminium-us" =>
            [
                .. Tubes.Select(tube =>
                    Aluminium.Size(
                        Invariant($"al{tube.Inches}in"),
                        tube.Inches * UnitTable.Inch,
                        tube.Wall * UnitTable.Inch,
                        145 * UnitTable.Psi
                    )
                ),
            ],
            "pvc-us" => [.. ByRatio("pvc", Pvc, 26, 160), .. ByRatio("pvc", Pvc, 21, 200)],
            "pe-us" => [.. ByRatio("pe", Pe, 17, 125), .. ByRatio("pe", Pe, 11, 200)],
            _ => null,
        };

    private static IEnumerable<PipeType> Metric(
        string name,
        Material material,
        int bar,
        params (int Outside, double Wall)[] sizes
    ) =>
        sizes.Select(size =>
            material.Size(Invariant($"{name}{size.Outside}-pn{bar}"), size.Outside / 1e3, size.Wall / 1e3, Si.Bar(bar))
        );

    private static IEnumerable<PipeType> ByRatio(string name, Material material, int ratio, int psi) =>
        IronPipeSizes.Select(size =>
            material.Size(
                Invariant($"{name}{size.Nominal}in-sdr{ratio}").Replace('.', '_'),
                size.Outside * UnitTable.Inch,
                Math.Max(Math.Round(size.Outside / ratio, 3), 0.06) * UnitTable.Inch,
                psi * UnitTable.Psi
            )
        );

    private sealed record Material(
        string Name,
        double PriceOfCubicMetre,
        double Roughness,
        double C,
        double N,
        double Ks
    )
    {
        public PipeType Size(string id, double outside, double wall, double rating) =>
            new()
            {
                Id = id,
                Diameter = Math.Round(outside - (2 * wall), 5),
                Cost = Math.Round(PriceOfCubicMetre * Math.PI * wall * (outside - wall), 2),
                Rating = rating,
                Material = Name,
                Wall = Math.Round(wall, 6),
                Roughness = Roughness,
                HazenWilliamsC = C,
                ManningN = N,
                ScobeyKs = Ks,
            };
    }
}
