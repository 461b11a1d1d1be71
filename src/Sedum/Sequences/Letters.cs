using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sedum.Sequences;

/// <summary>What the bytes of a sequence line mean.</summary>
internal static class Letters
{
    private const int Lanes = LetterBlock.Length;

    /// <summary>
    /// Copies the IUPAC letters of a text, and passes over blanks and position numbers. It stops at any other byte, or when
    /// either span ends. X and '-' become N, which keeps the coordinates that other tools give.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Read, int Written) Extract(ReadOnlySpan<byte> text, Span<byte> letters)
    {
        int read = 0, written = 0;
        while (read < text.Length && written < letters.Length)
        {
            if (text.Length - read >= Lanes && letters.Length - written >= Lanes)
            {
                var block = new LetterBlock(text[read..]);
                block.CopyTo(letters[written..]);
                ulong rare = block.Rare;
                if (rare == 0)
                {
                    (read, written) = (read + Lanes, written + Lanes);
                    continue;
                }

                int common = BitOperations.TrailingZeroCount(rare);
                (read, written) = (read + common, written + common);
            }

            byte next = text[read];
            if (next != '\n' && !IsIgnored(next))
            {
                byte letter = next is (byte)'X' or (byte)'-' ? (byte)'N' : next == 'x' ? (byte)'n' : next;
                if (!IsIupac(letter))
                {
                    break;
                }

                letters[written++] = letter;
            }

            read++;
        }

        return (read, written);
    }

    /// <summary>A header's name: up to the first blank, which in pasted text may be a no-break space.</summary>
    public static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> header)
    {
        int start = 0;
        while (start < header.Length && header[start] <= ' ')
        {
            start++;
        }

        int end = start;
        while (end < header.Length && header[end] > ' ' && !header[end..].StartsWith("\u00A0"u8))
        {
            end++;
        }

        return header[start..end];
    }

    /// <summary>Why a byte cannot be part of a sequence.</summary>
    public static string Explain(byte value) => (char)value switch
    {
        var letter when char.IsAsciiLetter(letter) || letter == '*' => $"'{letter}' is not a DNA letter (is this protein?)",
        > ' ' and <= '~' and var sign => $"'{sign}' is not a DNA letter",
        _ => $"byte 0x{value:X2} is not a DNA letter",
    };

    /// <summary>The IUPAC letter for the complement of an upper-case one.</summary>
    public static byte Complement(byte letter) => "TVGHNNCDNNMNKNNNNYSAABWNRN"u8[letter - 'A'];

    public static void ReverseComplement(Span<byte> upperCase)
    {
        upperCase.Reverse();
        foreach (ref byte letter in upperCase)
        {
            letter = Complement(letter);
        }
    }

    public static bool IsIupac(byte value) => (char)(value & 0xDF)
        is 'A' or 'C' or 'G' or 'T' or 'U' or 'N' or 'R' or 'Y' or 'K' or 'M' or 'S' or 'W' or 'B' or 'D' or 'H' or 'V';

    // The high bytes spell the no-break space of pasted text, and the byte-order mark inside files that were joined.
    private static bool IsIgnored(byte value) =>
        value is (>= 9 and <= 13) or (byte)' ' or (>= (byte)'0' and <= (byte)'9') or 0x1A or 0xC2 or 0xA0 or 0xEF or 0xBB or 0xBF;
}
