using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sedum.Cli.Shell;

/// <summary>
/// Where a result goes. A file is written under a temporary name and renamed by <see cref="Write"/> when it is whole.
/// Open it before the work starts, so that a bad path costs nothing.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly Stream stream;
    private readonly string name;
    private readonly bool ownsStream;
    private readonly (string Temporary, string Final)? rename;

    private OutputFile(Stream stream, string name, bool ownsStream, (string, string)? rename) =>
        (this.stream, this.name, this.ownsStream, this.rename) = (stream, name, ownsStream, rename);

    /// <summary>Opens a path, or standard output for null and <c>-</c>.</summary>
    public static OutputFile Open(string? path, Terminal terminal)
    {
        if (path is null or "-" or "/dev/stdout")
        {
            return new OutputFile(terminal.Output, "standard output", ownsStream: false, rename: null);
        }

        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new SedumException($"'{path}': cannot write: this is not the name of a file");
        }

        try
        {
            if (OpenDevice(path) is { } device)
            {
                return new OutputFile(device, path, ownsStream: true, rename: null);
            }

            string final = File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), true)?.FullName ?? path : path;
            string temporary = $"{final}.{Path.GetRandomFileName()[..8]}.partial";
            var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            terminal.DeleteAtExit(temporary);
            return new OutputFile(file, path, ownsStream: true, (temporary, final));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
    }

    /// <summary>Writes the whole result, and puts the file in place. The stream is not buffered.</summary>
    public void Write(Action<Stream> write)
    {
        try
        {
            write(stream);
            stream.Flush();
            if (rename is var (temporary, final))
            {
                stream.Dispose();
                File.Move(temporary, final, overwrite: true);
            }
        }
        catch (IOException error) when (!Terminal.IsBrokenPipe(error))
        {
            throw CannotWrite(name, error);
        }
    }

    /// <summary>Writes the whole result as UTF-8 text with LF line ends.</summary>
    public void WriteText(Action<TextWriter> write) => Write(output =>
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    /// <summary>Writes the whole result as one JSON object, whose properties <paramref name="write"/> gives.</summary>
    public void WriteJson(Action<Utf8JsonWriter> write) => Write(output =>
    {
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(output, options))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    });

    public void Dispose()
    {
        if (ownsStream)
        {
            stream.Dispose();
        }

        if (rename is var (temporary, _))
        {
            File.Delete(temporary);
        }
    }

    // Devices and pipes must be written in place: a rename would replace them.
    private static FileStream? OpenDevice(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!existing.CanSeek || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }

    private static SedumException CannotWrite(string path, Exception error) => new($"{path}: cannot write: " + error switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message.Split(" : ")[0],
    }, error);
}
