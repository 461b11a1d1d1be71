using System.Numerics;
using System.Runtime.CompilerServices;
using Sedum.Vectors;

namespace Sedum.Hits;

/// <summary>
/// How a seed's key and a position share one 64-bit entry, and how keys are cut into slices. A slice is the keys with given
/// high-plane bits under the seed's first letters: purines and pyrimidines are balanced in any genome, so slices are even.
/// A key too long for the entry is hashed, but never in the bits that may choose a slice, so that the groups of equal keys
/// are the same however many slices there are.
/// </summary>
internal sealed class KeyLayout
{
    private const int MostSliceBits = 12;

    private readonly BitExtractor low;
    private readonly BitExtractor high;
    private readonly int lowBits;
    private readonly int rawBits;
    private readonly int hashBits;

    public KeyLayout(SeedMasks seed, long length, int sliceBits, bool useInstruction)
    {
        int highBits = BitOperations.PopCount(seed.High);
        int sliceable = Math.Min(highBits, MostSliceBits);
        SliceOffsets = new int[Math.Min(sliceBits, sliceable)];
        ulong rest = seed.High;
        for (int i = 0; i < SliceOffsets.Length; i++, rest &= rest - 1)
        {
            SliceOffsets[i] = BitOperations.TrailingZeroCount(rest);
        }

        (low, high) = (new BitExtractor(seed.Low, useInstruction), new BitExtractor(rest, useInstruction));
        lowBits = BitOperations.PopCount(seed.Low);
        PositionBits = BitOperations.Log2((ulong)length) + 1;
        KeyBits = Math.Min(lowBits + highBits, 64 - PositionBits) - SliceOffsets.Length;
        rawBits = sliceable - SliceOffsets.Length;
        hashBits = lowBits + highBits > 64 - PositionBits ? KeyBits - rawBits : 0;
        Plain = useInstruction && hashBits == 0 && seed.Span <= 57 ? new PlainKey(seed.Low, rest, lowBits) : null;
    }

    /// <summary>Set in the usual case, where a key is two <c>pext</c> of 57 bases or fewer, with no hash.</summary>
    public PlainKey? Plain { get; }

    /// <summary>The letters of the seed whose high bits choose the slice.</summary>
    public int[] SliceOffsets { get; }

    /// <summary>An entry has its position in these lowest bits.</summary>
    public int PositionBits { get; }

    /// <summary>The bits of the key that an entry holds above its position: those that vary within a slice.</summary>
    public int KeyBits { get; }

    /// <summary>The key within its slice of the seed that starts at bit 0 of a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Key(ulong lowWindow, ulong highWindow)
    {
        ulong lowKey = low.Extract(lowWindow), highKey = high.Extract(highWindow);
        if (hashBits == 0)
        {
            return highKey << lowBits | lowKey;
        }

        ulong mixed = (highKey >> rawBits) * 0x9E3779B97F4A7C15 ^ lowKey;
        return (highKey & (1UL << rawBits) - 1) << hashBits | (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93 >> 64 - hashBits;
    }

    /// <summary>The bits of each plane that make a key, and how many the low plane gives.</summary>
    public sealed record PlainKey(ulong Low, ulong High, int LowBits);
}
