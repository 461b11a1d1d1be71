namespace Sedum.Seeds;

/// <summary>A seed: <c>#</c> needs a match, <c>@</c> a match or a transition, and <c>_</c> takes anything.</summary>
public sealed record Seed
{
    private Seed(string pattern) => Pattern = pattern;

    /// <summary>The letters, written with <c>#@_</c>.</summary>
    public string Pattern { get; }

    /// <summary>The number of letters.</summary>
    public int Span => Pattern.Length;

    /// <summary>The number of <c>#</c> plus half the number of <c>@</c>.</summary>
    public double Weight => Pattern.Count('#') + Pattern.Count('@') / 2.0;

    /// <summary>Reads any usual notation: <c>#</c> <c>1</c>; <c>@</c> <c>T</c>; <c>_</c> <c>-</c> <c>0</c> <c>*</c>.</summary>
    public static Seed Parse(string text)
    {
        var seed = new Seed(string.Concat(text.Trim().Select((letter, i) => letter switch
        {
            '#' or '1' => '#',
            '@' or 'T' => '@',
            '_' or '-' or '0' or '*' => '_',
            _ => throw new SedumException($"seed '{text}': position {i + 1}: '{letter}' is not one of #1 @T _-0*"),
        })));
        return seed.Weight > 0 ? seed : throw new SedumException($"seed '{text}': it has no # or @");
    }

    /// <inheritdoc/>
    public override string ToString() => Pattern;
}
