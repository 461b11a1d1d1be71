using Sedum.Seeds;

namespace Sedum.Alignment;

/// <summary>The seeds of the presets, at each weight.</summary>
internal static class DefaultSeeds
{
    public const int MinWeight = 7, MaxWeight = 16;

    public static SeedFamily For(AlignPreset preset, int weight)
    {
        weight = Math.Clamp(weight, preset == AlignPreset.Close ? 12 : MinWeight, MaxWeight);
        string[] units = preset switch
        {
            AlignPreset.Close => ["###_#__#_#__##_"],
            AlignPreset.Sensitive => ["##_", "##_#__", "###_#__#_#__##_", "#_##_##____#"],
            _ => ["##_", "##_#__"],
        };
        return new SeedFamily(Array.ConvertAll(units, unit =>
        {
            string pattern = "";
            for (int i = 0, count = 0; count < weight; i++)
            {
                pattern += unit[i % unit.Length];
                count += pattern[i] == '#' ? 1 : 0;
            }

            return new Seed(pattern, SeedAlphabet.Dna);
        }));
    }
}
