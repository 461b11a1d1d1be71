namespace Sedum.Tests;

public class CommandLineTests
{
    [Fact]
    public void NoArgumentsShowHelp() => Assert.Contains("Usage:", Tool.Sedum().Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void AnUnknownCommandIsBadUsage() => Tool.Sedum("frobnicate").Failed(2);
}
