using System.Diagnostics;

namespace Sedum.Tests.Project;

/// <summary>
/// A scratch folder that looks like the root of a built checkout, with <c>sedum</c> on the path. Under scripts/test that is
/// the command as users get it, native builds included; under a bare <c>dotnet test</c>, the one beside the tests.
/// </summary>
internal sealed class Workplace : IDisposable
{
    public Workplace()
    {
        Directory.CreateDirectory(Files.PathOf("artifacts"));
        File.CreateSymbolicLink(
            Files.PathOf("artifacts/sedum"), Environment.GetEnvironmentVariable("SEDUM_SHIPPED") ?? Tool.Executable);
        foreach (string folder in new[] { "samples", "workflow" })
        {
            Tool.Run("cp", "-r", Path.Combine(Tool.Root, folder), Files.Folder).Succeeded();
        }
    }

    public Scratch Files { get; } = new();

    /// <summary>Runs a bash script there, which stops at the first command that fails.</summary>
    public ToolResult Run(string script) => Tool.Run(new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", script])
    {
        WorkingDirectory = Files.Folder,
        Environment = { ["PATH"] = $"{Files.PathOf("artifacts")}:{Environment.GetEnvironmentVariable("PATH")}" },
    });

    public void Dispose() => Files.Dispose();
}
