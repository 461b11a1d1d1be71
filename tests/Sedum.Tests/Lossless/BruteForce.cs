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
}
