namespace Sedum.Automata;

/// <summary>An exact computation would need more memory than it is allowed.</summary>
public sealed class TooLargeException : SedumException
{
    /// <summary>Creates the error with its one-line message.</summary>
    public TooLargeException(string message)
        : base(message)
    {
    }

    internal static void ThrowIfFull(int states, int maxStates)
    {
        if (states >= maxStates)
        {
            Throw(maxStates);
        }

        static void Throw(int maxStates) => throw new TooLargeException($"the automaton has more than {maxStates:N0} states");
    }
}
