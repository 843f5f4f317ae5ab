using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace NetSim.Reports;

/// <summary>
/// A piece of HTML or SVG. Wherever a <see cref="Markup"/> is expected, the compiler builds one from an interpolated
/// string by calling the Append methods below. They escape every value in braces unless it is markup already, so no
/// text from a user can reach the page unescaped by oversight.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    /// <summary>A guess at the length of a value in braces, which only sets the first size of the buffer.</summary>
    private const int UsualValueLength = 16;

    /// <summary>Null in <see cref="Empty"/>.</summary>
    private readonly StringBuilder? html = new(literalLength + (UsualValueLength * formattedCount));

    public static Markup Empty => default;

    /// <summary>Takes text as markup without escaping it. The text must not come from a user.</summary>
    public static Markup Trusted(string html)
    {
        var markup = new Markup(html.Length, formattedCount: 0);
        markup.AppendLiteral(html);
        return markup;
    }

    /// <summary>
    /// Makes the compiler treat an interpolated string as markup where it would otherwise infer a plain string, as in a
    /// lambda.
    /// </summary>
    public static Markup Of(Markup markup) => markup;

    public static Markup Join(IEnumerable<Markup> parts) => Trusted(string.Concat(parts));

    public void AppendLiteral(string literal) => html!.Append(literal);

    public void AppendFormatted(Markup markup) => html!.Append(markup.html);

    public void AppendFormatted(string? text) => html!.Append(WebUtility.HtmlEncode(Cells.Printable(text ?? "")));

    /// <summary>Without a format, a number gets as many digits as it takes to read it back exactly.</summary>
    public void AppendFormatted(double value, string? format = null) =>
        html!.Append(value.ToString(format ?? "R", CultureInfo.InvariantCulture));

    public override string ToString() => html?.ToString() ?? "";
}
