using Sedum.Models;

namespace Sedum.Design;

/// <summary>
/// A cheap estimate of what replacing one seed does to a family, which spares most exact evaluations. Its unit is roughly the
/// whole worth of one seed. A guide belongs to one thread.
/// </summary>
internal abstract class Guide
{
    /// <summary>The work of one <see cref="Allows"/>.</summary>
    public abstract double WorkPerMove { get; }

    /// <summary>The family that is being changed, in place.</summary>
    public SeedBits[] Family { get; private set; } = [];

    /// <summary>The member that moves replace.</summary>
    protected int Member { get; private set; }

    public virtual void Begin(SeedBits[] family, Tactics tactics) => Family = family;

    public virtual void Focus(int member) => Member = member;

    /// <summary>Whether the seed, in place of the member in focus, would lose less than the allowance.</summary>
    public abstract bool Allows(SeedBits seed, double allowance);

    /// <summary>Puts in the seed that was allowed last.</summary>
    public virtual void Commit(SeedBits seed) => Family[Member] = seed;
}

/// <summary>The settings of an annealing run. The best ones differ from problem to problem, so they evolve with the families.</summary>
/// <param name="Sharpness">How steeply an overlap is punished: by identity ^ -(sharpness * shared weight).</param>
/// <param name="SpanCost">The price of a longer seed, which has fewer places to hit.</param>
/// <param name="Heat">The first temperature.</param>
/// <param name="Sampled">Whether sampled alignments guide the run instead of overlaps.</param>
internal readonly record struct Tactics(double Sharpness, double SpanCost, double Heat, bool Sampled)
{
    public Tactics Vary(RandomStream random, double spread)
    {
        double Near(double value, double scale, double least, double most) =>
            Math.Clamp(value * Math.Exp(scale * spread * 2 * (random.NextDouble() - random.NextDouble())), least, most);
        return new(Near(Sharpness, 0.7, 0.3, 6), Near(SpanCost, 1, 0.1, 20), Near(Heat, 2, 1e-4, 0.05), Sampled);
    }
}
