using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Sedum.Vectors;

/// <summary>Hints for memory that is read at random. They change no result, and do nothing where they are not supported.</summary>
internal static unsafe partial class Caches
{
    private const int HugePage = 2 << 20, AdviseHugePages = 14;

    /// <summary>Starts loading the cache line of an address, which need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>An array with no defined contents. On Linux a large one asks for huge pages, which spare page faults and TLB misses.</summary>
    public static ulong[] AllocateLarge(int count)
    {
        ulong[] words = GC.AllocateUninitializedArray<ulong>(count);
        if (OperatingSystem.IsLinux() && count >= HugePage / sizeof(ulong))
        {
            fixed (ulong* first = words)
            {
                nint start = (nint)first & -Environment.SystemPageSize;
                _ = Advise(start, (nint)(first + count) - start, AdviseHugePages);
            }
        }

        return words;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
