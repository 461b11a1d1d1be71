using System.Collections;

namespace Sedum.Seeds;

/// <summary>Seeds that are used together: the family hits where any of them does.</summary>
public sealed class SeedFamily : IReadOnlyList<Seed>
{
    private readonly Seed[] seeds;

    /// <summary>Creates a family of at least one seed.</summary>
    public SeedFamily(params IEnumerable<Seed> seeds)
    {
        this.seeds = [.. seeds];
        if (this.seeds.Length == 0)
        {
            throw new SedumException("a seed family needs at least one seed");
        }

        if (Array.Exists(this.seeds, seed => seed.Alphabet != Alphabet))
        {
            throw new SedumException("the seeds of a family must share one alphabet");
        }
    }

    /// <summary>The alphabet of all the seeds.</summary>
    public SeedAlphabet Alphabet => seeds[0].Alphabet;

    /// <inheritdoc/>
    public int Count => seeds.Length;

    /// <inheritdoc/>
    public Seed this[int index] => seeds[index];

    /// <summary>Reads seeds, or names from the <see cref="SeedCatalogue"/>, given apart, separated by commas, or both.</summary>
    public static SeedFamily Parse(params IEnumerable<string> texts) => new(texts
        .SelectMany(text => text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        .SelectMany(SeedCatalogue.Resolve));

    /// <summary>The same, over any alphabet.</summary>
    public static SeedFamily Parse(SeedAlphabet alphabet, params IEnumerable<string> texts) => alphabet == SeedAlphabet.Dna
        ? Parse(texts)
        : new(string.Join(',', texts).Split(',', StringSplitOptions.RemoveEmptyEntries).Select(text => Seed.Parse(text, alphabet)));

    /// <inheritdoc/>
    public IEnumerator<Seed> GetEnumerator() => ((IEnumerable<Seed>)seeds).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The seeds, separated by commas.</summary>
    public override string ToString() => string.Join(',', seeds);
}
