using System.Runtime.ExceptionServices;

namespace Sedum;

/// <summary>Shares numbered pieces of work among threads, each of which owns its scratch state.</summary>
internal static class Workers
{
    /// <summary>Runs <paramref name="work"/> for each piece. The first failure stops the rest and is rethrown as it is.</summary>
    public static void For(int pieces, int threads, Action<int> work) => For(pieces, threads, () => 0, (_, piece) => work(piece));

    /// <summary>Makes two things, side by side if there is a thread for each.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(int threads, Func<TFirst> makeFirst, Func<TSecond> makeSecond)
    {
        (TFirst first, TSecond second) = (default!, default!);
        Action[] pieces = [() => first = makeFirst(), () => second = makeSecond()];
        For(pieces.Length, threads, piece => pieces[piece]());
        return (first, second);
    }

    /// <summary>Runs <paramref name="work"/> for each piece, with one state per thread.</summary>
    /// <returns>The states, in no defined order.</returns>
    public static TState[] For<TState>(int pieces, int threads, Func<TState> createState, Action<TState, int> work)
    {
        var states = new TState[Math.Clamp(threads, 1, Math.Max(1, pieces))];
        ExceptionDispatchInfo? failure = null;
        int next = -1;

        void Work(int worker)
        {
            try
            {
                states[worker] = createState();
                for (int piece; Volatile.Read(ref failure) is null && (piece = Interlocked.Increment(ref next)) < pieces;)
                {
                    work(states[worker], piece);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var others = new Thread[states.Length - 1];
        for (int i = 0; i < others.Length; i++)
        {
            int worker = i + 1;
            others[i] = new Thread(() => Work(worker)) { IsBackground = true };
            others[i].Start();
        }

        Work(0);
        foreach (Thread thread in others)
        {
            thread.Join();
        }

        failure?.Throw();
        return states;
    }
}
