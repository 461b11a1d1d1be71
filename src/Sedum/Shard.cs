using System.Globalization;

namespace Sedum;

/// <summary>Piece <paramref name="Number"/> (from 1) of a job that is cut into <paramref name="Count"/> pieces.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [string left, string right]
        && int.TryParse(left, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(right, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count && count <= MaxCount
            ? new Shard(number, count)
            : throw new OptionException($"--shard must be I/N with 1 <= I <= N <= {MaxCount}, not '{text}'");

    /// <summary>This shard's even share of <paramref name="total"/> items, half-open.</summary>
    public (long Start, long End) Share(long total) => (total * (Number - 1) / Count, total * Number / Count);

    public override string ToString() => $"{Number}/{Count}";
}
