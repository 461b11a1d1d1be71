using System.Text;
using Sedum.Files;
using Sedum.Sequences;
using static Sedum.Tests.Sequences.SequenceFiles;

namespace Sedum.Tests.Sequences;

public class ReadingTests
{
    private static readonly (string Name, string Letters)[] Expected = Records(70_000);
    private static readonly string Clean = Fasta(Expected);

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["clean"] = () => Utf8(Clean),
        ["CRLF"] = () => Utf8(Clean.Replace("\n", "\r\n")),
        ["CR"] = () => Utf8(Clean.Replace('\n', '\r')),
        ["byte-order mark"] = () => Utf8("\uFEFF" + Clean),
        ["byte-order marks of joined files"] = () => Utf8(Clean.Replace(">", "\uFEFF>")),
        ["UTF-16"] = () => Encoding.Unicode.GetBytes("\uFEFF" + Clean.Replace("\n", "\r\n")),
        ["UTF-16, big-endian"] = () => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + Clean),
        ["UTF-16 without a mark"] = () => Encoding.Unicode.GetBytes(Clean),
        ["UTF-32"] = () => Encoding.UTF32.GetBytes("\uFEFF" + Clean),
        ["no last newline"] = () => Utf8(Clean.TrimEnd()),
        ["joined without newlines"] = () => Utf8(string.Concat(Expected.Select(r => $">{r.Name}\n{r.Letters}"))),
        ["blank lines"] = () => Utf8("\n \n" + Clean.Replace("\n", " \t\n\n")),
        ["blank before the name"] = () => Utf8(Clean.Replace(">", "> ")),
        ["position numbers"] = () =>
            Utf8(Fasta(Expected, (line, i) => $"{60 * i + 1,9} {string.Join(' ', line.Chunk(10).Select(c => new string(c)))}")),
        ["comments"] = () => Utf8("; first\n" + Fasta(Expected, (line, _) => line + "\n; a > comment")),
        ["U for T"] = () => Utf8(Fasta(Expected, (line, _) => line.Replace('T', 'U').Replace('t', 'u'))),
        ["X for N"] = () => Utf8(Fasta(Expected, (line, _) => line.Replace('N', 'X').Replace('n', 'x'))),
        ["FASTQ"] = () => Utf8(Fastq(Expected, 1_000_000)),
        ["FASTQ, wrapped, CRLF"] = () => Utf8(Fastq(Expected, 50).Replace("\n", "\r\n")),
        ["2bit"] = () => TwoBit(Expected),
        ["2bit, big-endian"] = () => TwoBit(Expected, bigEndian: true),
        ["2bit, long offsets"] = () => TwoBit(Expected, version: 1),
        ["2bit, long big-endian offsets, gzip"] = () => Gzip(TwoBit(Expected, bigEndian: true, version: 1)),
        ["gzip twice"] = () => Gzip(Gzip(Utf8(Clean))),
        ["gzip of UTF-16"] = () => Gzip(Encoding.Unicode.GetBytes("\uFEFF" + Clean)),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void EveryFormGivesTheSameRecords(string form) => AssertReads(Forms[form]());

    [Theory]
    [InlineData("gzip")]
    [InlineData("bgzip")]
    [InlineData("xz")]
    [InlineData("bzip2")]
    [InlineData("zstd")]
    [InlineData("pzstd")]
    public void CompressionIsToldFromTheContent(string program)
    {
        AssertReads(Compress(program, Utf8(Clean)));
        AssertReads(
            [.. Compress(program, Utf8(Clean[..1000])), .. Compress(program, []), .. Compress(program, Utf8(Clean[1000..]))]);
    }

    [Fact]
    public void BiopythonReadsOurTestsTwoBitAlike()
    {
        using var scratch = new Scratch();
        const string Script =
            "import sys; from Bio import SeqIO\nfor r in SeqIO.parse(sys.argv[1], 'twobit'): print(r.id + ':' + str(r.seq))";
        (string Name, string Letters)[] records = [.. Expected.Where(record => record.Letters.Length > 0)];
        string path = scratch.Write("a.2bit", TwoBit(records));
        Assert.Equal(Tool.Run("/usr/bin/python3", "-c", Script, path).Lines,
            Unpack(SequenceSet.Read(path)).Select(r => $"{r.Name}:{r.Letters}"));
    }

    [Fact]
    public void ReadsStandardInputAndANamedPipe()
    {
        Assert.Equal(Expected, Unpack(SequenceSet.Read("-", () => new MemoryStream(Utf8(Clean)))));
        using var scratch = new Scratch();
        string pipe = scratch.PathOf("a pipe");
        Tool.Run("mkfifo", pipe).Succeeded();
        new Thread(() =>
        {
            using var writer = new FileStream(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            writer.Write(Gzip(Utf8(Clean)));
        }).Start();
        Assert.Equal(Expected, Unpack(SequenceSet.Read(pipe)));
    }

    [Fact]
    public void BareSequenceIsNamedAfterItsFile()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            [("my_gene", "ACGTacgt")], Unpack(SequenceSet.Read(scratch.Write("my gene.txt.gz", Gzip(Utf8("1 ACGT\n5 acgt\n"))))));
    }

    [Theory]
    [InlineData(">a\nAC\n>b\nAC\n\n>a x\nAC\n", "line 6: a second record is named 'a'")]
    [InlineData(">p\r\nMKV\r\nAALE\r\n", "line 3: record 'p': 'L' is not a DNA letter (is this protein?)")]
    [InlineData("LOCUS       NC_1  10 bp\n", "line 1: this is a GenBank file")]
    [InlineData("\n<!DOCTYPE html>\n", "line 2: this is an HTML")]
    [InlineData("@HD\tVN:1.6\n", "line 1: this is a SAM file")]
    [InlineData("", "the file is empty")]
    [InlineData("\uFEFF \n\n", "the file is empty")]
    [InlineData("1 2 3\n", "line 1: there is no '>' header and no sequence")]
    [InlineData("hello\n", "line 1: 'e' is not a DNA letter")]
    [InlineData("ACGT\n>a\nACGT\n", "line 2: a header follows sequence that has none")]
    [InlineData("@r\nACGT\n+\nIII\n", "line 4: FASTQ record 'r' has 4 bases but 3 qualities")]
    [InlineData("@r\nACGT\n", "line 3: FASTQ record 'r' has no '+' line")]
    [InlineData("PK\u0003\u0004....", "this is a zip archive")]
    [InlineData("\0\0\0\0\0\0", "this is a binary file")]
    public void ErrorsNameFilePlaceAndCause(string text, string message) =>
        Assert.StartsWith(
            "in.fa: " + message, Assert.Throws<SedumException>(() => Read(Utf8(text))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void LinesAreCountedAcrossBuffers(string lineEnd)
    {
        byte[] text = Utf8((Clean + Clean.Replace(">", ">b") + "AC!\n").Replace("\n", lineEnd));
        string message = Assert.Throws<SedumException>(() => Read(text)).Message;
        Assert.StartsWith($"in.fa: line {2 * Clean.Count('\n') + 1}: ", message, StringComparison.Ordinal);
    }

    [Fact]
    public void ANoBreakSpaceEndsAName() => Assert.Equal("voilà", Read(Utf8(">voilà\u00A0text\nACGT\n")).Records[0].Name);

    [Theory]
    [InlineData("NC_1.1:1-1", 0, 0, 1)]
    [InlineData("NC_1.1:16,385-65,537", 0, 16_384, 65_537)]
    [InlineData("NC_1.1:69990-", 0, 69_989, 70_110)]
    [InlineData("NC_1.2:100-999999", 4, 99, 23_333)]
    [InlineData("NC_1.2", 4, 0, 23_333)]
    public void ARegionKeepsTheCoordinatesOfItsRecord(string region, int index, int start, int end)
    {
        using var scratch = new Scratch();
        foreach (byte[] bytes in (byte[][])[Utf8(Clean), Gzip(Utf8(Fastq(Expected, 70))), TwoBit(Expected)])
        {
            var set = SequenceSet.Read($"{scratch.Write("a:b.fa", bytes)}:{region}");
            Assert.Equal([(Expected[index].Name, Expected[index].Letters[start..end])], Unpack(set));
            SequenceRecord record = set.Records[0];
            Assert.Equal((Expected[index].Letters.Length, start, end, 0),
                (record.Length, record.RegionStart, record.RegionEnd, record.PackedStart % 64));
        }
    }

    [Theory]
    [InlineData(":nobody:1-2", "no record is named 'nobody'")]
    [InlineData(":one:2-5", "starts after the record's 1 bases")]
    [InlineData(":one:0-5", "counts from 1")]
    [InlineData(":one:5-2", "must not exceed")]
    [InlineData("x", "no such file")]
    public void ABadRegionIsRefused(string suffix, string message)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.fa", Clean) + suffix;
        Assert.Contains(
            message, Assert.ThrowsAny<SedumException>(() => SequenceSet.Read(path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ANameMayLookLikeARegion()
    {
        using var scratch = new Scratch();
        string path = scratch.Fasta("a.fa", ("chr1:5-8", "ACGT"));
        Assert.Equal([("chr1:5-8", "ACGT")], Unpack(SequenceSet.Read(path + ":chr1:5-8")));
        Assert.Equal([("chr1:5-8", "CG")], Unpack(SequenceSet.Read(path + ":chr1:5-8:2-3")));
    }

    [Fact]
    public void RecordsCanBeStreamed()
    {
        using var file =
            InputFile.Of(new MemoryStream(Utf8(">a\nacgu\nRY\n>skipped\nAAAA\n>long\n" + new string('A', 600))), "p.fa");
        var reader = RecordReader.Open(file);
        Assert.True(reader.NextRecord());
        Assert.Equal("ACGTRY"u8, reader.ReadWhole(6));
        Assert.True(reader.NextRecord() && reader.NextRecord());
        Assert.Equal("p.fa: line 6: 'long' is longer than 599 bases",
            Assert.Throws<SedumException>(() => { reader.ReadWhole(599); }).Message);
    }

    [Fact]
    public void OneLineMayHoldMoreThanFourBillionBases()
    {
        const long Unknown = (1L << 32) + 5;
        using var line = new LongLine(Unknown);
        var set = SequenceSet.Read(line, "long");
        Assert.Equal([Unknown + 7, 2], set.Records.Select(record => record.Length));
        Assert.Equal("NNGATTACA", set.GetLetters(set.Records[0], Unknown - 2, Unknown + 7));
        Assert.Equal("CR", set.GetLetters(set.RecordAt(set.Dna.Length - 128), 0, 2));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static void AssertReads(byte[] bytes)
    {
        Assert.Equal(Expected, Unpack(Read(bytes)));
        using var pipe = new Trickle(bytes);
        Assert.Equal(Expected, Unpack(SequenceSet.Read(pipe, "pipe")));
    }

    /// <summary>Gives a few bytes at a time and cannot seek, as a slow pipe.</summary>
    private sealed class Trickle(ReadOnlyMemory<byte> bytes) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, bytes.Length), 1 + bytes.Length % 5);
            bytes.Span[..count].CopyTo(buffer);
            bytes = bytes[count..];
            return count;
        }
    }

    private sealed class LongLine(long unknown) : ReadOnlyStream
    {
        private int part;

        public override int Read(Span<byte> buffer)
        {
            if (part == 1 && unknown > 0)
            {
                buffer = buffer[..(int)Math.Min(buffer.Length, unknown)];
                buffer.Fill((byte)'N');
                unknown -= buffer.Length;
                return buffer.Length;
            }

            return Encoding.ASCII.GetBytes(part++ switch { 0 => ">a\n", 1 => "GATTACA\n>b\nCR", _ => "" }, buffer);
        }
    }
}
