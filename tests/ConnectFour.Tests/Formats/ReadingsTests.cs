namespace ConnectFour.Tests.Formats;

/// <summary>Inputs that are easy to misread. Readings/index.tsv says what may become of each: a count, a note, or a refusal.</summary>
public class ReadingsTests
{
    public static TheoryData<string> Files => [.. Rows().Select(row => row[0])];

    [Theory]
    [MemberData(nameof(Files))]
    public void IsReadRightlyOrRefused(string file)
    {
        string[] row = Rows().Single(row => row[0] == file);
        string[] flags = row[1].Split(' ');
        string Flag(string name) => flags[0] == name ? flags[1] : null;
        var options = new ReadOptions { Ideal = Flag("--ideal"), As = Flag("--as") is { } kind ? Enum.Parse<TableKind>(kind, true) : null };
        List<string> outcomes = [];
        try
        {
            var input = Input.Load(Repository.TestFile($"Readings/{file}"), options);
            var family = Flag("--max-parts") is { } parts
                ? input.Decompositions().WithAtMostParts(long.Parse(parts))
                : input.Decompositions();
            outcomes.AddRange([$"count={family.Count()}", .. input.Notes.Select(note => $"note:{note}")]);
        }
        catch (InputException refusal)
        {
            outcomes.Add($"refuse:{refusal.Message[(refusal.Message.IndexOf(file) + file.Length)..]}");
        }

        Assert.True(row[2].Split('|').Any(expected => outcomes.Exists(outcome => Meets(outcome, expected))), string.Join('\n', outcomes));
    }

    private static bool Meets(string outcome, string expected) => expected.Split(':') switch
    {
        ["note" or "refuse"] => outcome.StartsWith(expected),
        [var kind, var word] => outcome.StartsWith(kind) && outcome.Contains(word, StringComparison.OrdinalIgnoreCase),
        _ => outcome == expected,
    };

    private static IEnumerable<string[]> Rows() =>
        File.ReadLines(Repository.TestFile("Readings/index.tsv")).Skip(1).Select(line => line.Split('\t'));
}
