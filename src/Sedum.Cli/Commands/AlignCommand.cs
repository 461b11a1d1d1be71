using System.CommandLine;
using System.Diagnostics;
using Sedum.Alignment;
using Sedum.Cli.Shell;
using Sedum.Formats;
using Sedum.Sequences;
using Sedum.Shards;

namespace Sedum.Cli.Commands;

/// <summary><c>sedum align</c>: the local alignments of two inputs, or the repeats of one.</summary>
internal sealed class AlignCommand(Terminal terminal)
{
    private readonly CommonOptions common = new(terminal);
    private readonly AlignFlags flags = new(terminal);

    private readonly Argument<string> targetPath = new("TARGET")
    {
        Description = "FASTA, FASTQ or 2bit, compressed or not; - for standard input; FILE:NAME:START-END for a region.",
    };

    private readonly Argument<string?> queryPath = new("QUERY")
    {
        Description = "The same. Without it, the target is compared with itself.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> format = Choice.Of<AlignmentFormat>("--format", "The output format [default: paf].");
    private readonly Option<string?> skipped = new("--skipped") { Description = "Write the masked and the too frequent parts of the query as BED.", HelpName = "FILE" };
    private readonly Option<string?> shard = new("--shard") { Description = "Do piece I of N, and write a file for 'sedum merge'.", HelpName = "I/N" };
    private readonly Option<bool> verbose = new("--verbose") { Description = "Give each stage's count and time on standard error." };

    public static Command Create(Terminal terminal) => new AlignCommand(terminal).Create();

    public static void Merge(MergeJob job)
    {
        (AlignmentResult result, AlignmentFormat format) = AlignmentShards.Merge(job.Shards, job.Threads);
        job.Output.Write(stream => AlignmentWriter.Write(result, format, stream));
        AlignSummary.Lines(result).ForEach(job.Summarise);
    }

    private Command Create()
    {
        var command = new Command("align", "Find the local alignments between two genomes, or the repeats within one.")
        {
            targetPath, queryPath, common.Output, format,
        };
        flags.AddTo(command);
        Array.ForEach<Option>([skipped, shard, common.Threads, common.Quiet, verbose], command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        long began = Stopwatch.GetTimestamp();
        AlignOptions options = flags.Get(parsed, common.GetThreads(parsed));
        AlignmentFormat chosen = parsed.GetChoice<AlignmentFormat>(format) ?? AlignmentFormat.Paf;
        Shard? piece = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        if (piece is not null && parsed.GetValue(skipped) is not null)
        {
            throw new OptionException("--skipped needs the whole result, and cannot be given with --shard");
        }

        using OutputFile output = common.OpenOutput(parsed);
        using OutputFile? bed = parsed.GetValue(skipped) is { } path ? OutputFile.Open(path, terminal) : null;
        (SequenceSet target, SequenceSet? query) = Read(parsed, options.Threads);
        AlignmentWriter.CheckNames(chosen, target, query ?? target);
        TimeSpan reading = Stopwatch.GetElapsedTime(began);

        var job = AlignmentJob.Prepare(target, query, options);
        if (piece is { } part)
        {
            List<AlignmentPath> paths = WithProgress(parsed, job, () => job.Find(part));
            output.Write(stream => AlignmentShards.Write(stream, job, chosen, part, paths));
            common.Summarise(parsed, $"shard {part}: {paths.Count:N0} alignments before merging");
            return;
        }

        AlignmentResult result = WithProgress(parsed, job, job.Run);
        long aligned = Stopwatch.GetTimestamp();
        output.Write(stream => AlignmentWriter.Write(result, chosen, stream));
        bed?.Write(stream => SkippedWriter.Write(result.Summary!, stream));
        if (parsed.GetValue(verbose))
        {
            AlignSummary.Stages(job.Counts, reading, Stopwatch.GetElapsedTime(aligned)).ForEach(terminal.Error.WriteLine);
        }

        if (!parsed.GetValue(common.Quiet))
        {
            AlignSummary.Lines(result).ForEach(terminal.Error.WriteLine);
        }
    }

    private T WithProgress<T>(ParseResult parsed, AlignmentJob job, Func<T> work) => common.WithProgress(parsed, progress =>
    {
        job.Progress = progress;
        return work();
    });

    private (SequenceSet Target, SequenceSet? Query) Read(ParseResult parsed, int threads)
    {
        string first = parsed.GetRequiredValue(targetPath);
        string[] paths = parsed.GetValue(queryPath) is { } second ? [first, second] : [first];
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)) is { } unknown)
        {
            throw new OptionException($"unknown option '{unknown}' (see --help)");
        }

        if (paths is ["-", "-"])
        {
            throw new OptionException("only one of the two inputs can be standard input");
        }

        var sets = new SequenceSet?[2];
        Workers.For(paths.Length, threads, i => sets[i] = SequenceSet.Read(paths[i], terminal.OpenInput));
        return (sets[0]!, sets[1]);
    }
}
