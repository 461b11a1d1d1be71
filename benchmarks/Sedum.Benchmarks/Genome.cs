namespace Sedum.Benchmarks;

/// <summary>A genome, in the file that a Debian package ships.</summary>
/// <param name="Name">Its short name in tables.</param>
/// <param name="Package">The Debian package, or null for a file of the checkout.</param>
/// <param name="File">The path, under /usr/share/doc for a package.</param>
internal sealed record Genome(string Name, string? Package, string File)
{
    public static Genome EColi { get; } =
        new("ecoli", "ragout-examples", "ragout/examples/E.Coli/references/MG1655-K12.fasta.gz");

    public static Genome VCholerae { get; } =
        new("vchol", "ragout-examples", "ragout/examples/V.Cholerae/references/O395.fasta.gz");

    public static Genome SAureus { get; } =
        new("saureus", "ragout-examples", "ragout/examples/S.Aureus/references/N315.fasta.gz");

    public static Genome SSuis { get; } = new("ssuis", "abacas-examples", "abacas-examples/SS_SC84.dna.gz");

    public static Genome Klebsiella { get; } = new("kleb", "kleborate-examples", "kleborate/examples/data/NTUH-K2044.fna.xz");

    public static Genome EColi536 { get; } = new("ecoli536", "bowtie-examples", "bowtie/examples/genomes/NC_008253.fna.gz");

    public static Genome PFalciparum { get; } = new("pfal", "smalt-examples", "smalt/test/data/genome_1.fa.gz");

    public static Genome PKnowlesi { get; } = new("pknow", "smalt-examples", "smalt/test/data/cigar_ref.fa.gz");

    public static Genome HumanX { get; } = new("chrX", "smalt-examples", "smalt/test/data/hs37chrXtrunc.fa.gz");
}

/// <summary>Two genomes to compare.</summary>
internal sealed record Pair(Genome Target, Genome Query)
{
    public static Pair[] Bacteria { get; } =
        [new(Genome.SAureus, Genome.SSuis), new(Genome.EColi, Genome.VCholerae), new(Genome.EColi, Genome.Klebsiella)];

    public static Pair Plasmodium { get; } = new(Genome.PFalciparum, Genome.PKnowlesi);

    public static Pair Samples { get; } = new(new("target", null, "samples/target.fa"), new("query", null, "samples/query.fa"));

    public static Pair[] All => [.. Bacteria, Plasmodium, Samples];

    public string Name => this == Samples ? "samples" : $"{Target.Name}-{Query.Name}";
}
