namespace Sedum.Seeds;

/// <summary>
/// Pattern letters that each stand for a subset of the text letters: what seeds and IUPAC motifs have in common.
/// </summary>
internal sealed class SubsetAlphabet
{
    public const int MaxTextLetters = 255;
    public const int MaxPatternLetters = 64;

    private readonly ulong[] acceptedBy;
    private readonly byte[] indexOfAscii = new byte[128];

    /// <param name="textLetters">The names of the text letters.</param>
    /// <param name="patternLetters">The names of the pattern letters, in ASCII.</param>
    /// <param name="accepts">Whether a pattern letter accepts a text letter, by their indexes.</param>
    public SubsetAlphabet(string textLetters, string patternLetters, Func<int, int, bool> accepts)
    {
        (TextLetters, PatternLetters) = (textLetters, patternLetters);
        acceptedBy = new ulong[textLetters.Length];
        for (int pattern = 0; pattern < patternLetters.Length; pattern++)
        {
            indexOfAscii[patternLetters[pattern]] = (byte)pattern;
            for (int text = 0; text < textLetters.Length; text++)
            {
                acceptedBy[text] |= accepts(pattern, text) ? 1UL << pattern : 0;
            }
        }
    }

    public string TextLetters { get; }

    public string PatternLetters { get; }

    public int IndexOf(char patternLetter) => indexOfAscii[patternLetter];

    public bool Accepts(char patternLetter, int textLetter) => (acceptedBy[textLetter] >> IndexOf(patternLetter) & 1) != 0;

    /// <summary>The pattern letters that accept a text letter, as bits.</summary>
    public ulong AcceptedBy(int textLetter) => acceptedBy[textLetter];

    /// <summary>The pattern letters that occur in a pattern, as bits.</summary>
    public ulong LettersOf(string pattern)
    {
        ulong used = 0;
        foreach (char letter in pattern)
        {
            used |= 1UL << IndexOf(letter);
        }

        return used;
    }
}
