namespace Sedum.Seeds;

/// <summary>
/// A subset seed. For DNA, <c>#</c> needs a match, <c>@</c> a match or a transition, and <c>_</c> takes anything.
/// </summary>
public sealed record Seed
{
    internal const int MaxSpan = 4096;

    /// <summary>Takes a pattern that is already in the alphabet's own symbols, unchecked.</summary>
    internal Seed(string pattern, SeedAlphabet alphabet) => (Pattern, Alphabet) = (pattern, alphabet);

    /// <summary>The letters; for DNA they are written with <c>#@_</c>.</summary>
    public string Pattern { get; }

    /// <summary>What the letters mean.</summary>
    public SeedAlphabet Alphabet { get; }

    /// <summary>The number of letters.</summary>
    public int Span => Pattern.Length;

    /// <summary>The sum of the letters' weights: for DNA, the number of <c>#</c> plus half the number of <c>@</c>.</summary>
    public double Weight
    {
        get
        {
            double weight = 0;
            foreach (char letter in Pattern)
            {
                weight += Alphabet.WeightOf(letter);
            }

            return Math.Round(weight, 9);
        }
    }

    /// <summary>
    /// Reads a DNA seed in any usual notation: <c>#</c> <c>1</c>; <c>@</c> <c>T</c>; <c>_</c> <c>-</c> <c>0</c> <c>*</c>.
    /// </summary>
    public static Seed Parse(string text) => Parse(text, SeedAlphabet.Dna);

    /// <summary>Reads a seed over any alphabet.</summary>
    public static Seed Parse(string text, SeedAlphabet alphabet)
    {
        char[] letters = text.Trim().ToCharArray();
        if (letters.Length > MaxSpan)
        {
            throw new SedumException($"seed '{text[..20]}...': its span of {letters.Length} is over the limit of {MaxSpan}");
        }

        for (int i = 0; i < letters.Length; i++)
        {
            char given = letters[i];
            letters[i] = alphabet.SeedLetters.FirstOrDefault(letter => letter.Symbol == given || letter.Aliases.Contains(given))?.Symbol
                ?? throw new SedumException($"seed '{text}': position {i + 1}: '{given}' is not one of "
                    + string.Join(' ', alphabet.SeedLetters.Select(letter => letter.Symbol + letter.Aliases)));
        }

        var seed = new Seed(new string(letters), alphabet);
        return seed.Weight > 0 ? seed : throw new SedumException($"seed '{text}': it has no "
            + string.Join(" or ", alphabet.SeedLetters.Where(letter => letter.Weight > 0).Select(letter => letter.Symbol)));
    }

    /// <inheritdoc/>
    public override string ToString() => Pattern;

    /// <summary>Whether the seed fits and hits at the start of some alignment letters.</summary>
    internal bool Hits(ReadOnlySpan<byte> columns)
    {
        int i = 0;
        if (columns.Length >= Span)
        {
            while (i < Span && Alphabet.Subsets.Accepts(Pattern[i], columns[i]))
            {
                i++;
            }
        }

        return i == Span;
    }
}
