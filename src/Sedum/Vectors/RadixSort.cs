using System.Runtime.CompilerServices;

namespace Sedum.Vectors;

/// <summary>Stable sorting of words by a field of their bits, least significant digit first: O(n) for each 13 bits.</summary>
internal static class RadixSort
{
    private const int MaxDigitBits = 13;

    /// <summary>
    /// Sorts the first <paramref name="count"/> items by bits [shift, shift + bits). The two arrays may swap roles, and the
    /// scratch array grows when it has to.
    /// </summary>
    public static void Sort(ref ulong[] items, ref ulong[] scratch, int count, int shift, int bits)
    {
        if (scratch.Length < count)
        {
            scratch = HugePages.Allocate<ulong>(items.Length);
        }

        for (int passes = (bits + MaxDigitBits - 1) / MaxDigitBits; passes > 0 && count > 1; passes--)
        {
            int digitBits = bits / passes;
            Pass(items.AsSpan(0, count), scratch, shift, digitBits);
            (items, scratch) = (scratch, items);
            shift += digitBits;
            bits -= digitBits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Pass(ReadOnlySpan<ulong> items, Span<ulong> sorted, int shift, int bits)
    {
        uint* next = stackalloc uint[1 << bits];
        ulong mask = (1UL << bits) - 1;
        foreach (ulong item in items)
        {
            next[item >> shift & mask]++;
        }

        for (uint digit = 0, start = 0; digit <= mask; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }

        fixed (ulong* destination = sorted)
        {
            foreach (ulong item in items)
            {
                destination[next[item >> shift & mask]++] = item;
            }
        }
    }
}
