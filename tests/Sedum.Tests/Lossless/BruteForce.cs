using Sedum.Seeds;

namespace Sedum.Tests.Lossless;

/// <summary>The judge: tries every placement on every word. A word is the set of its mismatches, as bits.</summary>
internal static class BruteForce
{
    public static IEnumerable<UInt128> Words(int m, int k) => k == 0
        ? [UInt128.Zero]
        : Enumerable.Range(0, m).SelectMany(last => Words(last, k - 1).Select(word => word | (UInt128.One << last)));

    public static UInt128[] Placements(Seed seed, int m)
    {
        UInt128 mask = Enumerable.Range(0, seed.Span).Where(i => seed.Pattern[i] != '_')
            .Aggregate(UInt128.Zero, (bits, i) => bits | (UInt128.One << i));
        return [.. Enumerable.Range(0, Math.Max(0, m - seed.Span + 1)).Select(offset => mask << offset)];
    }

    public static bool IsLossless(SeedFamily family, int m, int k)
    {
        UInt128[] placements = [.. family.SelectMany(seed => Placements(seed, m))];
        return Words(m, k).All(word => Array.Exists(placements, placement => (placement & word) == 0));
    }

    /// <summary>For each word, the number of hits of each seed.</summary>
    public static int[][] Hits(SeedFamily family, int m, int k)
    {
        UInt128[][] placements = [.. family.Select(seed => Placements(seed, m))];
        return [.. Words(m, k).Select(word =>
            Array.ConvertAll(placements, own => own.Count(placement => (placement & word) == 0)))];
    }

    public static bool Misses(SeedFamily family, int m, IEnumerable<int> mismatches)
    {
        UInt128 word = mismatches.Aggregate(UInt128.Zero, (bits, i) => bits | (UInt128.One << i));
        return family.SelectMany(seed => Placements(seed, m)).All(placement => (placement & word) != 0);
    }

    public static bool SolvesCyclic(int[] positions, int period, int k)
    {
        UInt128[] rotations = [.. Enumerable.Range(0, period)
            .Select(turn => positions.Aggregate(UInt128.Zero, (bits, i) => bits | (UInt128.One << ((i + turn) % period))))];
        return Words(period, k).All(word => Array.Exists(rotations, rotation => (rotation & word) == 0));
    }

    /// <summary>Every spaced seed of a weight that fits a span.</summary>
    public static Seed[] Seeds(int weight, int maxSpan) => [.. Words(maxSpan - 1, weight - 1)
        .Select(bits => Seed.Parse("#" + string.Concat(Enumerable.Range(0, maxSpan - 1).Select(i =>
            (bits >> i & 1) != 0 ? '#' : '_')).TrimEnd('_')))];

    /// <summary>Whether any one seed, or any two, of a weight are lossless.</summary>
    public static bool Exists(int m, int k, int count, int weight, int maxSpan)
    {
        UInt128[] words = [.. Words(m, k)];
        HashSet<UInt128>[] missed = [.. Seeds(weight, maxSpan).Select(seed => Placements(seed, m))
            .Select(placements => words.Where(word =>
                Array.TrueForAll(placements, placement => (placement & word) != 0)).ToHashSet())];
        return missed.Any(first => count == 1 ? first.Count == 0 : missed.Any(second => !first.Overlaps(second)));
    }

    public static Seed RandomSeed(Random random, int maxSpan, double density = 0.6)
    {
        int span = random.Next(1, maxSpan + 1);
        return Seed.Parse(string.Concat(Enumerable.Range(0, span).Select(i =>
            i == 0 || i == span - 1 || random.NextDouble() < density ? '#' : '_')));
    }

    public static SeedFamily RandomFamily(Random random, int maxSpan, double density = 0.6) =>
        new(Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomSeed(random, maxSpan, density)));

    public static int CriticalLength(SeedFamily family, int k) =>
        Enumerable.Range(k + 1, 128).First(m => IsLossless(family, m, k));
}
