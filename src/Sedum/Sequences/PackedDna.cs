namespace Sedum.Sequences;

/// <summary>
/// DNA as bit planes. A base's code is 2 * high + low: A 0, G 1, C 2, T 3. The high plane tells pyrimidines from purines,
/// so a transition changes the low bit alone, and the complement changes both.
/// </summary>
/// <param name="Length">The number of positions, a multiple of 64.</param>
/// <param name="Low">The low bit of each code; 0 where the base is unknown.</param>
/// <param name="High">The high bit of each code; 0 where the base is unknown.</param>
/// <param name="Unknown">Set where there is no A, C, G or T: other IUPAC letters, and the padding around records.</param>
internal sealed record PackedDna(long Length, BitPlane Low, BitPlane High, BitPlane Unknown)
{
    /// <summary>The code of anything that is not A, C, G or T.</summary>
    public const int UnknownCode = 4;

    /// <summary>The letter of each code.</summary>
    public static ReadOnlySpan<byte> Letters => "AGCTN"u8;

    public int this[long position] => Unknown[position] ? UnknownCode : (High[position] ? 2 : 0) | (Low[position] ? 1 : 0);

    /// <summary>This DNA followed by its reverse complement: position p pairs with position 2 * Length - 1 - p.</summary>
    public PackedDna WithReverseComplement()
    {
        var both = new PackedDna(2 * Length, Mirrored(Low), Mirrored(High), Mirrored(Unknown));
        for (long word = Length >> 6; word < Length >> 5; word++)
        {
            ulong known = ~both.Unknown.Words[word];
            both.Low.Words[word] ^= known;
            both.High.Words[word] ^= known;
        }

        return both;
    }

    /// <summary>A plane over this DNA followed by its mirror image, to go with <see cref="WithReverseComplement"/>.</summary>
    public BitPlane Mirrored(BitPlane plane)
    {
        var both = BitPlane.Create(2 * Length);
        long words = Length >> 6;
        for (long word = 0; word < words; word++)
        {
            both.Words[word] = plane.Words[word];
            both.Words[2 * words - 1 - word] = BitPlane.Reverse(plane.Words[word]);
        }

        return both;
    }
}
