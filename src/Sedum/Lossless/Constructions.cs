// Families that are lossless by construction, with no search (Kucherov, Noé and Roytberg 2004, sections 4.1 to 4.3).
namespace Sedum.Lossless;

internal static class Constructions
{
    /// <summary>Offers all that can be written down at once. <paramref name="effort"/> bounds the shift registers tried.</summary>
    public static void Offer(Frontier frontier, int effort)
    {
        (int length, int mismatches) = (frontier.Length, frontier.Mismatches);
        frontier.Offer([Shape.Contiguous(Math.Min(length / (mismatches + 1), frontier.MaxSpan))]);
        if (mismatches == 1)
        {
            for (int period = 2; period <= Math.Min(length, frontier.MaxSpan + 1); period++)
            {
                PeriodicFamilies.Offer(frontier, [new Block(period, Shape.Contiguous(period - 1).Positions)]);
            }
        }
        else if (mismatches > 1)
        {
            foreach (List<Block> blocks in ShiftRegisters.Solutions(mismatches, effort))
            {
                PeriodicFamilies.Offer(frontier, blocks);
            }
        }
    }

    /// <summary>
    /// The smaller problems whose families solve this one too (Lemma 1): of i equal parts of a word, one has at most
    /// k / i mismatches. For each number of mismatches, the longest part; the problem itself comes first.
    /// </summary>
    public static IEnumerable<(int Length, int Mismatches)> Parts(int length, int mismatches, int mostMismatches)
    {
        for (int k = Math.Min(mismatches, mostMismatches); k >= 0; k--)
        {
            int parts = (mismatches / (k + 1)) + 1;
            if (mismatches / parts == k && length / parts > k)
            {
                yield return (length / parts, k);
            }
        }
    }
}
