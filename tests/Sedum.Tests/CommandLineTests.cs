namespace Sedum.Tests;

public class CommandLineTests
{
    [Fact]
    public void NoArgumentsShowHelp() => Assert.Contains("Usage:", Tool.Sedum().Succeeded().Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("aling", "unknown command 'aling'")]
    [InlineData("align --treads 4 t.fa", "unknown option '--treads'")]
    [InlineData("align t.fa --evalue 0,01", "--evalue must be a number")]
    [InlineData("align t.fa --match 1.5", "--match must be a whole number")]
    [InlineData("align t.fa -o same --skipped ./same", "another result goes there")]
    [InlineData("align t.fa --skipped -", "another result goes there")]
    public void BadUsageNamesItsCause(string line, string cause) => Tool.Sedum(line.Split(' ')).Failed(2, cause);

    [Fact]
    public void NoOutputMayOverwriteAnInput()
    {
        using var scratch = new Scratch();
        string input = scratch.Fasta("in.fa", ("a", "ACGTACGTAC")), other = scratch.Fasta("other.fa", ("b", "ACGTACGTAC"));
        string link = File.CreateSymbolicLink(scratch.PathOf("link"), input).FullName;
        Tool.Sedum("align", input, "-o", input).Failed(2, "overwrite an input");
        Tool.Sedum("align", $"{input}:a:1-5", "--report", link).Failed(2, "overwrite an input");
        Tool.Sedum("search", other, "--patterns", input, "-o", input).Failed(2, "overwrite an input");
        Assert.Equal(">a\nACGTACGTAC\n", File.ReadAllText(input));
        Tool.Sedum("align", input, "-o", other, "--skipped", "-").Succeeded();
    }
}
