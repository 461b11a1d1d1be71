using System.Runtime.CompilerServices;
using Sedum.Seeds;

namespace Sedum.Hits;

/// <summary>A DNA seed as the bits it reads of each plane: <c>#</c> reads both, and <c>@</c> the high one.</summary>
internal readonly record struct SeedMasks(ulong Low, ulong High, int Span)
{
    public const int MaxSpan = 64;

    public static SeedMasks Of(Seed seed)
    {
        string pattern = seed.Pattern;
        if (pattern.Length > MaxSpan || pattern.AsSpan().ContainsAnyExcept("#@_"))
        {
            throw new OptionException($"seed '{seed}': sequences are compared with seeds of at most {MaxSpan} letters of #@_");
        }

        ulong low = 0, high = 0;
        for (int i = 0; i < pattern.Length; i++)
        {
            low |= pattern[i] == '#' ? 1UL << i : 0;
            high |= pattern[i] != '_' ? 1UL << i : 0;
        }

        return new SeedMasks(low, high, pattern.Length);
    }

    /// <summary>Whether the seed hits at bit 0 of the differences between two windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hits(ulong lowDifference, ulong highDifference) => (lowDifference & Low | highDifference & High) == 0;
}
