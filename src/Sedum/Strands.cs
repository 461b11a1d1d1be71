namespace Sedum;

/// <summary>The strands to look at.</summary>
public enum Strands
{
    /// <summary>The sequence as it is given, and its reverse complement.</summary>
    Both,

    /// <summary>The sequence as it is given.</summary>
    Forward,

    /// <summary>Its reverse complement.</summary>
    Reverse,
}
