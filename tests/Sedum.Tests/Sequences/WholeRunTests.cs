using System.Diagnostics;
using System.Globalization;
using Sedum.Formats;

namespace Sedum.Tests.Sequences;

/// <summary>What odd input, failing output and signals do to a whole command.</summary>
public sealed class WholeRunTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string shared = new Random(1).Bases(600);

    public static TheoryData<AlignmentFormat> Formats => [.. Enum.GetValues<AlignmentFormat>()];

    private string Target => scratch.Fasta("the target.fa", ("NC_1.1 some text", shared));

    private string Query => scratch.Fasta("q.fa", ("NC_1.2", shared));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void NamesAreIntactInEveryFormat(AlignmentFormat format)
    {
        string[] words =
            Tool.Sedum("align", Target, Query, "--format", $"{format}").Succeeded().Output.Split(' ', '\t', '\n', ':');
        Assert.Contains("NC_1.1", words);
        Assert.Contains("NC_1.2", words);
        Assert.DoesNotContain("some", words);
    }

    [Fact]
    public void TinyAndUnknownRecordsChangeNothing()
    {
        string padded = scratch.Fasta("p.fa", ("empty", ""), ("one", "A"), ("NC_1.2", shared), ("unknown", new string('N', 500)));
        static string[] Fields(ToolResult run) =>
            [.. Assert.Single(run.Lines).Split('\t').Where(field => !field.StartsWith("ev:", StringComparison.Ordinal))];
        Assert.Equal(Fields(Tool.Sedum("align", Target, Query)), Fields(Tool.Sedum("align", Target, padded)));
        Assert.Equal(Fields(Tool.Sedum("align", Query, Target)), Fields(Tool.Sedum("align", padded, Target)));
    }

    [Fact]
    public void AnAlignmentRunsThroughIupacLettersAsMismatches()
    {
        string ambiguous = scratch.Fasta("r.fa", ("r", shared[..300] + "RYN" + shared[303..]));
        Assert.EndsWith(
            "\tcg:Z:300=3X297=", Assert.Single(Tool.Sedum("align", ambiguous, ambiguous).Lines), StringComparison.Ordinal);
    }

    [Fact]
    public void TruncatedInputLeavesTheOutputAsItWas()
    {
        string cut = scratch.Write("cut.gz", SequenceFiles.Gzip(File.ReadAllBytes(Query))[..^3]),
            output = scratch.Write("out", "old");
        Tool.Sedum("align", Target, cut, "-o", output).Failed(1, "cut.gz: the gzip data is cut short");
        AssertUntouched(output);
    }

    [Fact]
    public void AFullDiskIsAnError() =>
        Tool.Sedum("align", Target, Query, "--quiet", "-o", "/dev/full").Failed(1, "/dev/full: cannot write");

    [Fact]
    public void AWorkerThatThrowsFailsTheWholeJob() => Assert.Equal("piece 7", Assert.Throws<SedumException>(() =>
        Workers.For(100, 4, piece => _ = piece != 7 ? 0 : throw new SedumException($"piece {piece}"))).Message);

    [Fact]
    public void CtrlCLeavesTheOutputAsItWas()
    {
        // The run waits for its input for as long as we like. A background job would inherit an ignored signal.
        string output = scratch.Write("out", "old");
        using Process run = Process.Start(
            new ProcessStartInfo("env", ["--default-signal=INT", Tool.Executable, "align", "-", Query, "-o", output])
            {
                RedirectStandardInput = true,
            })!;
        run.StandardInput.Write(">a\n" + new string('A', 1 << 20));
        Assert.Single(Directory.GetFiles(scratch.Folder, "*.partial"));
        Tool.Run("sh", "-c", "kill -INT $0", run.Id.ToString(CultureInfo.InvariantCulture)).Succeeded();
        run.WaitForExit();
        Assert.Equal(130, run.ExitCode);
        AssertUntouched(output);
    }

    [Fact]
    public void OutputIntoHeadStopsQuietly()
    {
        string large = scratch.Fasta("l.fa", ("l", new Random(2).Bases(100_000)));
        ToolResult run = Tool.Run("bash", "-o", "pipefail", "-c",
            "\"$0\" align <(gzip <\"$1\") \"$1\" --format text | head -n 1", Tool.Executable, large);
        Assert.Equal(new ToolResult(0, "l:1-100000 with l:1-100000 (+)\n", ""), run);
    }

    private void AssertUntouched(string output)
    {
        Assert.Equal("old", File.ReadAllText(output));
        Assert.Equal([output], Directory.GetFiles(scratch.Folder, "out*"));
    }
}
