using System.CommandLine;

namespace Sedum.Cli.Shell;

/// <summary>What the commands that write a report share.</summary>
internal static class ReportFile
{
    public static bool IsSvg(string? path) => path is not null && path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);

    /// <summary>The command line, quoted so that a POSIX shell would run it again.</summary>
    public static string CommandOf(ParseResult parsed) => string.Join(' ', parsed.Tokens.Select(token => Quote(token.Value)).Prepend("sedum"));

    private static string Quote(string word) => word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,=@+".Contains(letter))
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
