using OxyPlot;

namespace NetSim.Reports;

/// <summary>Colours that readers with any common colour blindness can tell apart, and that print in order in grey.</summary>
internal static class Palette
{
    /// <summary>Nine even steps of viridis, from low to high.</summary>
    public static readonly string[] Ramp =
    [
        "#440154",
        "#472d7b",
        "#3b528b",
        "#2c728e",
        "#21918c",
        "#28ae80",
        "#5ec962",
        "#addc30",
        "#fde725",
    ];

    /// <summary>Okabe and Ito's set, without its yellow, which is faint on white.</summary>
    public static readonly string[] Series =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
    ];

    public static string At(double share)
    {
        double place = Math.Clamp(share, 0, 1) * (Ramp.Length - 1);
        OxyColor colour = OxyColor.Interpolate(
            OxyColor.Parse(Ramp[(int)place]),
            OxyColor.Parse(Ramp[(int)Math.Ceiling(place)]),
            place % 1
        );
        return $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
    }

    public static Markup Legend(string low, string high, string name) =>
        $"<div class=\"legend\"><span>{low}</span><i style=\"background:linear-gradient(to right,{string.Join(',', Ramp)})\"></i><span>{high}</span><span>{name}</span></div>";
}
