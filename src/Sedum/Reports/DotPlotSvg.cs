namespace Sedum.Reports;

/// <summary>The dot plot as a picture of its own.</summary>
internal static class DotPlotSvg
{
    private const int Side = 800, Left = 84, Top = 44, Bottom = Top + Side;
    private const int LeastRecordPixels = 4, LetterPixels = 8, LeastNameLetters = 10;

    public static string Draw(PlotData data, int maxAlignments)
    {
        int[] shown = Thinning.Choose(data, maxAlignments);
        string? note = Thinning.Describe(data, shown);
        var svg = new SvgWriter(Left + Side + 30, Bottom + (note is null ? 66 : 86), data.Title);
        Func<int, long, double> across =
            DrawAxis(svg, data.Target, Enumerable.Range(0, data.Target.Records.Length), upright: false);
        IEnumerable<int> order = data.IsQueryInPieces ? data.QueryAlongTarget() : Enumerable.Range(0, data.Query.Records.Length);
        Func<int, long, double> up = DrawAxis(svg, data.Query, order, upright: true);
        string Segment(PlotLine line) => SvgWriter.Segment(
            across(line.Target.Record, line.Target.Start),
                up(line.Query.Record, line.IsReverse ? line.Query.End : line.Query.Start),
            across(line.Target.Record, line.Target.End),
                up(line.Query.Record, line.IsReverse ? line.Query.Start : line.Query.End));

        ILookup<int, PlotLine> byColour = shown.Select(i => data.Lines[i]).ToLookup(Palette.IndexOf);
        foreach (IGrouping<int, PlotLine> lines in byColour.OrderBy(colour => colour.Key % Palette.Levels))
        {
            // XML readers refuse very long attributes.
            foreach (string[] segments in lines.Select(Segment).Distinct().Chunk(2000))
            {
                svg.Path(string.Concat(segments), Palette.Colours[lines.Key], shown.Length > 50_000 ? 1 : 2);
            }
        }

        svg.Rectangle(Left, Top, Side, Side, "none", SvgWriter.Ink);
        DrawLegend(svg);
        if (note is not null)
        {
            svg.Text(Left, Bottom + 78, note, "start");
        }

        return svg.ToString();
    }

    private static void DrawLegend(SvgWriter svg)
    {
        for (int strand = 0; strand < 2; strand++)
        {
            int left = Left + 400 * strand + 200;
            svg.Text(left - 6, 28, $"{(strand == 0 ? "plus" : "minus")} strand, identity 60%", "end");
            svg.Text(left + 14 * Palette.Levels + 6, 28, "100%", "start");
            for (int level = 0; level < Palette.Levels; level++)
            {
                svg.Rectangle(left + 14 * level, 18, 14, 12, Palette.Colours[strand * Palette.Levels + level]);
            }
        }
    }

    /// <summary>Draws the boundaries and labels of an axis, and returns the pixel of each position of each record.</summary>
    private static Func<int, long, double> DrawAxis(SvgWriter svg, PlotAxis axis, IEnumerable<int> order, bool upright)
    {
        double scale = (double)Side / Math.Max(1, axis.Length), reached = 0, labelled = double.MinValue;
        double[] origins = new double[axis.Records.Length];
        double Pixel(int record, long position) =>
            upright ? Bottom - origins[record] - position * scale : Left + origins[record] + position * scale;
        void Label(double at, int away, string text, bool bold = false) =>
            svg.Text(upright ? Left - away + 8 : at, upright ? at : Bottom + away, text, upright: upright, bold: bold);
        void Rule(double at, int from, int to, string colour) =>
            svg.Path(upright ? SvgWriter.Segment(Left + from, at, Left + to, at) : SvgWriter.Segment(
                at, Bottom - from, at, Bottom - to), colour, 1);

        Label(upright ? Top + Side / 2 : Left + Side / 2, 56, Markup.Shorten(axis.Title, 100), bold: true);
        foreach (int index in order)
        {
            (string name, long start, long end, _) = axis.Records[index];
            double width = (end - start) * scale;
            origins[index] = reached - start * scale;
            reached += width;
            if (width >= LeastRecordPixels)
            {
                Rule(Pixel(index, start), 0, Side, SvgWriter.Grid);
                Rule(Pixel(index, end), 0, Side, SvgWriter.Grid);
            }

            string text = Markup.Shorten(name, Math.Max(LeastNameLetters, (int)width / LetterPixels));
            (double middle, double half) = (reached - width / 2, text.Length * LetterPixels / 2.0);
            if (width >= half && middle - half >= labelled)
            {
                Label(Pixel(index, (start + end) / 2), 36, text);
                labelled = middle + half;
            }

            // The last label must leave room for the next record's first.
            double last = end - (axis.Records.Length > 1 ? 40 / scale : 0);
            foreach (double tick in width < 150 ? [] : Markup.Ticks(start, last, width / 75, leastStep: 1))
            {
                Rule(Pixel(index, (long)tick), -4, 0, SvgWriter.Ink);
                Label(Pixel(index, (long)tick), 18, Markup.Tick(tick));
            }
        }

        return Pixel;
    }
}
