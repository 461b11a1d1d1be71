using Sedum.Sequences;

namespace Sedum.Reports;

/// <summary>A record on an axis: its bases [Start, End) lie from <paramref name="Offset"/> on.</summary>
internal readonly record struct AxisRecord(string Name, long Start, long End, long Offset)
{
    public long Length => End - Start;
}

/// <summary>Bases [Start, End) of the record of an axis with this index.</summary>
internal readonly record struct AxisRange(int Record, long Start, long End)
{
    public long Length => End - Start;
}

/// <summary>The records of one side of a dot plot, end to end.</summary>
internal sealed class PlotAxis
{
    // The page computes in doubles.
    private const long MaxLength = 1L << 52;

    public PlotAxis(string title, IEnumerable<(string Name, long Start, long End)> records)
    {
        var list = new List<AxisRecord>();
        foreach ((string name, long start, long end) in records)
        {
            list.Add(new AxisRecord(name, start, end, Length));
            Length += end - start;
            if (Length > MaxLength)
            {
                throw new SedumException($"{title}: the records have more than 2^52 bases in all");
            }
        }

        (Title, Records) = (title, [.. list]);
    }

    public string Title { get; }

    public AxisRecord[] Records { get; }

    public long Length { get; }

    public static PlotAxis Of(SequenceSet set) =>
        new(Path.GetFileName(set.Source), set.Records.Select(record => (record.Name, record.RegionStart, record.RegionEnd)));

    /// <summary>Where a range starts, with the records in their own order.</summary>
    public long PositionOf(AxisRange range) => Records[range.Record].Offset + range.Start - Records[range.Record].Start;

    /// <summary>For each record, how many of its bases lie in at least one of the ranges.</summary>
    public long[] Covered(IEnumerable<AxisRange> ranges)
    {
        AxisRange[] sorted = [.. ranges];
        long[] starts = Array.ConvertAll(sorted, PositionOf), covered = new long[Records.Length];
        Array.Sort(starts, sorted);
        long reached = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            long end = Math.Max(reached, starts[i] + sorted[i].Length);
            covered[sorted[i].Record] += end - Math.Max(reached, starts[i]);
            reached = end;
        }

        return covered;
    }
}
