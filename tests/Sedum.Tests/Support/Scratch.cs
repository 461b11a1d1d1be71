namespace Sedum.Tests.Support;

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("sedum-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Fasta(string name, params (string Name, string Letters)[] records) =>
        Write(name, string.Concat(records.Select(record => $">{record.Name}\n{record.Letters}\n")));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
