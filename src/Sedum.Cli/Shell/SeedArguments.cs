using Sedum.Seeds;

namespace Sedum.Cli.Shell;

/// <summary>Seeds that are given as the arguments of a command.</summary>
internal static class SeedArguments
{
    public static SeedFamily Family(string[] arguments, SeedAlphabet alphabet)
    {
        // A seed may start with '-', so the parser hands over unknown options as seeds.
        if (Array.Find(arguments, text => text.StartsWith('-') && text.Any(char.IsAsciiLetterLower)) is { } unknown)
        {
            throw new OptionException($"unknown option '{unknown}' (see --help)");
        }

        return arguments.Length > 0
            ? SeedFamily.Parse(alphabet, arguments)
            : throw new OptionException("no seed is given; put quotes round one that starts with #, which a shell takes for a comment");
    }
}
