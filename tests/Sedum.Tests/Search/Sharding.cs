namespace Sedum.Tests.Search;

internal static class Sharding
{
    public static void AssertMergeEqualsOneRun(Scratch scratch, params string[] command)
    {
        string whole = Tool.Sedum(command).Succeeded().Output;
        Assert.NotEmpty(whole);
        foreach (int count in new[] { 1, 3, 16 })
        {
            string[] files = [.. Enumerable.Range(1, count).Select(number => scratch.PathOf($"{number}.shard"))];
            for (int i = 0; i < count; i++)
            {
                Tool.Sedum([.. command, "--shard", $"{i + 1}/{count}", "--threads", $"{1 + i % 3}", "-o", files[i]]).Succeeded();
            }

            Assert.Equal(whole, Tool.Sedum(["merge", .. files.Reverse()]).Succeeded().Output);
        }
    }
}
