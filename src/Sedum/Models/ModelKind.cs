namespace Sedum.Models;

/// <summary>The kinds of model that can be trained and stored.</summary>
public enum ModelKind
{
    /// <summary>Independent columns.</summary>
    Bernoulli,

    /// <summary>Columns that depend on the few before them.</summary>
    Markov,

    /// <summary>Independent columns, with their own probabilities at each codon position (DT1).</summary>
    CodonPosition,

    /// <summary>Independent codons (DT2).</summary>
    Codon,

    /// <summary>Codons at hidden levels of conservation (NT).</summary>
    CodonHmm,

    /// <summary>A hidden Markov model that writes one column per step.</summary>
    Hmm,
}
