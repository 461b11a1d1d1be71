using Sedum.Files;
using Sedum.Sequences;

namespace Sedum.Search;

/// <summary>Writes hits as BED6 and one more column: the matched text, as it reads on the strand of the hit.</summary>
internal static class HitWriter
{
    /// <returns>The number of hits, and of patterns that have one.</returns>
    public static (long Hits, int Patterns) Write(
        IEnumerable<PatternHit> hits, SequenceSet text, PatternSet patterns, Stream stream)
    {
        var output = new TextOutput(stream);
        bool[] isFound = new bool[patterns.Count];
        byte[] buffer = [];
        long count = 0;
        foreach (PatternHit hit in hits)
        {
            int length = (int)(hit.End - hit.Start);
            buffer = buffer.Length < length ? new byte[2 * length] : buffer;
            Span<byte> letters = buffer.AsSpan(0, length);
            text.CopyLetters(hit.Record.Offset + hit.Start, letters);
            if (hit.IsReverse)
            {
                Letters.ReverseComplement(letters);
            }

            output.Write($"{hit.Record.Name}\t{hit.Start}\t{hit.End}\t{patterns.Name(hit.Pattern)}\t{hit.Mismatches}\t");
            output.Write($"{(hit.IsReverse ? '-' : '+')}\t{letters}\n");
            isFound[hit.Pattern] = true;
            count++;
        }

        output.Flush();
        return (count, isFound.AsSpan().Count(true));
    }
}
