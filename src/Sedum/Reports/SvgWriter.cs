using System.Globalization;
using System.Text;

namespace Sedum.Reports;

/// <summary>The few shapes that our pictures are made of. Coordinates are pixels, and all text is escaped.</summary>
internal sealed class SvgWriter
{
    public const string Ink = "#24292f", Grid = "#dde1e6";

    private readonly StringBuilder svg = new();

    public SvgWriter(int width, int height, string title) => Add($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"
          font-family="sans-serif" font-size="12" fill="{Ink}">
        <title>{Markup.Escape(title)}</title><rect width="{width}" height="{height}" fill="#fff"/>
        """);

    /// <summary>One straight line, as a part of a path.</summary>
    public static string Segment(double x1, double y1, double x2, double y2) =>
        string.Create(CultureInfo.InvariantCulture, $"M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}");

    public void Path(string outline, string colour, double width) =>
        Add($"""<path d="{outline}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>""");

    public void Line(double x1, double y1, double x2, double y2, string colour, double width = 1) =>
        Path(Segment(x1, y1, x2, y2), colour, width);

    public void Rectangle(double x, double y, double width, double height, string fill, string stroke = "none") =>
        Add($"""<rect x="{x:0.#}" y="{y:0.#}" width="{width:0.#}" height="{height:0.#}" fill="{fill}" stroke="{stroke}"/>""");

    public void Text(double x, double y, string text, string anchor = "middle", bool upright = false, bool bold = false)
    {
        string style = (upright ? " rotate(-90)\"" : "\"") + (bold ? " font-weight=\"bold\"" : "");
        Add($"""<text text-anchor="{anchor}" transform="translate({x:0.#} {y:0.#}){style}>{Markup.Escape(text)}</text>""");
    }

    public override string ToString() => svg + "</svg>\n";

    private void Add(FormattableString element) => svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
