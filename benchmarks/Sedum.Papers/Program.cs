using Sedum.Papers;

if (args is not [var folder] || folder.StartsWith('-'))
{
    Console.Error.WriteLine("usage: Sedum.Papers FOLDER; writes the tables and figures of the papers there, as TSV");
    return 2;
}

Directory.CreateDirectory(folder);
foreach ((string name, IEnumerable<string> rows) in PaperTables.All.Concat(PaperFigures.All))
{
    string path = Path.Combine(folder, $"{name}.tsv");
    File.WriteAllLines(path, rows);
    Console.WriteLine($"\n{path}\n{File.ReadAllText(path).TrimEnd()}");
}

return 0;
