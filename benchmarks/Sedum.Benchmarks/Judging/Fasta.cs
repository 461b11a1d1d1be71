using System.Diagnostics;
using System.Text;

namespace Sedum.Benchmarks.Judging;

/// <summary>Clean FASTA files as upper-case letters by record name.</summary>
internal static class Fasta
{
    public static OrderedDictionary<string, byte[]> Read(string path)
    {
        var records = new OrderedDictionary<string, byte[]>();
        foreach (string record in ("\n" + ReadText(path)).Split("\n>").Skip(1))
        {
            string[] headerAndLetters = record.Split('\n', 2);
            string letters = string.Concat(headerAndLetters.ElementAtOrDefault(1)?.Split() ?? []);
            records.Add(headerAndLetters[0].Trim().Split()[0], Encoding.ASCII.GetBytes(letters.ToUpperInvariant()));
        }

        return records;
    }

    public static void Write(string path, IEnumerable<KeyValuePair<string, byte[]>> records)
    {
        string partial = path + ".partial";
        File.WriteAllLines(partial, records.SelectMany(record => record.Value.Chunk(80).Select(Encoding.ASCII.GetString).Prepend($">{record.Key}")));
        File.Move(partial, path, overwrite: true);
    }

    private static string ReadText(string path)
    {
        string? program = Path.GetExtension(path) switch { ".gz" => "gzip", ".xz" => "xz", _ => null };
        if (program is null)
        {
            return File.ReadAllText(path);
        }

        using Process process =
            Process.Start(new ProcessStartInfo(program, ["-dc", "--", path]) { RedirectStandardOutput = true })!;
        string text = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? text : throw new IOException($"{path}: {program} cannot read it");
    }
}
