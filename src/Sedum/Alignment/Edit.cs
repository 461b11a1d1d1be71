namespace Sedum.Alignment;

/// <summary>What a run of alignment columns holds.</summary>
public enum EditKind
{
    /// <summary>The same base, one of A, C, G and T, on both sides: CIGAR <c>=</c>.</summary>
    Match,

    /// <summary>Any other two letters: CIGAR <c>X</c>.</summary>
    Mismatch,

    /// <summary>Bases of the query alone: CIGAR <c>I</c>.</summary>
    Insertion,

    /// <summary>Bases of the target alone: CIGAR <c>D</c>.</summary>
    Deletion,
}

/// <summary>A run of columns of one kind.</summary>
public readonly record struct Edit
{
    /// <summary>The longest run that one edit holds. A longer run is several edits in a row.</summary>
    internal const int MaxLength = (1 << 30) - 1;

    private readonly uint bits;

    internal Edit(EditKind kind, int length) => bits = (uint)length << 2 | (uint)kind;

    /// <summary>What the columns hold.</summary>
    public EditKind Kind => (EditKind)(bits & 3);

    /// <summary>The number of columns.</summary>
    public int Length => (int)(bits >> 2);

    internal bool IsGap => Kind >= EditKind.Insertion;

    internal int TargetLength => Kind == EditKind.Insertion ? 0 : Length;

    internal int QueryLength => Kind == EditKind.Deletion ? 0 : Length;

    internal char Letter => "=XID"[(int)Kind];

    /// <summary>The edit as in a CIGAR, such as <c>12=</c>.</summary>
    public override string ToString() => $"{Length}{Letter}";
}
