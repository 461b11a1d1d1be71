using System.Text.Json;
using Sedum.Seeds;

namespace Sedum.Tests.Lossless;

public class LosslessCommandTests
{
    [Fact]
    public void CheckWritesEveryFigure()
    {
        JsonElement json = Run("check 1111-11 -m 15 -k 2 --json").Json;
        Assert.False(json.GetProperty("lossless").GetBoolean());
        Assert.Equal("111111010111111", json.GetProperty("missedWord").GetString());
        Assert.Equal([1, 0, 16, 105], ((string[])["missed", "threshold", "criticalLength", "words"]).Select(name =>
            json.GetProperty(name).GetInt32()));
        Assert.Equal(104, json.GetProperty("contributions").EnumerateArray().Single().GetInt32());
        Assert.Equal(Math.Pow(4, -6), json.GetProperty("selectivity").GetDouble());
        Assert.Contains("missed word      111111010111111", Run("check ####_## -m 15 -k 2").Lines);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --json")]
    public void CheckReadsWhatDesignWrites(string format)
    {
        ToolResult design = Run("design -m 25 -k 2 --weight 14" + format).Succeeded();
        Assert.Contains("2 seeds of weight 14, proved lossless for (25,2); optimal", design.Error);
        JsonElement check = Tool.SedumWithInput(
            System.Text.Encoding.UTF8.GetBytes(design.Output), "lossless", "check", "--seeds", "-", "-m", "25", "-k", "2",
                "--json").Json;
        Assert.True(check.GetProperty("lossless").GetBoolean());
        Assert.Equal(2, check.GetProperty("seeds").GetArrayLength());
    }

    [Fact]
    public void DesignWritesJson()
    {
        JsonElement json = Run("design -m 25 -k 3 --json --no-catalogue").Json;
        Assert.Equal((8, true), (json.GetProperty("weight").GetInt32(), json.GetProperty("optimal").GetBoolean()));
        Assert.True(BruteForce.IsLossless(SeedFamily.Parse(json.GetProperty("seeds").EnumerateArray().Single().GetString()!),
            25, 3));
    }

    [Theory]
    [InlineData("design -m 25 -k 2 --count 1 --weight 13", 1, "there is no lossless family for (25,2) of weight 13")]
    [InlineData("design -m 25 -k 2 --weight 24", 1, "there is no")]
    [InlineData("design -m 32 -k 5 --count 4 --weight 12 --time-limit 0.1", 1, "in the time allowed")]
    [InlineData("design -m 25 -k 25", 2, "-k")]
    [InlineData("design -m 2000 -k 2", 2, "-m")]
    [InlineData("design -m 25 -k 2 --count 0", 2, "--count")]
    [InlineData("design -m 25 -k 2 --time-limit NaN", 2, "--time-limit")]
    [InlineData("design -m 25", 2, "-k")]
    [InlineData("check -m 25 -k 2", 2, "seed")]
    [InlineData("check ##x# -m 25 -k 2", 1, "position 3")]
    public void FailuresAreOneLine(string line, int exitCode, string part) => Run(line).Failed(exitCode, part);

    private static ToolResult Run(string line) => Tool.Sedum(["lossless", .. line.Split(' ')]);
}
