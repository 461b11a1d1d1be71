using Sedum.Benchmarks.Judging;

namespace Sedum.Benchmarks.Suites;

/// <summary>What tuned seeds gain, and what tuning costs. The time of a tuned run includes its tuning.</summary>
internal static class TuningSuite
{
    public static void Run(Workbench bench)
    {
        string[][] contests =
        [
            ["--seed '###_#__#_#__##_###'", "--seed '##_##_##_##_##_#'", "--tune --weight 11 --count 1"],
            ["--preset default", "--tune"],
        ];
        Workbench.StartTable("Tuned seeds, one thread", "pair | options | covered | gain | CPU s", labels: 2);
        foreach (Pair pair in bench.PairsOr([.. Pair.Bacteria, Pair.Plasmodium]))
        {
            Judge judge = bench.JudgeOf(pair);
            foreach (string[] contest in contests)
            {
                double? first = null;
                foreach (string options in contest)
                {
                    string output = Workbench.PathOf("tuning.paf");
                    Cost cost = Workbench.MeasureOnce($"{bench.Align(pair)} {options} --threads 1 -o {output}");
                    long covered = judge.Score(PeerFormats.Paf(File.ReadLines(output))).Covered;
                    string gain = first is null ? "" : $"{Math.Round(covered / first.Value - 1, 4):+0.00%;-0.00%;0.00%}";
                    first ??= covered;
                    Workbench.Row($"{pair.Name} | `{options}` | {covered:N0} | {gain} | {cost.CpuSeconds:F1}");
                }
            }
        }
    }
}
