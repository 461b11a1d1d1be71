using System.Text.RegularExpressions;
using Sedum.Cli;
using Sedum.Cli.Shell;

namespace Sedum.Tests.Project;

/// <summary>What the manual shows must work as it stands.</summary>
public partial class ManualTests
{
    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Length > 0)];

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Tool.Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Append(
            "README.md");

    /// <summary>
    /// The blocks of a page run in order in one folder, so that a later one can read what an earlier one wrote.
    /// </summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void EverySedumCommandOfAPageRuns(string page)
    {
        using var place = new Workplace();

        Assert.All(Commands(page), block => place.Run(block).Succeeded());
    }

    [Fact]
    public void TheCookbookShowsEveryCommand()
    {
        string recipes = string.Concat(Commands("docs/cookbook.md"));
        using var terminal = new Terminal(() => Stream.Null, Stream.Null, () => TextWriter.Null);

        Assert.All(
            CommandLine.Create(terminal).Subcommands.Where(command => command.Name != "completion"),
            command => Assert.Contains($"sedum {command.Name} ", recipes, StringComparison.Ordinal));
    }

    [Fact]
    public void TheLibraryExamplesPrintWhatThePageSays() =>
        Tool.Run(Path.Combine(Tool.Root, "scripts", "check-examples"), typeof(SedumException).Assembly.Location).Succeeded();

    [Fact]
    public void EveryLinkToAFileLeadsSomewhere() => Assert.Empty(
        from page in Pages
        from link in FileLink().Matches(Text(page))
        where !Path.Exists(Path.Combine(Tool.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value))
        select $"{page}: {link.Groups[1].Value}");

    private static string Text(string page) => File.ReadAllText(Path.Combine(Tool.Root, page));

    private static string[] Commands(string page) => [.. ShellBlock().Matches(Text(page))
        .Select(block => SetUpLine().Replace(block.Groups[1].Value, ""))
        .Where(block => SedumCommand().IsMatch(block))];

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
