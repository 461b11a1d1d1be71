namespace Sedum.Alignment;

/// <summary>What a score means in one comparison: E = K * space * exp(-lambda * score).</summary>
/// <param name="Lambda">The scale of gapped scores.</param>
/// <param name="K">The Gumbel prefactor of gapped scores.</param>
/// <param name="SearchSpace">The number of pairs of bases that are compared, over all strands.</param>
public sealed record ScoreStatistics(double Lambda, double K, double SearchSpace)
{
    /// <summary>How many alignments of at least this score unrelated inputs of this size and composition would have.</summary>
    public double EValue(long score) => Math.Exp(Math.Log(K * SearchSpace) - Lambda * score);

    /// <summary>The score in bits, which compares across scorings.</summary>
    public double BitScore(long score) => (Lambda * score - Math.Log(K)) / Math.Log(2);

    /// <summary>The least score whose E-value is at most <paramref name="eValue"/>.</summary>
    public long MinScore(double eValue) =>
        (long)Math.Max(1, Math.Ceiling((Math.Log(K * SearchSpace) - Math.Log(eValue)) / Lambda));
}
