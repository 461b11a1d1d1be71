using System.Text;

namespace Sedum.Sequences;

/// <summary>The records of one input, packed side by side. It is read-only, and safe to share between threads.</summary>
public sealed class SequenceSet
{
    /// <summary>
    /// The least number of unknown positions before, between and after records. A 64-base window that touches one record
    /// never sees another.
    /// </summary>
    internal const int Padding = 64;

    private readonly SequenceRecord[] records;

    internal SequenceSet(string source, SequenceRecord[] records, PackedDna dna, BitPlane lowerCase, AmbiguousRun[] ambiguous)
    {
        Source = source;
        this.records = records;
        Dna = dna;
        LowerCase = lowerCase;
        Ambiguous = ambiguous;
    }

    /// <summary>The file that the records came from, for messages.</summary>
    public string Source { get; }

    /// <summary>The records, in the order of the input.</summary>
    public IReadOnlyList<SequenceRecord> Records => records;

    internal PackedDna Dna { get; }

    internal BitPlane LowerCase { get; }

    /// <summary>The runs of IUPAC letters other than A, C, G, T and N, in order.</summary>
    internal AmbiguousRun[] Ambiguous { get; }

    /// <summary>Packs sequences that are already in memory.</summary>
    public static SequenceSet FromStrings(params IEnumerable<(string Name, string Letters)> records)
    {
        var list = new List<SequenceRecord>();
        var ambiguous = new List<AmbiguousRun>();
        (string Name, string Letters)[] all = [.. records];
        long length = all.Sum(r => (long)r.Letters.Length + Padding) + Padding + 63 & ~63L;
        var dna = new PackedDna(length, BitPlane.Create(length), BitPlane.Create(length), BitPlane.Create(length));
        var lowerCase = BitPlane.Create(length);
        long p = 0;
        foreach ((string name, string letters) in all)
        {
            dna.Unknown.Set(p, p += Padding);
            list.Add(new SequenceRecord(list.Count, name, letters.Length, p, 0, letters.Length));
            foreach (char letter in letters)
            {
                char upper = char.ToUpperInvariant(letter);
                int code = "AGCT".IndexOf(upper == 'U' ? 'T' : upper);
                lowerCase.Set(p, letter != upper ? p + 1 : p);
                dna.Unknown.Set(p, code < 0 ? p + 1 : p);
                dna.Low.Set(p, code is 1 or 3 ? p + 1 : p);
                dna.High.Set(p, code is 2 or 3 ? p + 1 : p);
                if (code < 0 && upper != 'N')
                {
                    ambiguous.Add(new AmbiguousRun(p, 1, (byte)upper));
                }

                p++;
            }
        }

        dna.Unknown.Set(p, length);
        return new SequenceSet("memory", [.. list], dna, lowerCase, [.. ambiguous]);
    }

    /// <summary>The upper-case letters of [start, end) of a record.</summary>
    public string GetLetters(SequenceRecord record, long start, long end)
    {
        byte[] letters = new byte[end - start];
        CopyLetters(record.Offset + start, letters);
        return Encoding.ASCII.GetString(letters);
    }

    /// <summary>Writes the upper-case IUPAC letters from a packed position on.</summary>
    internal void CopyLetters(long position, Span<byte> letters)
    {
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = PackedDna.Letters[Dna[position + i]];
        }

        foreach (AmbiguousRun run in Ambiguous)
        {
            for (long p = Math.Max(position, run.Start); p < Math.Min(position + letters.Length, run.Start + run.Length); p++)
            {
                letters[(int)(p - position)] = run.Letter;
            }
        }
    }

    /// <summary>The record that holds a packed position; in padding, the record before it.</summary>
    internal SequenceRecord RecordAt(long position)
    {
        int low = 0;
        for (int high = records.Length - 1; low < high;)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = records[middle].PackedStart <= position ? (middle, high) : (low, middle - 1);
        }

        return records[low];
    }
}

/// <summary>A run of one upper-case IUPAC letter, at a packed position.</summary>
internal readonly record struct AmbiguousRun(long Start, int Length, byte Letter);
