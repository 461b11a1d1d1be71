namespace Sedum.Tests.Support;

/// <summary>Seeded damage to files, for the promise that bad input gives a clear error, never a crash or a hang.</summary>
internal static class Damage
{
    /// <summary>A copy with a byte changed, or a piece dropped, repeated or overwritten, or its end cut off.</summary>
    public static byte[] Damaged(this Random random, byte[] bytes)
    {
        int start = random.Next(bytes.Length), end = Math.Min(bytes.Length, start + random.Next(1, 20));
        return random.Next(6) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start],
                .. Enumerable.Repeat(random.GetItems<byte>([0, 0xFF, (byte)'9'], 1)[0], end - start), .. bytes[end..]],
            4 => [.. bytes[..start], random.GetItems("\n\t >@+;-#0"u8, 1)[0], .. bytes[(start + 1)..]],
            _ => [.. bytes[..start], (byte)(bytes[start] ^ 1 << random.Next(8)), .. bytes[(start + 1)..]],
        };
    }

    /// <summary>Whether reading fails. The only failure allowed is one line that starts with the file's name.</summary>
    public static bool IsRefused(string fileName, Action read)
    {
        try
        {
            read();
            return false;
        }
        catch (SedumException error)
        {
            Assert.StartsWith(fileName + ": ", error.Message, StringComparison.Ordinal);
            Assert.DoesNotContain('\n', error.Message);
            return true;
        }
    }
}
