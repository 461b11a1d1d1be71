using Sedum.Seeds;

namespace Sedum.Automata;

/// <summary>
/// The names &lt;X,t&gt; that the papers give to the states of a subset seed automaton. The builder never writes them out.
/// </summary>
internal static class SeedStates
{
    /// <summary>
    /// The name of each state of the acceptor of these seeds, with one set X for each seed. The final state is &lt;&gt;.
    /// </summary>
    public static string[] Names(Dfa acceptor, IReadOnlyList<Seed> seeds)
    {
        // States are numbered breadth first, so each is met as a target before it is left.
        var pairs = new (int[][]? X, int T)[acceptor.States];
        pairs[0] = ([.. seeds.Select(_ => Array.Empty<int>())], 0);
        for (int edge = 0; edge < acceptor.States * acceptor.Degree; edge++)
        {
            (int[][]? x, int t) = pairs[edge / acceptor.Degree];
            int letter = edge % acceptor.Degree, target = acceptor.Next[edge];
            if (pairs[target].X is null && acceptor.Output[target] == 0)
            {
                int[] Extend(Seed seed, int i) => [.. Enumerable.Range(1, t + 1).Concat(x![i].Select(prefix => prefix + t + 1))
                    .Where(prefix => acceptor.Classes.Accepts(seed.Pattern[prefix - 1], letter))];
                pairs[target] = letter == 0 ? (x, t + 1) : ([.. seeds.Select(Extend)], 0);
            }
        }

        return Array.ConvertAll(pairs, pair => pair.X is null
            ? "<>"
            : $"<{string.Concat(pair.X.Select(set => $"{{{string.Join(',', set)}}},"))}{pair.T}>");
    }
}
