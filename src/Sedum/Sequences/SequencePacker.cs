using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sedum.Sequences;

/// <summary>Builds a <see cref="SequenceSet"/> from letters, 64 at a time. Each record starts at a word of its own.</summary>
internal sealed class SequencePacker
{
    /// <summary>The most positions in one set: both strands of it must fit in an array of words.</summary>
    public const long MaxPositions = 60_000_000_000;

    private const int LeastSegmentWords = 1 << 8;
    private const int LargeWords = 1 << 20;
    private const int Low = 0, High = 1, Unknown = 2, LowerCase = 3;

    private readonly string source;
    private readonly List<SequenceRecord> records = [];
    private readonly List<AmbiguousRun> ambiguous = [];

    // Planes grow by segments, which are joined once. Doubling would hold up to three times the packed size.
    private readonly List<ulong[]>[] segments = [[], [], [], []];
    private ulong[] low = [], high = [], unknown = [], lowerCase = [];
    private int used;
    private long words;
    private long recordStart = SequenceSet.Padding;
    private long position = SequenceSet.Padding;

    public SequencePacker(string source, long expectedLetters)
    {
        this.source = source;
        AddSegment((int)(Math.Min(expectedLetters, MaxPositions) >> 6) + LeastSegmentWords);
        Pad();
    }

    /// <summary>Adds IUPAC letters to the current record. All but its last piece must be a multiple of 64 long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(ReadOnlySpan<byte> letters)
    {
        position += letters.Length;
        Span<byte> last = stackalloc byte[64];
        for (; letters.Length >= 64; letters = letters[64..])
        {
            PackWord(letters);
        }

        if (!letters.IsEmpty)
        {
            last.Fill((byte)'N');
            letters.CopyTo(last);
            PackWord(last);
        }
    }

    /// <summary>Ends a record, of whose <paramref name="length"/> letters those from <paramref name="regionStart"/> on were added.</summary>
    public void EndRecord(string name, long length, long regionStart)
    {
        records.Add(new SequenceRecord(records.Count, name, length, recordStart - regionStart, regionStart, regionStart + position - recordStart));
        Pad();
        recordStart = position = words << 6;
    }

    public SequenceSet Finish()
    {
        low = high = unknown = lowerCase = [];
        var dna = new PackedDna(words << 6, Join(Low), Join(High), Join(Unknown));
        return new SequenceSet(source, [.. records], dna, Join(LowerCase), [.. ambiguous]);
    }

    // Among A, C, G, T, U and N, ASCII bit 3 marks N; bit 2 marks G, T and U; bits 1 and 2 differ for C, T and U.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackWord(ReadOnlySpan<byte> letters)
    {
        var block = new LetterBlock(letters);
        ulong bit1 = block.Bit(1), bit2 = block.Bit(2), bit3 = block.Bit(3), lower = block.Bit(5), rare = block.Rare;
        ulong known = ~(bit3 | rare);
        for (; rare != 0; rare &= rare - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rare);
            AddAmbiguous((words << 6) + lane, (byte)(letters[lane] & 0xDF));
        }

        AddWord(bit2 & known, (bit1 ^ bit2) & known, ~known, lower);
    }

    private void AddAmbiguous(long at, byte letter)
    {
        if (ambiguous is [.., { Length: < int.MaxValue } last] && last.Letter == letter && last.Start + last.Length == at)
        {
            ambiguous[^1] = last with { Length = last.Length + 1 };
        }
        else
        {
            ambiguous.Add(new AmbiguousRun(at, 1, letter));
        }
    }

    private void Pad()
    {
        for (int i = 0; i < SequenceSet.Padding; i += 64)
        {
            AddWord(0, 0, ulong.MaxValue, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWord(ulong lowBits, ulong highBits, ulong unknownBits, ulong lowerCaseBits)
    {
        if (used == low.Length)
        {
            AddSegment((int)Math.Max(LeastSegmentWords, words / 4));
        }

        // A page that is never written takes no memory, and whole planes are often zero.
        if ((lowBits | highBits) != 0)
        {
            (low[used], high[used]) = (lowBits, highBits);
        }

        if (unknownBits != 0)
        {
            unknown[used] = unknownBits;
        }

        if (lowerCaseBits != 0)
        {
            lowerCase[used] = lowerCaseBits;
        }

        used++;
        words++;
    }

    private void AddSegment(int size)
    {
        size = (int)Math.Min(size, (MaxPositions >> 6) - words);
        if (size == 0)
        {
            throw new SedumException($"{source}: more than {MaxPositions / 1_000_000_000} billion bases: split the file");
        }

        Array.ForEach(segments, plane => plane.Add(new ulong[size]));
        (low, high, unknown, lowerCase, used) = (segments[Low][^1], segments[High][^1], segments[Unknown][^1], segments[LowerCase][^1], 0);
    }

    private BitPlane Join(int plane)
    {
        if (segments[plane] is [var only] && only.Length >= words + BitPlane.SpareWords)
        {
            return new BitPlane(only);
        }

        BitPlane joined = Concatenate(segments[plane]);
        if (words >= LargeWords)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return joined;
    }

    private BitPlane Concatenate(List<ulong[]> pieces)
    {
        var joined = BitPlane.Create(words << 6);
        int done = 0;
        foreach (ulong[] piece in pieces)
        {
            int count = (int)Math.Min(piece.Length, words - done);
            if (piece.AsSpan().ContainsAnyExcept(0UL))
            {
                piece.AsSpan(0, count).CopyTo(joined.Words.AsSpan(done));
            }

            done += count;
        }

        pieces.Clear();
        return joined;
    }
}
