using Sedum.Automata;
using Sedum.Models;
using Sedum.Seeds;
using Sedum.Sensitivity;

namespace Sedum.Reports;

/// <summary>Sensitivity as line charts.</summary>
internal static class SensitivityCharts
{
    /// <summary>The curves of a sweep, one for each family.</summary>
    public static Chart OfSweep(string title, Sweep sweep, IEnumerable<Evaluation> families) => new(
        title,
        sweep.Axis switch { SweepAxis.Identity => "identity", SweepAxis.Length => "length", _ => "transitions per transversion" },
        "sensitivity",
        [.. families.Select(family => new Curve(family.Seeds.ToString(), [.. sweep.Values.Zip(family.Curve!)]))])
    { YMax = 1 };

    /// <summary>The exact chance of a hit by identity, at three lengths; null if the family's automaton is too large for a quick answer.</summary>
    public static Chart? OfSeeds(SeedFamily seeds)
    {
        int[] lengths = [50, 100, 200], percents = [.. Enumerable.Range(0, 21).Select(i => 50 + 2 * i + i / 2)];
        SensitivityEvaluator At(int percent) =>
            new(new SensitivityOptions { Model = AlignmentModel.Bernoulli(percent / 100.0, (100 - percent) / 200.0), Length = lengths[^1], MaxMemory = 1 << 25 });
        try
        {
            Dfa acceptor = At(percents[0]).Acceptor(seeds);
            double[][] chances = Array.ConvertAll(percents, percent => At(percent).EvaluateAllLengths(acceptor).ToArray());
            return new Chart("Sensitivity of the seeds alone (exact)", "identity, %; no gaps, half of the mismatches are transitions", "chance of a seed hit",
                [.. lengths.Select(length => new Curve($"{length} bases", [.. percents.Select((percent, i) => ((double)percent, chances[i][length]))]))])
            { YMax = 1 };
        }
        catch (TooLargeException)
        {
            return null;
        }
    }
}
