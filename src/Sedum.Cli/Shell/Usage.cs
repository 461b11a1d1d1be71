using System.CommandLine;
using System.CommandLine.Parsing;

namespace Sedum.Cli.Shell;

/// <summary>
/// Refuses, before any work, a command line that is malformed or would lose data, and says why in the user's terms.
/// </summary>
internal static class Usage
{
    private static readonly string[] OutputOptions = ["--output", "--report", "--skipped", "--svg"];

    public static void Check(ParseResult parsed)
    {
        bool hasErrors = parsed.Action is System.CommandLine.Invocation.ParseErrorAction;
        foreach (SymbolResult given in parsed.CommandResult.Children)
        {
            if (given is OptionResult option)
            {
                CheckNumbers(option);
            }
        }

        if (hasErrors)
        {
            throw new OptionException($"{Cause(parsed)} (see --help)");
        }

        CheckOutputs(parsed.CommandResult);
    }

    private static string Cause(ParseResult parsed)
    {
        // The parser takes an unknown option for an argument, and then blames whatever comes last.
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.Argument && token.Value.StartsWith('-') && token.Value.TrimStart('-') is [>= 'a' and <= 'z', ..])
            {
                return $"unknown option '{token.Value}'";
            }
        }

        return parsed.CommandResult.Command.Subcommands.Count > 0 && parsed.UnmatchedTokens.Count > 0
            ? $"unknown command '{parsed.UnmatchedTokens[0]}'"
            : parsed.Errors[0].Message.TrimEnd('.');
    }

    // Left to itself, the parser reads 0,01 as 1.
    private static void CheckNumbers(OptionResult option)
    {
        Type type = Nullable.GetUnderlyingType(option.Option.ValueType) ?? option.Option.ValueType;
        bool isWhole = type == typeof(int) || type == typeof(long);
        foreach (Token token in isWhole || type == typeof(double) ? option.Tokens : [])
        {
            if (token.Value.Contains(',') || option.Errors.Any(error => error.Message.Contains("System.", StringComparison.Ordinal)))
            {
                string kind = isWhole ? "a whole number within range" : "a number such as 0.75 or 1e-6";
                throw new OptionException($"{option.Option.Name} must be {kind}, not '{token.Value}'");
            }
        }
    }

    private static void CheckOutputs(CommandResult command)
    {
        List<string> written = [];
        bool usesStandardOutput = true;
        foreach (string name in OutputOptions)
        {
            foreach (SymbolResult given in command.Children)
            {
                if (given is not OptionResult { Tokens: [.., var token] } option || option.Option.Name != name)
                {
                    continue;
                }

                bool isStandard = token.Value is "-" or "/dev/stdout", isMain = name == OutputOptions[0];
                if (isStandard && !isMain && usesStandardOutput || FileOf(token.Value) is { } same && written.Contains(same))
                {
                    throw new OptionException($"{name} {token.Value}: another result goes there too");
                }

                usesStandardOutput = isStandard || !isMain && usesStandardOutput;
                if (FileOf(token.Value) is { } file)
                {
                    written.Add(file);
                    if (File.Exists(file) && IsInput(command, file))
                    {
                        throw new OptionException($"{name} {token.Value}: this would overwrite an input");
                    }
                }
            }
        }
    }

    /// <summary>Whether an argument, or an option that takes a file, names the file or a region of it.</summary>
    private static bool IsInput(CommandResult command, string file) => command.Children
        .Where(given => given is not OptionResult { Option: var option } || option.HelpName == "FILE" && !OutputOptions.Contains(option.Name))
        .SelectMany(given => given.Tokens)
        .Any(token => FileOf(token.Value) == file || FileOf(token.Value.Split(':')[0]) == file);

    /// <summary>The file behind a path and its links, or null for standard streams and devices.</summary>
    private static string? FileOf(string path)
    {
        if (path is "" or "-" || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            return null;
        }

        string full = Path.GetFullPath(path);
        return File.Exists(full) ? File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full : full;
    }
}
