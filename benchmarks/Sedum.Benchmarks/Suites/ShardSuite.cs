namespace Sedum.Benchmarks.Suites;

/// <summary>What cutting a job into shards costs, and that it changes nothing.</summary>
internal static class ShardSuite
{
    public static void Run(Workbench bench)
    {
        foreach (Pair pair in bench.PairsOr(Pair.Plasmodium))
        {
            string align = $"{bench.Align(pair)} --threads 1", whole = Workbench.PathOf("whole.paf"), merged = Workbench.PathOf(
                "merged.paf");
            Cost single = Workbench.MeasureOnce($"{align} -o {whole}");
            Workbench.StartTable(
                $"Shards of {pair.Name}", "shards | CPU s in all | times one run | slowest shard s | merge s | peak MB");
            Workbench.Row($"one run | {single.CpuSeconds:F2} | 1.00 | | | {single.PeakMegabytes:F0}");
            foreach (int count in new[] { 3, 16 })
            {
                string[] files = [.. Enumerable.Range(1, count).Select(number => Workbench.PathOf($"{number}.shard"))];
                Cost[] shards =
                    [.. files.Select((file, i) => Workbench.MeasureOnce($"{align} --shard {i + 1}/{count} -o {file}"))];
                Cost merge = Workbench.MeasureOnce(
                    $"{Workbench.Sedum} merge {string.Join(' ', files)} --threads 1 --quiet -o {merged}");
                Workbench.Shell($"cmp {whole} {merged}");

                double total = shards.Sum(shard => shard.CpuSeconds) + merge.CpuSeconds;
                Workbench.Row($"{count} | {total:F2} | {total / single.CpuSeconds:F2} | {shards.Max(shard => shard.CpuSeconds):F2}"
                    + $" | {merge.CpuSeconds:F2} | {shards.Append(merge).Max(cost => cost.PeakMegabytes):F0}");
            }
        }
    }
}
