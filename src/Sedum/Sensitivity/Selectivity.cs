using System.Numerics;
using System.Runtime.InteropServices;
using Sedum.Seeds;

namespace Sedum.Sensitivity;

/// <summary>How often seeds hit unrelated sequences, which is what a search pays for.</summary>
public static class Selectivity
{
    // Past this many sets of seeds at one column, the rarest are settled by the union bound.
    private const int MaxSets = 1 << 12;

    /// <summary>The chance that some seed has a hit starting at one given pair of positions of unrelated sequences.</summary>
    public static double Of(IReadOnlyList<Seed> seeds)
    {
        if (seeds.Count == 1)
        {
            return Chance(seeds[0], 0);
        }

        // Column by column: the probability of each set of seeds that still match.
        SeedAlphabet alphabet = seeds[0].Alphabet;
        List<KeyValuePair<BigInteger, double>> sets = [new(SetOf(seeds, _ => true), 1)];
        double hit = 0;
        for (int column = 0; sets.Count > 0; column++)
        {
            BigInteger ending = SetOf(seeds, seed => seed.Span == column + 1);
            Dictionary<BigInteger, double> next = [];
            for (int letter = 0; letter < alphabet.Letters.Length; letter++)
            {
                BigInteger accepting =
                    SetOf(seeds, seed => column < seed.Span && alphabet.Subsets.Accepts(seed.Pattern[column], letter));
                foreach ((BigInteger set, double p) in sets)
                {
                    BigInteger alive = set & accepting;
                    if (!(alive & ending).IsZero)
                    {
                        hit += p * alphabet.Background[letter];
                    }
                    else if (!alive.IsZero)
                    {
                        CollectionsMarshal.GetValueRefOrAddDefault(next, alive, out _) += p * alphabet.Background[letter];
                    }
                }
            }

            sets = [.. next];
            if (sets.Count > MaxSets)
            {
                sets.Sort((a, b) => b.Value.CompareTo(a.Value));
                double[] rest = [.. seeds.Select(seed => Chance(seed, column + 1))];
                hit += sets.Skip(MaxSets).Sum(set => set.Value * Math.Min(1, rest.Where((_, i) => !(set.Key >> i).IsEven).Sum()));
                sets.RemoveRange(MaxSets, sets.Count - MaxSets);
            }
        }

        return Math.Min(hit, 1);
    }

    /// <summary>The expected number of hits at one pair of positions: the sum over the seeds.</summary>
    internal static double ExpectedHits(IReadOnlyList<Seed> seeds) => seeds.Sum(seed => Chance(seed, 0));

    private static double Chance(Seed seed, int from)
    {
        double chance = 1;
        for (int i = from; i < seed.Span; i++)
        {
            double accepted = 0;
            for (int letter = 0; letter < seed.Alphabet.Letters.Length; letter++)
            {
                accepted += seed.Alphabet.Subsets.Accepts(seed.Pattern[i], letter) ? seed.Alphabet.Background[letter] : 0;
            }

            chance *= accepted;
        }

        return chance;
    }

    private static BigInteger SetOf(IReadOnlyList<Seed> seeds, Func<Seed, bool> isMember)
    {
        var bits = new byte[seeds.Count / 8 + 1];
        for (int i = 0; i < seeds.Count; i++)
        {
            bits[i / 8] |= (byte)(isMember(seeds[i]) ? 1 << i % 8 : 0);
        }

        return new BigInteger(bits);
    }
}
