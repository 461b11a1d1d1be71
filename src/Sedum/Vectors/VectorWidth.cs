using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sedum.Vectors;

/// <summary>The vector widths that kernels come in. Results never depend on the width.</summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

internal static class VectorWidths
{
    /// <summary>The widest that this processor runs. 128 bits run anywhere, if need be in software.</summary>
    public static VectorWidth Best =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? VectorWidth.Bits512
        : Avx2.IsSupported ? VectorWidth.Bits256
        : VectorWidth.Bits128;

    public static IEnumerable<VectorWidth> Supported => Enum.GetValues<VectorWidth>().Where(width => width <= Best);
}
