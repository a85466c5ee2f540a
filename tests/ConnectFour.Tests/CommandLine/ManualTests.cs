using System.Text.RegularExpressions;

namespace ConnectFour.Tests.CommandLine;

/// <summary>Runs every console block of the manual, in order, and compares what it prints.</summary>
public partial class ManualTests : Sandbox
{
    public ManualTests() => Directory.CreateDirectory(At("docs"));

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Repository.At("docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}").Append("README.md")
        .Where(page => Block().IsMatch(File.ReadAllText(Repository.At(page))))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ExamplesPrintWhatThePageShows(string page)
    {
        var examples = Block().Matches(File.ReadAllText(Repository.At(page))).SelectMany(block => Example().Matches(block.Groups[1].Value)).ToList();
        Assert.NotEmpty(examples);
        foreach (var example in examples)
        {
            Assert.Equal(example.Value, $"$ {example.Groups[1]}\n{Shell($"exec 2>&1; {example.Groups[1]}").Output}");
        }
    }

    [Fact]
    public void ReadmePictureIsWhatItsCommandDraws()
    {
        Shell(File.ReadLines(Repository.At("README.md")).Single(line => line.StartsWith("$ c4 draw"))[2..]).Ok();
        Assert.Equal(File.ReadAllText(Repository.At("docs/decompositions.svg")), Read("docs/decompositions.svg"));
    }

    [GeneratedRegex(@"^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\$ (.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();
}
