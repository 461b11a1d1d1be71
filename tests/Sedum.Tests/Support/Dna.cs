using System.Text;

namespace Sedum.Tests.Support;

/// <summary>Seeded random DNA as strings.</summary>
internal static class Dna
{
    /// <summary>Random letters of an alphabet; a letter that is given twice is twice as likely.</summary>
    public static string Bases(this Random random, int length, string alphabet = "ACGT") => random.GetString(alphabet, length);

    /// <summary>A copy with substitutions, and with insertions and deletions of 1 to 4 bases, at the given rates.</summary>
    public static string Mutate(this Random random, string letters, double substitutions, double indels = 0)
    {
        var copy = new StringBuilder();
        for (int i = 0; i < letters.Length; i++)
        {
            double draw = random.NextDouble();
            if (draw < indels / 2)
            {
                i += random.Next(4);
            }
            else if (draw < indels)
            {
                copy.Append(random.Bases(random.Next(1, 5))).Append(letters[i]);
            }
            else
            {
                copy.Append(draw < indels + substitutions ? random.OtherBase(letters[i]) : letters[i]);
            }
        }

        return copy.ToString();
    }

    public static char OtherBase(this Random random, char letter) => "ACGT"[("ACGT".IndexOf(letter) + random.Next(1, 4)) % 4];

    public static string ReverseComplement(string letters) =>
        string.Concat(letters.Reverse().Select(letter => "TGCAYRMKVBHDSWN"["ACGTRYKMBVDHSWN".IndexOf(letter)]));
}
