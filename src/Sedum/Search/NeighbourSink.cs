using System.Numerics;
using System.Runtime.CompilerServices;
using Sedum.Hits;
using Sedum.Sequences;
using Sedum.Vectors;

namespace Sedum.Search;

/// <summary>
/// Turns the groups of one seed's join into occurrences. A seed hit at p lies in the windows that start from p - slack to p; they
/// are handled together, as the bits of a word. A position is compared with its group only while one of them is open, and only on
/// their columns, so a repeat of n copies costs about n comparisons and not n².
/// </summary>
internal sealed class NeighbourSink : IKeyGroupSink
{
    // Groups wait until there are this many positions, whose cache misses then overlap.
    private const int BatchSize = 1024;

    // In a smaller group, comparing costs less than looking up which windows are open.
    private const int LargeGroup = 24;
    private const int HugeGroup = 4096;

    private readonly WindowSpace space;
    private readonly Tally tally;
    private readonly UniqueOptions options;
    private readonly PairCheck check;
    private readonly long firstWanted;
    private readonly long lastWanted;
    private readonly WindowSieve sieve = new(VectorWidths.Best);
    private readonly Windows windows = new();
    private readonly long[] batch = new long[BatchSize + LargeGroup];
    private readonly int[] ends = new int[BatchSize];
    private readonly HashSet<(long Record, ulong Open, SieveQuery Query)> fruitless = [];
    private int count;
    private int groups;

    public NeighbourSink(WindowSpace space, Tally tally, UniqueOptions options, PairCheck check)
    {
        (this.space, this.tally, this.options, this.check) = (space, tally, options, check);
        (firstWanted, lastWanted) = options.Shard.Share(space.Input.Dna.Length);
        lastWanted = Math.Min(lastWanted + check.Slack, space.Input.Dna.Length);
    }

    /// <summary>The queries are among the targets, and are known by their open windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept(ReadOnlySpan<long> targets, ReadOnlySpan<long> queries)
    {
        if (targets.Length < 2 || targets[0] >= lastWanted)
        {
            return;
        }

        if (targets.Length > LargeGroup)
        {
            space.Source.Gather(targets, check.Lead, windows);
            CompareLarge(targets);
            return;
        }

        foreach (long target in targets)
        {
            batch[count++] = target;
        }

        ends[groups++] = count;
        if (count >= BatchSize)
        {
            Flush();
        }
    }

    /// <summary>Handles the groups that wait. It must be called when the join has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush()
    {
        ReadOnlySpan<long> positions = batch.AsSpan(0, count);
        space.Source.Gather(positions, check.Lead, windows);
        SieveQuery widest = check.Query(0, 0, check.AllWindows);
        for (int group = 0, start = 0; group < groups; start = ends[group++])
        {
            for (int i = start, end = ends[group]; i < end && positions[i] < lastWanted; i++)
            {
                SieveQuery query = widest with { Low = windows.Low[i], High = windows.High[i] };
                if (sieve.Next(windows, start, end, query, except: i) < end && OpenAt(positions[i]) is not 0 and ulong open)
                {
                    Compare(positions, start, end, i, open);
                }
            }
        }

        (count, groups) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareLarge(ReadOnlySpan<long> positions)
    {
        // Copies within one record never settle each other under other-records, but what one of them did not find, no other will.
        bool remembers = positions.Length > HugeGroup && options.Against == UniqueScope.OtherRecords;
        fruitless.Clear();
        for (int i = IndexOf(positions, firstWanted); i < positions.Length && positions[i] < lastWanted; i++)
        {
            if (OpenAt(positions[i]) is not 0 and ulong open)
            {
                (long, ulong, SieveQuery) key = remembers ? KeyOf(positions[i], i, open) : default;
                if (!(remembers && fruitless.Contains(key)) && !Compare(positions, 0, positions.Length, i, open) && remembers)
                {
                    fruitless.Add(key);
                }
            }
        }
    }

    private (long, ulong, SieveQuery) KeyOf(long position, int index, ulong open)
    {
        SieveQuery query = check.Query(windows.Low[index], windows.High[index], open);
        return (space.Input.RecordAt(position).Index, open, query with { Low = query.Low & query.Columns, High = query.High & query.Columns });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong OpenAt(long position) => tally.Open.Window(position - check.Slack) & check.AllWindows;

    private static int IndexOf(ReadOnlySpan<long> positions, long least) => positions.BinarySearch(least) is var i && i < 0 ? ~i : i;

    // Compares member i with the rest of [start, end), and tells whether any passed the sieve. The next positions come first, as
    // they are the likeliest copies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Compare(ReadOnlySpan<long> positions, int start, int end, int i, ulong open)
    {
        (int ownStart, int ownEnd, int mirrorStart, int mirrorEnd) = (i, i + 1, end, end);
        if (options.Against == UniqueScope.OtherRecords)
        {
            SequenceRecord record = space.Input.RecordAt(positions[i]);
            ReadOnlySpan<long> group = positions[start..end];
            (ownStart, ownEnd) = (start + IndexOf(group, record.PackedStart), start + IndexOf(group, record.PackedEnd));
            mirrorStart = start + IndexOf(group, space.Dna.Length - record.PackedEnd);
            mirrorEnd = start + IndexOf(group, space.Dna.Length - record.PackedStart);
        }

        bool anyPassed = false;
        SieveQuery query = check.Query(windows.Low[i], windows.High[i], open);
        for (int part = 0; part < 3; part++)
        {
            (int j, int stop) = part == 0 ? (ownEnd, mirrorStart) : part == 1 ? (start, ownStart) : (mirrorEnd, end);
            for (; (j = sieve.Next(windows, j, stop, query)) < stop; j++)
            {
                anyPassed = true;
                ulong seen = query.Low ^ windows.Low[j] | query.High ^ windows.High[j];
                if (check.Occurrences(positions[i], positions[j], seen, open) is not 0 and ulong found)
                {
                    if ((open &= ~tally.Add(positions[i] - check.Slack, found)) == 0)
                    {
                        return true;
                    }

                    query = check.Query(query.Low, query.High, open);
                }
            }
        }

        return anyPassed;
    }
}
