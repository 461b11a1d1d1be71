namespace Sedum.Models;

/// <summary>One generator for each piece of a simulation, so that its result does not depend on which thread ran a piece.</summary>
internal static class RandomStreams
{
    /// <summary>Generators with neighbouring seeds are correlated, so the two numbers are mixed first.</summary>
    public static Random Of(int seed, int piece)
    {
        ulong mixed = ((ulong)(uint)seed << 32 | (uint)piece) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return new Random((int)(mixed >> 33));
    }
}
