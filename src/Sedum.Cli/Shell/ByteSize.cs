using System.CommandLine;
using System.Globalization;

namespace Sedum.Cli.Shell;

/// <summary>Options whose value is an amount of memory, such as <c>512M</c> or <c>1.5GB</c>. Units are powers of 1,024.</summary>
internal static class ByteSize
{
    public static long? GetBytes(this ParseResult parsed, Option<string?> option)
    {
        if (parsed.GetValue(option) is not { } given)
        {
            return null;
        }

        string text = given.Trim().ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int unit = text.Length == 0 ? 0 : "KMGT".IndexOf(text[^1]) + 1;
        return double.TryParse(unit > 0 ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && number * Math.Pow(1024, unit) is >= 1 and < 1e18 and var bytes
            ? (long)bytes
            : throw new OptionException($"{option.Name} must be a size such as 512M or 4G, not '{given}'");
    }
}
