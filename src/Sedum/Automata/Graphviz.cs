namespace Sedum.Automata;

/// <summary>Writes an automaton in Graphviz's DOT language.</summary>
internal static class Graphviz
{
    /// <summary>States are labelled with their names, or else their numbers. Transitions to one target share an arrow.</summary>
    public static void Write(TextWriter text, Dfa dfa, string[]? names = null)
    {
        text.WriteLine("digraph automaton {");
        text.WriteLine("  rankdir=LR;");
        text.WriteLine("  start [shape=point];");
        text.WriteLine("  start -> 0;");
        for (int state = 0; state < dfa.States; state++)
        {
            text.WriteLine(
                $"  {state} [label={Quote(names?[state] ?? $"{state}")}{(dfa.Output[state] > 0 ? ", peripheries=2" : "")}];");
            foreach (IGrouping<int, int> arrow in Enumerable.Range(0, dfa.Degree)
                .GroupBy(letter => dfa.Next[state * dfa.Degree + letter]))
            {
                text.WriteLine(
                    $"  {state} -> {arrow.Key} [label={Quote(string.Join(',', arrow.SelectMany(dfa.Classes.Names)))}];");
            }
        }

        text.WriteLine("}");
    }

    private static string Quote(string label) =>
        $"\"{label.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
