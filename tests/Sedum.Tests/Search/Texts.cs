namespace Sedum.Tests.Search;

/// <summary>Seeded inputs that are full of what goes wrong.</summary>
internal static class Texts
{
    /// <summary>
    /// Records of near copies on both strands, palindromes, tandem repeats, N runs and IUPAC letters, some very short.
    /// </summary>
    public static (string Name, string Letters)[] Awkward(
        this Random random, string unit, int records, int pieces, double divergence)
    {
        string Piece() => random.Next(12) switch
        {
            0 => new string('N', random.Next(2) == 0 ? 1 : random.Next(80)),
            1 => random.Bases(random.Next(4), "RYKMSWBDHV"),
            2 when random.Bases(random.Next(unit.Length)) is var half => half + Dna.ReverseComplement(half),
            3 => string.Concat(Enumerable.Repeat(random.Bases(random.Next(1, 4)), random.Next(30))),
            < 7 => random.Mutate(unit, divergence),
            < 10 => Dna.ReverseComplement(random.Mutate(unit, divergence)),
            _ => random.Bases(random.Next(40)),
        };
        string Record() => random.Next(8) == 0
            ? random.Bases(random.Next(3))
            : string.Concat(Enumerable.Range(0, pieces).Select(_ => Piece()));
        return [.. Enumerable.Range(0, records).Select(i => ($"r{i}", Record()))];
    }

    /// <summary>The letters with some replaced by those of an alphabet.</summary>
    public static string Sprinkle(this Random random, string letters, double rate, string alphabet = "RYKMSWBDHVNN") =>
        string.Concat(letters.Select(letter => random.NextDouble() < rate ? alphabet[random.Next(alphabet.Length)] : letter));
}
