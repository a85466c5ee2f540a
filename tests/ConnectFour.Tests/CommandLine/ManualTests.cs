using System.Text.RegularExpressions;

namespace ConnectFour.Tests.CommandLine;

/// <summary>
/// Runs every console block of the manual, in order, and compares what it prints. A command must succeed, unless the page
/// goes on to show its exit code with <c>echo $?</c>.
/// </summary>
public partial class ManualTests : Sandbox
{
    private const string ShowCode = "echo $?";

    public ManualTests() => Directory.CreateDirectory(At("docs"));

    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Repository.At("docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}")
            .Append("README.md")
            .Where(page => Block().IsMatch(File.ReadAllText(Repository.At(page)))),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ExamplesPrintWhatThePageShows(string page)
    {
        var examples = Block().Matches(File.ReadAllText(Repository.At(page)))
            .SelectMany(block => Example().Matches(block.Groups[1].Value))
            .Select(example => (Command: example.Groups[1].Value, Output: example.Groups[2].Value))
            .ToList();
        Assert.NotEmpty(examples);
        foreach (var (at, (command, output)) in examples.Index().Where(example => example.Item.Command != ShowCode))
        {
            var next = examples.ElementAtOrDefault(at + 1);
            int code = next.Command == ShowCode ? int.Parse(next.Output) : 0;
            var result = Shell($"set -e -o pipefail; exec 2>&1; {command}");
            Assert.Equal($"$ {command}\n{output}exit {code}", $"$ {command}\n{result.Output}exit {result.Code}");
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
