using Sedum.Sequences;

namespace Sedum.Alignment;

/// <summary>The alignments of one run, with what is needed to write and judge them.</summary>
/// <param name="Target">The target sequences.</param>
/// <param name="Query">The query sequences; the target itself in a self-comparison.</param>
/// <param name="Scoring">The scores that were used.</param>
/// <param name="Statistics">What the scores mean.</param>
/// <param name="Alignments">The alignments, by query record, then query start, then target position.</param>
public sealed record AlignmentResult(
    SequenceSet Target,
    SequenceSet Query,
    Scoring Scoring,
    ScoreStatistics Statistics,
    IReadOnlyList<LocalAlignment> Alignments)
{
    /// <summary>How the aligner came to the result; null if the alignments were read from a file.</summary>
    public AlignmentSummary? Summary { get; init; }
}
