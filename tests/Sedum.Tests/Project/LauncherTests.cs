namespace Sedum.Tests.Project;

/// <summary>The builds behind artifacts/sedum, and the choice among them that packaging/launcher.sh makes.</summary>
public sealed class LauncherTests : IDisposable
{
    private readonly Workplace place = new();

    public void Dispose() => place.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    public void EveryBuildGivesTheSameAlignments(string environment) => Assert.Equal(
        Tool.Sedum("align", place.Files.PathOf("samples/target.fa"), place.Files.PathOf("samples/query.fa")).Lines,
        place.Run($"{environment} sedum align samples/target.fa samples/query.fa").Lines);

    [Theory]
    [InlineData("sse2 avx2 avx512f avx512vbmi", "", "native/avx512")]
    [InlineData("sse2 avx2 avx512f avx512_vbmi2", "", "native/avx2")]
    [InlineData("sse2 avx", "", "app")]
    [InlineData("avx2 avx512vbmi", "DOTNET_EnableAVX512=0", "native/avx2")]
    [InlineData("avx2 avx512vbmi", "DOTNET_EnableAVX2=0", "app")]
    [InlineData("avx2 avx512vbmi", "DOTNET_EnableHWIntrinsic=0", "app")]
    [InlineData("avx2 avx512vbmi", "DOTNET_EnableDiagnostics=0", "native/avx512")]
    [InlineData("avx2 avx512vbmi", "rm -r 'my home/native';", "app")]
    public void TheFastestBuildThatCanRunIsStarted(string flags, string before, string build)
    {
        place.Files.Write("cpuinfo", $"processor\t: 0\nflags\t\t: {flags}\n");

        ToolResult result = place.Run($$"""
            unset "${!DOTNET_Enable@}" DOTNET_PreferredVectorBitWidth
            for build in app native/avx2 native/avx512; do
              printf '#!/bin/sh\necho %s "$#" "$2"\n' $build | install -D /dev/stdin "my home/$build/Sedum.Cli"
            done
            sed 's|/proc/cpuinfo|cpuinfo|' '{{Tool.Root}}/packaging/launcher.sh' | install /dev/stdin 'my home/sedum'
            ln -s 'my home/sedum' link
            {{before}} ./link one 'two  *'
            """);

        Assert.Equal([$"{build} 2 two  *"], result.Lines);
    }
}
