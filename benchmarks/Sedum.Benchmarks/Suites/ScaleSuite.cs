using Sedum.Benchmarks.Judging;

namespace Sedum.Benchmarks.Suites;

/// <summary>How time grows with the input, under a memory limit, and what human repeats cost.</summary>
internal static class ScaleSuite
{
    public static void Run(Workbench bench)
    {
        (string name, byte[] letters) = Fasta.Read(bench.Shipped(Genome.HumanX)).GetAt(0);
        string slice = Workbench.PathOf("slice.fa"), output = Workbench.PathOf("scale.paf"), query = bench.Shipped(
            Genome.PKnowlesi);
        Workbench.StartTable(
            "The first megabases of chrX against pknow, `--max-memory 1G`", $"Mb | {Cost.Headings} | alignments", 0);
        foreach (int megabases in new[] { 1, 10, 70 })
        {
            Fasta.Write(slice, [new(name, letters[..Math.Min(letters.Length, megabases * 1_000_000)])]);
            Cost cost = Workbench.Measure($"{Workbench.Sedum} align {slice} {query} --max-memory 1G --quiet -o {output}");
            Workbench.Row($"{megabases} | {cost.Cells} | {File.ReadLines(output).Count():N0}");
        }

        string other = Workbench.PathOf("other-slice.fa");
        Fasta.Write(slice, [new("first", letters[10_000_000..20_000_000])]);
        Fasta.Write(other, [new("second", letters[30_000_000..40_000_000])]);
        Workbench.StartTable("Unmasked chrX, 10-20 Mb against 30-40 Mb, `--one-to-one`", $"{Cost.Headings} | alignments", 0);
        Cost repeats = Workbench.Measure($"{Workbench.Sedum} align {slice} {other} --one-to-one --quiet -o {output}");
        Workbench.Row($"{repeats.Cells} | {File.ReadLines(output).Count():N0}");
    }
}
