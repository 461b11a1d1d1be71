using System.Text.Json;

namespace Sedum;

/// <summary>A value in one of our JSON files, which knows its place and so can say where a file is wrong.</summary>
internal readonly record struct JsonField(JsonElement Value, string File, string Path)
{
    // Probabilities that were typed with three decimals are rescaled, not refused.
    private const double SumTolerance = 0.002;

    /// <summary>Reads a whole file, and checks that it declares this format and a version up to this one.</summary>
    /// <remarks>A file of another format may hold one of this format as its member <paramref name="embeddedAs"/>.</remarks>
    public static JsonField Parse(string text, string file, string format, int version, string? embeddedAs = null)
    {
        JsonField root;
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            root = new JsonField(JsonElement.Parse(text, options), file, "");
        }
        catch (JsonException error)
        {
            throw SedumException.At(file, (error.LineNumber ?? 0) + 1, string.IsNullOrWhiteSpace(text)
                ? "the file is empty"
                : $"not valid JSON: {error.Message.Split(". ")[0]}");
        }

        root = embeddedAs is not null && root.Optional(embeddedAs) is { Value.ValueKind: JsonValueKind.Object } inner
            ? inner
            : root;
        if (root.Optional("format")?.Text() != format)
        {
            throw root.Error($"expected \"format\": \"{format}\"");
        }

        int given = root["version"].Integer(1, int.MaxValue);
        return given <= version ? root : throw root["version"].Error($"{given} is newer than this Sedum reads ({version})");
    }

    public JsonField this[string name] => Optional(name) ?? throw Error($"\"{name}\" is missing");

    public JsonField? Optional(string name) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value) ? Child(name, value) : null;

    /// <summary>The members of an object, none of which may be given twice.</summary>
    public List<(string Name, JsonField Value)> Members()
    {
        List<(string, JsonField)> members = [];
        HashSet<string> names = [];
        foreach (JsonProperty member in Expect(JsonValueKind.Object, "an object").EnumerateObject())
        {
            string name = Unescaped(() => member.Name);
            members.Add(names.Add(name) ? (name, Child(name, member.Value)) : throw Error($"\"{name}\" is given twice"));
        }

        return members;
    }

    /// <summary>Refuses other members: a misspelt one would otherwise take its default in silence.</summary>
    public void AllowOnly(params string[] names)
    {
        foreach ((string name, JsonField value) in Members())
        {
            if (!names.Contains(name))
            {
                throw value.Error($"unknown; expected one of {string.Join(", ", names)}");
            }
        }
    }

    public JsonField[] Items(int least, int most)
    {
        int count = Expect(JsonValueKind.Array, "a list").GetArrayLength();
        JsonField self = this;
        return count >= least && count <= most
            ? [.. Value.EnumerateArray().Select((item, i) => new JsonField(item, self.File, $"{self.Path}[{i}]"))]
            : throw Error($"expected {(least == most ? $"{least}" : $"{least} to {most}")} items, found {count}");
    }

    public string Text()
    {
        JsonElement text = Expect(JsonValueKind.String, "a string");
        return Unescaped(() => text.GetString()!);
    }

    public double Number(double least, double most) =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out double number) && number >= least && number <= most
            ? number
            : throw Error($"must be from {least} to {most}, not {Value}");

    public int Integer(int least, int most) => Number(least, most) is var number && double.IsInteger(number)
        ? (int)number
        : throw Error($"must be a whole number, not {Value}");

    /// <summary>A list of so many probabilities that add up to 1.</summary>
    public double[] Distribution(int count) => Normalised(Array.ConvertAll(Items(count, count), item => item.Number(0, 1)));

    /// <summary>Probabilities that were read from this field, made to add up to exactly 1 if they nearly do.</summary>
    public double[] Normalised(double[] probabilities, string what = "the probabilities")
    {
        double sum = probabilities.Sum();
        return Math.Abs(sum - 1) <= SumTolerance
            ? Array.ConvertAll(probabilities, p => p / sum)
            : throw Error($"{what} add up to {sum:0.######}, not 1");
    }

    public SedumException Error(string cause) => new(Path.Length == 0 ? $"{File}: {cause}" : $"{File}: {Path}: {cause}");

    // The parser lets an escape for half a character through, and fails only when the string is read.
    private string Unescaped(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error("not valid text");
        }
    }

    private JsonField Child(string name, JsonElement value) => new(value, File, Path.Length == 0 ? name : $"{Path}.{name}");

    private JsonElement Expect(JsonValueKind kind, string what) =>
        Value.ValueKind == kind ? Value : throw Error($"expected {what}");
}
