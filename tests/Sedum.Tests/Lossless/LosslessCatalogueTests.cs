using Sedum.Lossless;
using Sedum.Seeds;

namespace Sedum.Tests.Lossless;

public class LosslessCatalogueTests
{
    [Theory]
    [InlineData(1, 0, 64)]
    [InlineData(9, 8, 64)]
    [InlineData(20, 1, 64)]
    [InlineData(20, 3, 64)]
    [InlineData(23, 4, 64)]
    [InlineData(30, 2, 64)]
    [InlineData(30, 2, 17)]
    [InlineData(32, 3, 64)]
    [InlineData(32, 4, 64)]
    [InlineData(32, 5, 64)]
    [InlineData(24, 6, 64)]
    [InlineData(64, 3, 30)]
    public void FamiliesAreLosslessAndGrow(int m, int k, int maxSpan)
    {
        IReadOnlyList<SeedFamily> families = LosslessCatalogue.Families(m, k, maxSpan: maxSpan);
        Assert.Single(families[0]);
        Assert.All(families.Zip(families.Skip(1)), pair =>
            Assert.True(pair.First.Count < pair.Second.Count && pair.First[0].Weight < pair.Second[0].Weight));
        Assert.All(families, family =>
        {
            Assert.All(family, seed => Assert.True(seed.Span <= maxSpan && seed.Weight == family[0].Weight));
            Assert.True(BruteForce.IsLossless(family, m, k));
        });
    }
}
