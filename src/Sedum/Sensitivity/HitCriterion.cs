using Sedum.Automata;
using Sedum.Seeds;

namespace Sedum.Sensitivity;

/// <summary>What the hits in an alignment must add up to for it to be found. A hit is one seed at one position.</summary>
public sealed record HitCriterion
{
    private const int Most = 100_000;

    private readonly Measure measure;
    private readonly int least;

    private HitCriterion(Measure measure, int least)
    {
        OptionException.ThrowIfOutside(least, 1, Most, measure == Measure.Coverage ? "--coverage" : "--hits");
        (this.measure, this.least) = (least == 1 && measure == Measure.DisjointHits ? Measure.Hits : measure, least);
    }

    private enum Measure
    {
        Hits,
        DisjointHits,
        Coverage,
    }

    /// <summary>Any hit.</summary>
    public static HitCriterion OneHit { get; } = Hits(1);

    /// <summary>At least so many hits, which may overlap.</summary>
    public static HitCriterion Hits(int count) => new(Measure.Hits, count);

    /// <summary>At least so many hits whose spans share no column.</summary>
    public static HitCriterion NonOverlappingHits(int count) => new(Measure.DisjointHits, count);

    /// <summary>
    /// Hits that together cover at least this weight: a column counts once, as the heaviest seed letter laid on it.
    /// </summary>
    public static HitCriterion Coverage(int weight) => new(Measure.Coverage, weight);

    /// <summary>The criterion in words.</summary>
    public override string ToString() => measure switch
    {
        Measure.Hits => least == 1 ? "1 hit" : $"{least} hits",
        Measure.DisjointHits => $"{least} non-overlapping hits",
        _ => $"coverage {least}",
    };

    /// <summary>The acceptor of the alignments that meet the criterion. It may live in the builder's buffers.</summary>
    internal Dfa Acceptor(IReadOnlyList<Seed> seeds, SeedAutomatonBuilder builder, int maxStates) => measure switch
    {
        Measure.Hits => least == 1 ? builder.Acceptor(seeds) : builder.HitCounter(seeds).AtLeast(least, maxStates),
        Measure.DisjointHits => builder.Acceptor(seeds).Repeated(least, maxStates),
        _ => CoverageCounter.Build(seeds, maxStates).AtLeast(least * CoverageCounter.Unit, maxStates),
    };

    /// <summary>Whether one alignment meets the criterion, found without an automaton.</summary>
    internal bool IsMet(IReadOnlyList<Seed> seeds, ReadOnlySpan<byte> columns)
    {
        int total = 0, free = 0;
        Span<int> counted = measure != Measure.Coverage ? [] : columns.Length <= 256 ? stackalloc int[256]
            : new int[columns.Length];
        for (int end = 1; end <= columns.Length; end++)
        {
            for (int i = 0; i < seeds.Count; i++)
            {
                Seed seed = seeds[i];
                int start = end - seed.Span;
                if (start < free || !seed.Hits(columns[start..]))
                {
                    continue;
                }

                free = measure == Measure.DisjointHits ? end : 0;
                total += measure == Measure.Coverage ? Cover(seed, counted[start..]) : CoverageCounter.Unit;
                if (total >= least * CoverageCounter.Unit)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static int Cover(Seed seed, Span<int> counted)
    {
        int gain = 0;
        for (int i = 0; i < seed.Span; i++)
        {
            int rise = Math.Max(0, CoverageCounter.UnitsOf(seed.Alphabet.WeightOf(seed.Pattern[i])) - counted[i]);
            counted[i] += rise;
            gain += rise;
        }

        return gain;
    }
}
