using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Sedum.Vectors;

/// <summary>A hint for memory that is read at random. It does nothing where it is not supported.</summary>
internal static class Cache
{
    /// <summary>Starts loading the cache line of an address, which need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
