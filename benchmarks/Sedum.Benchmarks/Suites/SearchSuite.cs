using System.Globalization;

namespace Sedum.Benchmarks.Suites;

/// <summary>
/// search beside Bowtie and SeqKit, whose hits must be the same, and unique beside known counts.
/// </summary>
internal static class SearchSuite
{
    private const int PaperBases = 42_845_242;

    private static string Output => Workbench.PathOf("search.bed");

    private static string PeerOutput => Workbench.PathOf("search-peer.txt");

    public static void Search(Workbench bench)
    {
        bench.Install("bowtie");
        bench.Install("seqkit");
        Workbench.StartTable("Search, one thread", $"job | tool | hits | {Cost.Headings} | CPU, times Sedum's", labels: 2);
        string ecoli = bench.Plain(Genome.EColi), index = Workbench.PathOf("bowtie-index");
        string patterns = Workbench.PathOf("patterns.fa"), source = FirstRecord(bench, Genome.EColi536);
        File.WriteAllLines(patterns, Enumerable.Range(0, 100_000).Select(i => $">p{i}\n{source.AsSpan(49 * i, 32)}"));
        foreach (int k in new[] { 3, 2 })
        {
            Compare(
                $"100,000 32-mers in ecoli, k = {k}",
                $"{ecoli} --patterns {patterns} -k {k}",
                ("Bowtie, with indexing",
                    $"bowtie-build -q {ecoli} {index} && bowtie --quiet -f -v {k} -a -x {index} {patterns}"),
                cells => $"{cells[2]} {cells[3]} {cells[0]} {cells[1]}");
        }

        string chrX = bench.Plain(Genome.HumanX);
        (string, int, string)[] motifs = [("RRGGGNNNNANYATGNNWNNNNNB", 0, "-d -i"), ("GAGTCCGAGCAGAAGAAGAA", 3, "-m 3")];
        foreach ((string pattern, int k, string flags) in motifs)
        {
            Compare(
                $"`{pattern}` in chrX, k = {k}",
                $"{chrX} --pattern {pattern} -k {k}",
                ("SeqKit", $"seqkit locate -j 1 --bed {flags} -p {pattern} {chrX}"),
                Site);
        }
    }

    public static void Unique(Workbench bench)
    {
        Workbench.StartTable("Unique windows", $"input | m, k | threads | unique windows | {Cost.Headings}", labels: 2);
        string ecoli = bench.Plain(Genome.EColi), human = Workbench.PathOf("chrX-part.fa");
        File.WriteAllLines(human, [">chrX", FirstRecord(bench, Genome.HumanX)[..PaperBases]]);
        (string Name, string Path, int M, int K, int Threads, long? Known)[] jobs =
        [
            ("ecoli", ecoli, 30, 2, 1, 4_489_618),
            ("ecoli", ecoli, 32, 4, 1, 4_458_095),
            ("ecoli", ecoli, 32, 5, 1, 4_428_834),
            ("first 42.8 Mb of chrX", human, 32, 5, 2, null),
        ];
        foreach ((string name, string path, int m, int k, int threads, long? known) in jobs)
        {
            Cost cost =
                Workbench.Measure($"{Workbench.Sedum} unique {path} -m {m} -k {k} --threads {threads} --quiet -o {Output}");
            long windows = Cells(Output).Sum(
                cells => long.Parse(cells[2], CultureInfo.InvariantCulture) - long.Parse(cells[1], CultureInfo.InvariantCulture));
            Workbench.Row(windows == (known ?? windows)
                ? $"{name} | {m}, {k} | {threads} | {windows:N0} | {cost.Cells}"
                : throw new InvalidDataException($"{name} ({m},{k}): {windows} unique windows, not {known}"));
        }
    }

    private static void Compare(string job, string arguments, (string Name, string Command) peer, Func<string[], string> peerSite)
    {
        Cost ours = Workbench.Measure($"{Workbench.Sedum} search {arguments} --threads 1 --quiet -o {Output}");
        Cost theirs = Workbench.Measure($"{peer.Command} > {PeerOutput}");
        string[] sites = [.. Cells(Output).Select(Site).Order()], peerSites = [.. Cells(PeerOutput).Select(peerSite).Order()];
        if (!sites.SequenceEqual(peerSites))
        {
            throw new InvalidDataException($"{job}: the hits in {Output} are not those of {peer.Name} in {PeerOutput}");
        }

        Workbench.Row($"{job} | Sedum | {sites.Length:N0} | {ours.Cells} | 1");
        Workbench.Row($" | {peer.Name} | {peerSites.Length:N0} | {theirs.Cells} | {theirs.CpuSeconds / ours.CpuSeconds:F0}");
    }

    // The record, start, pattern and strand of a BED line.
    private static string Site(string[] cells) => $"{cells[0]} {cells[1]} {cells[3]} {cells[5]}";

    private static IEnumerable<string[]> Cells(string path) => File.ReadLines(path).Select(line => line.Split('\t'));

    private static string FirstRecord(Workbench bench, Genome genome) =>
        string.Concat(File.ReadLines(bench.Plain(genome)).Skip(1).TakeWhile(line => !line.StartsWith('>')));
}
