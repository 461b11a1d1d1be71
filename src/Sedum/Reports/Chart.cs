namespace Sedum.Reports;

/// <summary>One line of a chart. Values are not negative, and a point whose Y is NaN is a gap in the line.</summary>
internal sealed record Curve(string Label, IReadOnlyList<(double X, double Y)> Points);

/// <summary>A line chart, or a histogram of bins that start at each X and are 1 wide.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    private const int Width = 440, Left = 62, Right = Width - 18, Top = 34, Bottom = 260, LegendLine = 18;

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    public bool IsHistogram { get; init; }

    /// <summary>The top of the vertical axis; by default the greatest value.</summary>
    public double? YMax { get; init; }

    /// <summary>Short lines of text under the legend.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string ToSvg()
    {
        (double X, double Y)[] all = [.. Curves.SelectMany(curve => curve.Points).DefaultIfEmpty()];
        double from = all.Min(point => point.X), to = all.Max(point => point.X) + (IsHistogram ? 1 : 0);
        to = to > from ? to : from + 1;
        double top = YMax ?? (all.Max(point => point.Y) is > 0 and double most ? 1.05 * most : 1);
        double X(double value) => Left + (Right - Left) * (value - from) / (to - from);
        double Y(double value) => Bottom - (Bottom - Top) * value / top;

        var svg = new SvgWriter(Width, Bottom + 48 + (IsHistogram ? 0 : LegendLine * (Curves.Count + Notes.Count)), Title);
        svg.Text(6, 20, Markup.Shorten(Title, 56), "start", bold: true);
        svg.Text((Left + Right) / 2, Bottom + 36, XLabel);
        svg.Text(14, (Top + Bottom) / 2, YLabel, upright: true);
        foreach (double tick in Markup.Ticks(from, to, 10))
        {
            svg.Line(X(tick), Top, X(tick), Bottom, SvgWriter.Grid);
            svg.Text(X(tick), Bottom + 17, Markup.Tick(tick));
        }

        foreach (double tick in Markup.Ticks(0, top, 6))
        {
            svg.Line(Left, Y(tick), Right, Y(tick), SvgWriter.Grid);
            svg.Text(Left - 6, Y(tick) + 4, Markup.Tick(tick), "end");
        }

        foreach ((int i, Curve curve) in Curves.Index())
        {
            string colour = Colours[i % Colours.Length];
            (double X, double Y)[] points = [.. curve.Points.Select(point => (X(point.X), Y(point.Y)))];
            if (IsHistogram)
            {
                Array.ForEach(points, point => svg.Rectangle(point.X, point.Y, 0.9 * (X(1) - X(0)), Bottom - point.Y, colour));
                continue;
            }

            svg.Path(Outline(points), colour, 2);
            svg.Line(Left, Bottom + 52 + LegendLine * i, Left + 20, Bottom + 52 + LegendLine * i, colour, 2);
            svg.Text(Left + 28, Bottom + 56 + LegendLine * i, Markup.Shorten(curve.Label, 46), "start");
        }

        foreach ((int i, string note) in Notes.Index())
        {
            svg.Text(6, Bottom + 56 + LegendLine * (Curves.Count + i), Markup.Shorten(note, 66), "start");
        }

        svg.Line(Left, Bottom, Right, Bottom, SvgWriter.Ink);
        return svg.ToString();
    }

    // A point with no neighbour before it is a line of no length, which shows as a dot.
    private static string Outline((double X, double Y)[] points) => string.Concat(points.Select((point, i) =>
        double.IsNaN(point.Y) ? ""
        : i > 0 && !double.IsNaN(points[i - 1].Y) ? SvgWriter.Segment(points[i - 1].X, points[i - 1].Y, point.X, point.Y)
        : SvgWriter.Segment(point.X, point.Y, point.X, point.Y)));
}
