using System.IO.Compression;

namespace Sedum.Files;

/// <summary>
/// Decompresses gzip, and fails if it is cut short, where <see cref="GZipStream"/> ends quietly. A small member of our own is
/// put after the input: it comes out intact only if the input ended where a member ends.
/// </summary>
internal sealed class WholeGzipStream : ReadOnlyStream
{
    private readonly MarkedInput input;
    private readonly GZipStream gzip;
    private bool ended;

    public WholeGzipStream(PeekStream source)
    {
        input = new MarkedInput(source);
        gzip = new GZipStream(input, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Mark => "the input ends here"u8;

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
        {
            return 0;
        }

        // The decoder asks for input only when it has nothing left to give, so one read never mixes data with the mark.
        int count = gzip.Read(buffer);
        if (!input.HasEnded)
        {
            // An early end means that something other than a member follows, such as a member with a damaged header.
            return count > 0 ? count : throw new InvalidDataException();
        }

        using var rest = new MemoryStream();
        rest.Write(buffer[..count]);
        gzip.CopyTo(rest);
        ended = true;
        return rest.ToArray().AsSpan().SequenceEqual(Mark) && !input.LacksLastBlock ? 0 : throw new InvalidDataException();
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        input.Dispose();
        base.Dispose(disposing);
    }

    private sealed class MarkedInput(PeekStream source) : ReadOnlyStream
    {
        private const int EmptyBlockLength = 28;

        private readonly bool isBgzip = source.Peek(14) is [_, _, _, 4, _, _, _, _, _, _, _, _, (byte)'B', (byte)'C', ..];
        private int lastBlockLength;
        private int blockLeft;
        private MemoryStream? mark;

        public bool HasEnded => mark is not null;

        /// <summary>bgzip closes a file with an empty block, so that even a cut between two members shows.</summary>
        public bool LacksLastBlock => lastBlockLength > EmptyBlockLength;

        public override int Read(Span<byte> buffer)
        {
            int count = HasEnded ? 0 : source.Read(isBgzip ? buffer[..BlockPart(buffer.Length)] : buffer);
            return count > 0 ? count : (mark ??= CompressMark()).Read(buffer);
        }

        protected override void Dispose(bool disposing)
        {
            mark?.Dispose();
            base.Dispose(disposing);
        }

        private static MemoryStream CompressMark()
        {
            var member = new MemoryStream();
            using (var writer = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
            {
                writer.Write(Mark);
            }

            member.Position = 0;
            return member;
        }

        private int BlockPart(int most)
        {
            if (blockLeft == 0 && lastBlockLength >= 0 && source.Peek(18) is { IsEmpty: false } header)
            {
                // Plain gzip may follow, and has no blocks to keep track of.
                bool isBlock = header.Length >= 18 && header[3] == 4 && header[12..].StartsWith("BC"u8);
                lastBlockLength = isBlock ? 1 + header[16] + (header[17] << 8) : -1;
                blockLeft = Math.Max(0, lastBlockLength);
            }

            int part = blockLeft > 0 ? Math.Min(most, blockLeft) : most;
            blockLeft = Math.Max(0, blockLeft - part);
            return part;
        }
    }
}
