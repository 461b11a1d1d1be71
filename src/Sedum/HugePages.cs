using System.Runtime.InteropServices;

namespace Sedum;

/// <summary>
/// Asks Linux for 2 MB pages. Filling a fresh array is otherwise mostly page faults, above all in a virtual machine.
/// </summary>
internal static partial class HugePages
{
    private const int PageBytes = 1 << 21;
    private const int UseHugePages = 14;

    /// <summary>A new array with no defined contents.</summary>
    public static T[] Allocate<T>(int count)
        where T : unmanaged => Advise(GC.AllocateUninitializedArray<T>(count));

    /// <summary>Gives the advice for a new array, and returns it. It is only advice, so a refusal is ignored.</summary>
    public static unsafe T[] Advise<T>(T[] array)
        where T : unmanaged
    {
        fixed (T* first = array)
        {
            long start = (long)first + PageBytes - 1 & -PageBytes, end = (long)(first + array.Length) & -PageBytes;
            if (end > start && OperatingSystem.IsLinux())
            {
                _ = MemoryAdvise((nint)start, (nint)(end - start), UseHugePages);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int MemoryAdvise(nint start, nint length, int advice);
}
