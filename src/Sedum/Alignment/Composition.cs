using System.Numerics;
using System.Runtime.CompilerServices;
using Sedum.Sequences;

namespace Sedum.Alignment;

/// <summary>The frequencies of the four bases. They are indexed by the codes of <see cref="PackedDna"/>.</summary>
internal readonly record struct Composition(double A, double G, double C, double T)
{
    /// <summary>A short input says little about what chance would give: it is counted with this many uniform bases more.</summary>
    private const double PriorBases = 400;

    public static Composition Uniform => new(0.25, 0.25, 0.25, 0.25);

    public double this[int code] => code switch { 0 => A, 1 => G, 2 => C, _ => T };

    public static Composition OfGcContent(double gc) => new((1 - gc) / 2, gc / 2, gc / 2, (1 - gc) / 2);

    public static Composition OfCounts(long a, long g, long c, long t)
    {
        const double Prior = PriorBases / 4;
        double total = a + g + c + t + PriorBases;
        return new((a + Prior) / total, (g + Prior) / total, (c + Prior) / total, (t + Prior) / total);
    }

    /// <summary>The composition of the known bases. For a search of both strands, count both strands of the query.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Composition Of(PackedDna dna)
    {
        long unknown = 0, lows = 0, highs = 0, both = 0;
        for (long word = 0; word < dna.Length >> 6; word++)
        {
            ulong low = dna.Low.Words[word], high = dna.High.Words[word];
            unknown += BitOperations.PopCount(dna.Unknown.Words[word]);
            lows += BitOperations.PopCount(low);
            highs += BitOperations.PopCount(high);
            both += BitOperations.PopCount(low & high);
        }

        return OfCounts(dna.Length - unknown - lows - highs + both, lows - both, highs - both, both);
    }

    /// <summary>The composition of both strands together.</summary>
    public Composition OnBothStrands() => OfGcContent(G + C);

    /// <summary>The composition that lies a share of the way from this one to uniform bases.</summary>
    public Composition TowardUniform(double share)
    {
        double Move(double frequency) => frequency + share * (0.25 - frequency);
        return new(Move(A), Move(G), Move(C), Move(T));
    }
}
