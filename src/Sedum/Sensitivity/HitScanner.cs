using System.Runtime.CompilerServices;
using Sedum.Seeds;

namespace Sedum.Sensitivity;

/// <summary>Tests an alignment for a hit, 64 start positions at a time. One thread uses an instance.</summary>
internal sealed class HitScanner(IReadOnlyList<Seed> seeds, int maxLength)
{
    private readonly SubsetAlphabet alphabet = seeds[0].Alphabet.Subsets;

    // For each seed letter, a bit for each column that it accepts.
    private readonly ulong[][] accepted = [.. seeds[0].Alphabet.SeedLetters.Select(_ => new ulong[maxLength / 64 + 2])];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AnyHit(ReadOnlySpan<byte> columns)
    {
        for (int letter = 0; letter < accepted.Length; letter++)
        {
            ulong[] bits = accepted[letter];
            Array.Clear(bits);
            for (int column = 0; column < columns.Length; column++)
            {
                bits[column >> 6] |= (alphabet.AcceptedBy(columns[column]) >> letter & 1) << column;
            }
        }

        for (int i = 0; i < seeds.Count; i++)
        {
            string pattern = seeds[i].Pattern;
            for (int first = 0; first + pattern.Length <= columns.Length; first += 64)
            {
                ulong starts = ulong.MaxValue;
                for (int offset = 0; offset < pattern.Length && starts != 0; offset++)
                {
                    ulong[] bits = accepted[alphabet.IndexOf(pattern[offset])];
                    int word = first + offset >> 6;
                    starts &= bits[word] >> offset | bits[word + 1] << 1 << ~offset;
                }

                if (starts != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
