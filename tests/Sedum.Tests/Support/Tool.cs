using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Sedum.Cli;
using Sedum.Cli.Shell;

namespace Sedum.Tests.Support;

/// <summary>Runs sedum, or another program, and keeps what it wrote.</summary>
internal static class Tool
{
    /// <summary>The root of the checkout.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>The executable beside the tests, for what needs a real process: signals, pipes, environment.</summary>
    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, "Sedum.Cli");

    /// <summary>Runs a sedum command in this process.</summary>
    public static ToolResult Sedum(params string[] args) => SedumWithInput([], args);

    public static ToolResult SedumWithInput(byte[] input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        using var terminal = new Terminal(() => new MemoryStream(input), output, () => error);
        int exitCode = CommandLine.Run(args, terminal);
        return new ToolResult(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a program with no shell between.</summary>
    public static ToolResult Run(string program, params string[] args) => Run(new ProcessStartInfo(program, args));

    public static ToolResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new ToolResult(process.ExitCode, output, error.Result);
    }

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Sedum.slnx")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The tests must run in a checkout.");
        }

        return folder;
    }
}

internal sealed record ToolResult(int ExitCode, string Output, string Error)
{
    /// <summary>The lines of standard output of a run that must have succeeded.</summary>
    public string[] Lines => Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The JSON on standard output of a run that must have succeeded.</summary>
    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    public ToolResult Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts the exit code, and one line of error that holds each of the parts.</summary>
    public void Failed(int exitCode, params string[] parts)
    {
        Assert.True(ExitCode == exitCode, $"exit {ExitCode}: {Error}");
        string line = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.DoesNotContain("internal error", line, StringComparison.Ordinal);
        Assert.All(parts, part => Assert.Contains(part, line, StringComparison.Ordinal));
    }
}
