using System.Text.RegularExpressions;

namespace Sedum.Tests.Project;

/// <summary>The library is a stack of folders, each a namespace that uses only those before it.</summary>
public class FolderOrderTests
{
    private static readonly string[] Order =
    [
        "Files", "Vectors", "Sequences", "Seeds", "Automata", "Models", "Sensitivity", "Design", "Lossless", "Hits",
        "Alignment", "Search", "Formats", "Shards", "Tuning", "Reports",
    ];

    private static readonly string Library = Path.Combine(Tool.Root, "src", "Sedum");

    // The folder of the root's own files is "", which comes before all others.
    private static readonly (string File, string Folder, string Code)[] Sources = [.. Directory
        .EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Library, path))
        .Select(file => (File: file, Folder: file.Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : ""))
        .Where(source => source.Folder is not ("bin" or "obj"))
        .Select(source => (source.File, source.Folder, File.ReadAllText(Path.Combine(Library, source.File))))];

    [Fact]
    public void EveryFolderHasItsPlace() =>
        Assert.Empty(Sources.Select(source => source.Folder).Distinct().Except(["", .. Order]));

    [Fact]
    public void EveryFileIsInTheNamespaceOfItsFolder() => Assert.Empty(Sources
        .Where(source => !Regex.IsMatch(source.Code, $@"(?m)^namespace {$"Sedum.{source.Folder}".TrimEnd('.')}[;.]"))
        .Select(source => source.File));

    [Fact]
    public void NoFolderUsesALaterOne() => Assert.Empty(
        from source in Sources
        from later in Order.Skip(Array.IndexOf(Order, source.Folder) + 1)
        where Uses(source.Code, later)
        select $"{source.File} uses {later}");

    [Theory]
    [InlineData("using Sedum.Hits;", true)]
    [InlineData("using static Sedum.Hits.SeedJoin;", true)]
    [InlineData("var join = new Hits.SeedJoin();", true)]
    [InlineData("int count = Hits.Count + result.Hits.Length;", false)]
    [InlineData("/// <see cref=\"Sedum.Hits.SeedJoin\"/> calls this.", false)]
    public void EachWayToNameAFolderIsSeen(string code, bool isUse) => Assert.Equal(isUse, Uses(code, "Hits"));

    private static bool Uses(string code, string folder)
    {
        IEnumerable<string> types = typeof(SedumException).Assembly.GetTypes()
            .Where(type => type.Namespace == $"Sedum.{folder}" && !type.IsNested)
            .Select(type => Regex.Escape(type.Name.Split('`')[0]));
        return Regex.IsMatch(code, $@"(?m)^(?!\s*//).*(\bSedum\.{folder}\b|(?<![\w.]){folder}\.({string.Join('|', types)})\b)");
    }
}
