using System.Text.RegularExpressions;

namespace Sedum.Tests.Project;

/// <summary>What the manual shows must work as it stands.</summary>
public partial class ManualTests
{
    /// <summary>The blocks of a page run in order in one folder, so that a later one can read what an earlier one wrote.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/cookbook.md")]
    [InlineData("docs/cluster.md")]
    [InlineData("docs/statistics.md")]
    public void EverySedumCommandOfAPageRuns(string page)
    {
        string[] blocks = [.. ShellBlock().Matches(File.ReadAllText(Path.Combine(Tool.Root, page)))
            .Select(block => SetUpLine().Replace(block.Groups[1].Value, ""))
            .Where(block => SedumCommand().IsMatch(block))];
        using var place = new Workplace();

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => place.Run(block).Succeeded());
    }

    [Fact]
    public void TheLibraryExamplesPrintWhatThePageSays() =>
        Tool.Run(Path.Combine(Tool.Root, "scripts", "check-examples"), typeof(SedumException).Assembly.Location).Succeeded();

    [Fact]
    public void EveryLinkToAFileLeadsSomewhere() => Assert.Empty(
        from page in Directory.GetFiles(Path.Combine(Tool.Root, "docs"), "*.md").Append(Path.Combine(Tool.Root, "README.md"))
        from link in FileLink().Matches(File.ReadAllText(page))
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
        select $"{Path.GetFileName(page)}: {link.Groups[1].Value}");

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    // Building, installing and benchmarking have checks of their own.
    [GeneratedRegex(@"^(scripts/|dotnet |git |cd |sudo |snakemake |export PATH).*", RegexOptions.Multiline)]
    private static partial Regex SetUpLine();

    [GeneratedRegex(@"(^|[\s(/])sedum [a-z-]")]
    private static partial Regex SedumCommand();

    [GeneratedRegex(@"\]\(([\w./-]+)(#[^)]*)?\)")]
    private static partial Regex FileLink();
}
