namespace Sedum.Reports;

/// <summary>Chooses what a report holds when there is too much of it.</summary>
internal static class Thinning
{
    /// <summary>
    /// The indexes of at most <paramref name="most"/> lines, longest first. Half are the longest of all. Then each cell of a grid
    /// that is still empty gets its longest, so that no part of the plot goes blank, and the rest go by length again.
    /// </summary>
    public static int[] Choose(PlotData data, int most)
    {
        int[] order = [.. Enumerable.Range(0, data.Lines.Length)];
        long[] keys = Array.ConvertAll(
            order, i => (long)(int.MaxValue - (int)Math.Min(data.Lines[i].Target.Length, int.MaxValue)) << 32 | (uint)i);
        Array.Sort(keys, order);
        if (order.Length <= most)
        {
            return order;
        }

        int side = Math.Max(1, (int)Math.Sqrt(most - most / 2)), spare = most;
        int Cell(PlotAxis axis, AxisRange range) => (int)(side * (axis.PositionOf(range) / (axis.Length + 1.0)));
        bool[] occupied = new bool[side * side], isChosen = new bool[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            PlotLine line = data.Lines[order[rank]];
            ref bool cell = ref occupied[side * Cell(data.Target, line.Target) + Cell(data.Query, line.Query)];
            isChosen[rank] = rank < most / 2 || !cell;
            spare -= isChosen[rank] ? 1 : 0;
            cell = true;
        }

        return [.. order.Where((_, rank) => isChosen[rank] || spare-- > 0)];
    }

    /// <summary>The greatest cap under which the lengths, each cut to it, sum to at most <paramref name="budget"/>.</summary>
    public static int Cap(long[] lengths, int budget)
    {
        Array.Sort(lengths);
        long left = budget;
        for (int i = 0; i < lengths.Length; left -= lengths[i++])
        {
            if (left / (lengths.Length - i) is var share && lengths[i] > share)
            {
                return (int)share;
            }
        }

        return budget;
    }

    /// <summary>The sentence that says what <see cref="Choose"/> left out, if anything.</summary>
    public static string? Describe(PlotData data, int[] shown) => shown.Length == data.Lines.Length ? null
        : $"Thinned: {Markup.Number(shown.Length)} of {Markup.Number(data.Lines.Length)} alignments are drawn, "
            + "the longest overall and in each part of the plot.";
}
