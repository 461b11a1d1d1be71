namespace Sedum.Sequences;

/// <summary>One named sequence of a <see cref="SequenceSet"/>.</summary>
public sealed class SequenceRecord
{
    internal SequenceRecord(int index, string name, long length, long offset, long regionStart, long regionEnd)
    {
        Index = index;
        Name = name;
        Length = length;
        Offset = offset;
        RegionStart = regionStart;
        RegionEnd = regionEnd;
    }

    /// <summary>The record's place in its set, from 0.</summary>
    public int Index { get; }

    /// <summary>The header up to its first blank.</summary>
    public string Name { get; }

    /// <summary>The number of letters in the whole record, also when only a region of it is in use.</summary>
    public long Length { get; }

    /// <summary>Base b of the record is at position Offset + b of the packed DNA. Negative values occur with regions.</summary>
    internal long Offset { get; }

    /// <summary>The first base that is stored: 0, unless a region was asked for.</summary>
    internal long RegionStart { get; }

    /// <summary>The end of the stored bases: <see cref="Length"/>, unless a region was asked for.</summary>
    internal long RegionEnd { get; }

    /// <summary>Where the stored bases start in the packed DNA.</summary>
    internal long PackedStart => Offset + RegionStart;

    /// <summary>Where the stored bases end in the packed DNA.</summary>
    internal long PackedEnd => Offset + RegionEnd;
}
