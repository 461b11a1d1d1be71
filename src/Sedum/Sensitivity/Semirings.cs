using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sedum.Sensitivity;

/// <summary>How weights combine: along a path by <see cref="Multiply"/>, and over paths by <see cref="Add"/>.</summary>
internal interface ISemiring<T>
{
    static abstract T Zero { get; }

    static abstract T Add(T left, T right);

    static abstract T Multiply(T left, T right);
}

/// <summary>Ordinary arithmetic: probabilities in doubles, exact counts in integers.</summary>
internal readonly struct SumProduct<T> : ISemiring<T>
    where T : INumberBase<T>
{
    public static T Zero => T.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T left, T right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Multiply(T left, T right) => left * right;
}

/// <summary>The least cost of a path. <see cref="Zero"/> stands for no path.</summary>
internal readonly struct MinPlus : ISemiring<int>
{
    public static int Zero => int.MaxValue / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Add(int left, int right) => Math.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Multiply(int left, int right) => Math.Min(left + right, Zero);
}
