using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace NetSim.Reports;

/// <summary>HTML from an interpolated string. Every hole is escaped unless it is markup already, so a user's text cannot be missed.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

    public static Markup Trusted(string html)
    {
        var markup = new Markup(html.Length, 0);
        markup.AppendLiteral(html);
        return markup;
    }

    public static Markup Of(Markup markup) => markup;

    public static Markup Join(IEnumerable<Markup> parts) => Trusted(string.Concat(parts));

    public void AppendLiteral(string html) => text.Append(html);

    public void AppendFormatted(Markup markup) => text.Append(markup.text);

    public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(Cells.Printable(value ?? "")));

    public void AppendFormatted(double value, string? format = null) =>
        text.Append(value.ToString(format ?? "R", CultureInfo.InvariantCulture));

    public override string ToString() => text?.ToString() ?? "";
}
