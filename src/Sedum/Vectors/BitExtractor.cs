using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Sedum.Vectors;

/// <summary>
/// Packs the bits of a word that a mask selects: by <c>pext</c> where that is fast, and else by a table for each byte.
/// </summary>
internal readonly struct BitExtractor
{
    private readonly ulong mask;
    private readonly ulong[]? tables;

    public BitExtractor(ulong mask, bool useInstruction)
    {
        this.mask = mask;
        if (useInstruction)
        {
            return;
        }

        tables = new ulong[(71 - BitOperations.LeadingZeroCount(mask)) / 8 * 256];
        for (int i = 0; i < tables.Length; i++)
        {
            for (ulong bits = (ulong)(i & 255) << (i >> 8) * 8 & mask; bits != 0; bits &= bits - 1)
            {
                tables[i] |= 1UL << BitOperations.PopCount(mask & ~bits & bits - 1);
            }
        }
    }

    /// <summary>
    /// Whether <c>pext</c> is there and fast. AMD chips before Zen 3 (family 0x19) take hundreds of cycles for it.
    /// </summary>
    public static bool HasFastInstruction { get; } = Bmi2.X64.IsSupported && !IsEarlyAmd();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Extract(ulong word)
    {
        if (tables is null)
        {
            return Bmi2.X64.ParallelBitExtract(word, mask);
        }

        ulong packed = 0;
        for (int table = 0; table < tables.Length; table += 256, word >>= 8)
        {
            packed |= tables[table + (byte)word];
        }

        return packed;
    }

    private static bool IsEarlyAmd()
    {
        const int Auth = 0x68747541, Hygo = 0x6F677948;
        int signature = X86Base.CpuId(1, 0).Eax;
        return X86Base.CpuId(0, 0).Ebx is Auth or Hygo && (signature >> 8 & 0xF) + (signature >> 20 & 0xFF) < 0x19;
    }
}
