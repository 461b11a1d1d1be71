using Sedum.Papers;

if (args is not [var folder, .. var parts] || args.Any(arg => arg.StartsWith('-')))
{
    Console.Error.WriteLine(
        "usage: scripts/paper-tables [PART...]; recomputes the tables and figures whose names hold a PART, or all");
    return 2;
}

Directory.CreateDirectory(folder);
IEnumerable<(string Name, IEnumerable<string> Rows)> all =
    [.. PaperFigures.All, .. PaperTables.All, ("framework-tables-2-to-5", BestSeeds.Rows())];
foreach ((string name, IEnumerable<string> rows) in all.Where(table => parts.Length == 0 || parts.Any(table.Name.Contains)))
{
    string path = Path.Combine(folder, $"{name}.tsv");
    File.WriteAllLines(path, rows);
    Console.WriteLine($"\n{path}\n{File.ReadAllText(path).TrimEnd()}");
}

return 0;
