using System.Runtime.CompilerServices;

namespace Sedum.Sequences;

/// <summary>
/// A bit plane that is filled front to back, of unknown length. It grows by segments that are joined once, where doubling would
/// hold up to three times its size. Zeros are never written, so a plane without a set bit takes no memory.
/// </summary>
internal sealed class GrowingPlane(long expectedWords)
{
    private const int LeastWords = 1 << 8;
    private const int LargeWords = 1 << 22;

    private Segment last = new(0, [], null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(long word, ulong bits)
    {
        if (bits != 0)
        {
            Segment segment = word - last.Start < last.Words.Length ? last : Grow(word);
            segment.Words[word - segment.Start] = bits;
        }
    }

    public BitPlane Finish(long words)
    {
        if (last.Start == 0 && last.Words.Length >= words + BitPlane.SpareWords)
        {
            return new BitPlane(last.Words);
        }

        BitPlane joined = Join(words);
        if (words >= LargeWords)
        {
            // Gives the segments back before the next plane is joined.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return joined;
    }

    private Segment Grow(long word)
    {
        (long start, long size) = word < expectedWords ? (0, expectedWords) : (word, word / 4);
        return last = new Segment(start, HugePages.Advise(new ulong[size + LeastWords]), last);
    }

    private BitPlane Join(long words)
    {
        var joined = BitPlane.Create(words << 6);
        for (; last.Previous is not null; last = last.Previous)
        {
            last.Words.AsSpan(0, (int)Math.Min(last.Words.Length, words - last.Start))
                .CopyTo(joined.Words.AsSpan((int)last.Start));
        }

        return joined;
    }

    private sealed record Segment(long Start, ulong[] Words, Segment? Previous);
}
