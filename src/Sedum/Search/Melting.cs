using System.Numerics;
using Sedum.Sequences;

namespace Sedum.Search;

/// <summary>
/// GC content and melting temperature of a window, by the nearest-neighbour model with the unified parameters and the salt
/// correction of SantaLucia (PNAS 95:1460, 1998). Both take time linear in the window's length.
/// </summary>
/// <param name="Sodium">Monovalent cations, in mM.</param>
/// <param name="Oligo">The oligo's concentration, in nM.</param>
internal sealed record Melting(double Sodium = 50, double Oligo = 50)
{
    private const double GasConstant = 1.987;
    private const double ZeroCelsius = 273.15;

    // By the codes of two neighbours (A, G, C, T each), in -100 cal/mol and in -0.1 cal/(K mol).
    private static ReadOnlySpan<byte> Enthalpies => [79, 78, 84, 72, 82, 80, 98, 84, 85, 106, 80, 78, 72, 85, 82, 79];

    private static ReadOnlySpan<short> Entropies =>
        [222, 210, 224, 204, 222, 199, 244, 224, 227, 272, 199, 210, 213, 227, 222, 222];

    /// <summary>The percentage of G and C among <paramref name="length"/> known bases.</summary>
    public static double GcPercent(PackedDna dna, long start, int length)
    {
        int count = 0;
        for (int i = 0; i < length; i += 64)
        {
            ulong strong = dna.Low.Window(start + i) ^ dna.High.Window(start + i);
            count += BitOperations.PopCount(strong & BitPlane.Within(0, 0, length - i));
        }

        return 100.0 * count / length;
    }

    /// <summary>The melting temperature, in degrees Celsius, of <paramref name="length"/> known bases.</summary>
    public double Temperature(PackedDna dna, long start, int length)
    {
        long last = start + length - 1;
        int first = dna[start], previous = first, enthalpy = 0, entropy = 0;
        bool palindrome = first + dna[last] == 3;
        for (int i = 1; i < length; i++)
        {
            int code = dna[start + i];
            enthalpy += Enthalpies[4 * previous + code];
            entropy += Entropies[4 * previous + code];
            palindrome = palindrome && code + dna[last - i] == 3;
            previous = code;
        }

        foreach (int end in (ReadOnlySpan<int>)[first, previous])
        {
            bool weak = end is 0 or 3;
            enthalpy -= weak ? 23 : 1;
            entropy -= weak ? 41 : -28;
        }

        double salt = 0.368 * (length - 1) * Math.Log(Sodium / 1e3);
        double strands = GasConstant * Math.Log(Oligo / (palindrome ? 1e9 : 4e9));
        return -100.0 * enthalpy / (-0.1 * (entropy + (palindrome ? 14 : 0)) + salt + strands) - ZeroCelsius;
    }
}
