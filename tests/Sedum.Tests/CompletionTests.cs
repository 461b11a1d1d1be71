namespace Sedum.Tests;

public class CompletionTests
{
    [Theory]
    [InlineData("sedum mer", "merge")]
    [InlineData("artifacts/sedum merge a.shard --th", "--threads")]
    [InlineData("sedum completion ", "bash fish zsh")]
    [InlineData("sedum merge ", "")]
    [InlineData("sedum merge -o ", "")]
    [InlineData("sedum merge @x \"un", "")]
    public void TheNextWordsAreSuggested(string typed, string expected) =>
        Assert.Equal(expected, string.Join(' ', Tool.Sedum("completion", "bash", "--line", typed).Lines));

    [Theory]
    [InlineData("bash", """
        sedum() { "$0" "$@"; }; eval "$(sedum completion bash)"
        COMP_LINE='sedum merge --qu a.shard' COMP_POINT=16 _sedum; echo "${COMPREPLY[@]}"
        """)]
    [InlineData("zsh", """
        program=$0; sedum() { $program "$@" }; compdef() { }; compadd() { print -l -- ${(P)2} }; eval "$(sedum completion zsh)"
        words=(sedum merge --qu a.shard) CURRENT=3; _sedum
        """)]
    [InlineData("fish", """
        set program $argv[1]; function sedum; $program $argv; end; sedum completion fish | source
        complete --do-complete 'sedum merge --qu'
        """)]
    public void EachShellCompletesAnOption(string shell, string script) =>
        Assert.Equal(["--quiet"], Tool.Run(shell, "-c", script, Tool.Executable).Lines);

    [Fact]
    public void TheVersionIsThatOfTheLibrary() =>
        Assert.Equal(
            [typeof(SedumException).Assembly.GetName().Version!.ToString(3)], Tool.Run(Tool.Executable, "--version").Lines);
}
