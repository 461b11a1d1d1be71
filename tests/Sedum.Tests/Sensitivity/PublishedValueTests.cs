using Sedum.Automata;
using Sedum.Seeds;
using Sedum.Sensitivity;

namespace Sedum.Tests.Sensitivity;

public class PublishedValueTests
{
    [Theory]
    [InlineData("###########", 0.300195755, 12, 12)]
    [InlineData("###_#__#_#__##_###", 0.467122054, 279, 255)]
    [InlineData("##_##___##_#_###", 0.595740384, 151, 136)]
    [InlineData("##_##_#_#___###", 0.729155948, 137, 119)]
    [InlineData("##_@#__#_#_@###", 0.737452809, 289, 252)]
    [InlineData("#@#_##_###", 0.892335071, 43, 38)]
    public void SeedsHaveTheirKnownSensitivityAndStates(string seed, double sensitivity, int states, int minimal)
    {
        var family = SeedFamily.Parse(seed);
        Assert.Equal(sensitivity, new SensitivityEvaluator(new SensitivityOptions()).Evaluate(family), 1e-9);
        Assert.Equal(states, new SeedAutomatonBuilder().Acceptor(family).States);
        Assert.True(minimal <= states);
    }

    [Fact]
    public void LosslessFiguresHold()
    {
        var analysis = new MismatchAnalysis();
        var family = SeedFamily.Parse("####_##");
        Dfa acceptor = new SeedAutomatonBuilder().Acceptor(family);
        Assert.Equal([0, 0, 1], analysis.CountWords(acceptor, 15, 2, accepted: false));
        Assert.Equal(2, analysis.CountWords(acceptor, 19, 3, accepted: false)[3]);
        Assert.Equal(3, analysis.LeastMismatchesToMiss(acceptor, 16));
        Assert.Equal([9, 3, 0], analysis.LeastHits(new SeedAutomatonBuilder().HitCounter(family), 15, 2));
    }

    [Fact]
    public void TheMotifHasItsStates() =>
        Assert.Equal([138, 139, 87_617], Enum.GetValues<MotifText>().Select(text => MotifAutomaton.Acceptor(["RRGGGNNNNANYATGNNWNNNNNB"], text).States));
}
