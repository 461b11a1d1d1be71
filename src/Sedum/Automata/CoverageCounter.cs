using Sedum.Seeds;

namespace Sedum.Automata;

/// <summary>
/// The counter of coverage, the group size of Noé and Kucherov (2004): each column counts once, with the weight of the heaviest
/// seed letter that a hit lays on it. A state is the hit counter's, and what has been counted of the columns that a hit could
/// still cover.
/// </summary>
internal static class CoverageCounter
{
    /// <summary>The outputs are in thousandths of the weight of <c>#</c>.</summary>
    public const int Unit = 1000;

    public static int UnitsOf(double weight) => (int)Math.Round(weight * Unit);

    public static Dfa Build(IReadOnlyList<Seed> seeds, int maxStates)
    {
        var classes = LetterClasses.Of(seeds);
        int[][] weights =
            [.. seeds.Select(seed => seed.Pattern.Select(letter => UnitsOf(seed.Alphabet.WeightOf(letter))).ToArray())];
        int span = seeds.Max(seed => seed.Span);

        // Both lists in a state are strings, for their equality. Alive holds (seed, length) of each matching prefix;
        // Counted holds the weight counted of each column, the last column first.
        (string Alive, string Counted, int Gain) Step((string Alive, string Counted, int Gain) state, int letter)
        {
            Span<char> counted = stackalloc char[span];
            Span<char> needed = stackalloc char[span];
            state.Counted.CopyTo(counted[1..]);
            var alive = new System.Text.StringBuilder();
            int gain = 0;
            for (int i = -2 * seeds.Count; i < state.Alive.Length; i += 2)
            {
                (int seed, int length) = i < 0 ? (seeds.Count + i / 2, 1) : (state.Alive[i], state.Alive[i + 1] + 1);
                if (!classes.Accepts(seeds[seed].Pattern[length - 1], letter))
                {
                    continue;
                }

                bool isHit = length == seeds[seed].Span;
                Span<char> raised = isHit ? counted : needed;
                for (int back = 0; back < length; back++)
                {
                    int rise = Math.Max(0, weights[seed][length - 1 - back] - raised[back]);
                    raised[back] += (char)rise;
                    gain += isHit ? rise : 0;
                }

                if (!isHit)
                {
                    alive.Append((char)seed).Append((char)length);
                }
            }

            // Forgetting what no prefix could count again keeps the states few.
            for (int back = 0; back < span; back++)
            {
                counted[back] = (char)Math.Min(counted[back], needed[back]);
            }

            return (alive.ToString(), new string(counted.TrimEnd('\0')), gain);
        }

        // These states are several times as large as those of other automata.
        return Dfa.Explore(classes, (Alive: "", Counted: "", Gain: 0), Step, state => state.Gain, maxStates / (2 + span / 16));
    }
}
