using Sedum.Design;
using Sedum.Seeds;
using Sedum.Sensitivity;

namespace Sedum.Tuning;

/// <summary>Good seeds in a fraction of a second, the same on every machine.</summary>
internal static class QuickDesign
{
    private const int Steps = 4;

    public static SeedFamily Family(double weight, int count, SensitivityOptions question, int threads) =>
        SeedDesigner.Design(Options(weight, count, question, threads) with { Steps = Steps }).Seeds;

    /// <summary>Spans stop at twice the weight: past that, automata grow and real alignments have gaps.</summary>
    public static DesignOptions Options(double weight, int count, SensitivityOptions question, int threads) => new(weight)
    {
        Count = count,
        MaxSpan = (int)Math.Clamp(2 * weight + 3, 1, 64),
        Sensitivity = question,
        Threads = threads,
    };
}
