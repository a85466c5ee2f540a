using System.Text;
using System.Text.Json;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Text;
using ConnectFour.Support;

namespace ConnectFour.Tests.Formats;

/// <summary>What users' tools print, as listed in Samples/index.tsv, and what becomes of it when it is saved or damaged.</summary>
public class SampleTests
{
    public static TheoryData<string> Readable => [.. Rows("index.tsv").Select(row => row[0])];

    [Theory]
    [MemberData(nameof(Readable))]
    public void SampleIsRead(string file)
    {
        using var expected = JsonDocument.Parse(Rows("index.tsv").Single(row => row[0] == file)[5]);
        string Each(string key, Func<JsonElement, string> show) =>
            string.Join(' ', expected.RootElement.GetProperty(key).EnumerateArray().Select(show));
        switch (Input.Load(PathOf(file), OptionsOf(file)))
        {
            case StaircaseInput staircase:
                Assert.Equal(Each("variables", name => name.GetString()), string.Join(' ', staircase.Variables));
                Assert.Equal(Each("generators", corner => corner.GetRawText()).Split(' ').Order(),
                    staircase.Staircase.Corners.Select(corner => $"[{string.Join(',', corner)}]").Order());
                break;
            case GraphInput { Graph: var graph }:
                Assert.Equal(Each("nodes", JsonReader.NameOf).Split(' ')
                    .Zip(Each("labels", JsonReader.NameOf).Split(' ').Select(long.Parse)).Order(), graph.Names.Zip(graph.Labels).Order());
                Assert.Equal(
                    Each("edges", edge => $"{JsonReader.NameOf(edge[0])}>{JsonReader.NameOf(edge[1])}").Split(' ').Order(),
                    graph.Edges.Select(edge => $"{graph.Names[edge.Source]}>{graph.Names[edge.Target]}").Order());
                break;
        }
    }

    [Theory]
    [InlineData("4ti2_groebner_negative_entries.gro", "negative exponent")]
    [InlineData("dot_default_after_creation.gv", "'a' and 'b' have no label")]
    [InlineData("dot_display_text_labels.gv", "node 'a' is 'a: 1', not an integer")]
    [InlineData("dot_two_graphs.gv", "two graphs")]
    [InlineData("empty.txt", "no input")]
    [InlineData("frobby_irrdecom_list.4ti2", "9 ideals")]
    [InlineData("latex_ellipsis.tex", "ellipsis")]
    [InlineData("m2_net_first_line_trimmed.txt", "does not line up")]
    [InlineData("m2_polynomial_generators.m2", "initial ideal")]
    [InlineData("m2_two_ideals.m2", "I (line 2) and J (line 3); choose one, as in --ideal")]
    [InlineData("m2_unused_variable.m2", "pure power of z")]
    [InlineData("m2_zero_ideal.txt", "zero ideal is infinite")]
    [InlineData("nx_edgelist_no_labels.txt", "no node labels")]
    [InlineData("nx_label_attribute_lost_integer_nodes.gml", "as weight or use GraphML")]
    [InlineData("nx_undirected.graphml", "undirected")]
    [InlineData("oscar_summary_only.txt", "summary")]
    [InlineData("singular_link.ssi", "serialisation")]
    [InlineData("singular_caret_binds_to_token.sing", "x^2*y^2")]
    public void SampleIsRefused(string file, string cause)
    {
        var error = Assert.Throws<InputException>(() => Input.Load(PathOf($"refuse/{file}")));
        Assert.Contains(cause, error.Message);
        Assert.Contains($"{file}:{error.Line}:{error.Column}: ", error.Message);
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void OrdinaryVariationChangesNothing(string file)
    {
        string text = TextOf(file), expected = Json(Input.Parse(text, OptionsOf(file)));
        byte[][] variants =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text.Replace('\n', '\r'))],
            Encoding.UTF8.GetBytes($"\n\n{text}\n\n"),
            Encoding.UTF8.GetBytes(text.TrimEnd('\n')),
            Encoding.UTF8.GetBytes(text.Replace("\n", "  \n")),
            Encoding.UTF8.GetBytes(file.EndsWith(".graphml") ? text : text.Replace(' ', '\u00A0')),
        ];
        Assert.All(variants, bytes =>
            Assert.Equal(expected, Json(InputReader.Read(SourceText.Decode("variant", new MemoryStream(bytes)), OptionsOf(file)))));
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void DamageGivesAResultOrACleanRefusal(string file) => Damage(TextOf(file), OptionsOf(file));

    [Theory]
    [MemberData(nameof(ReadingsTests.Files), MemberType = typeof(ReadingsTests))]
    public void DamageToAScriptDoesToo(string file) => Damage(File.ReadAllText(Repository.TestFile($"Readings/{file}")), new());

    private static void Damage(string original, ReadOptions options)
    {
        string[] pieces = [.. "()[]{}<>\"'\\,;:=^*+-/_|.#%&$\n\t 019xyzRI\u0001é⁴٣".Select(letter => $"{letter}"),
            "..", "99999999999999999999", "ideal", "->", "1e999", "^[", "\\ud800", "null"];
        var random = new SeededRandom((ulong)original.Length);
        int rounds = int.Parse(Environment.GetEnvironmentVariable("C4_MUTATIONS") ?? "150");
        for (int round = 0; round < rounds; round++)
        {
            string text = original;
            for (int edits = 1 + (int)random.Below(3); edits > 0; edits--)
            {
                int at = (int)random.Below(text.Length + 1), length = (int)random.Below(Math.Min(text.Length - at, 12) + 1);
                text = (int)random.Below(5) switch
                {
                    0 => text.Remove(at, length),
                    1 => text.Insert((int)random.Below(text.Length + 1), text.Substring(at, length)),
                    2 => text[..at],
                    _ => text.Remove(at, Math.Min(length, round % 2)).Insert(at, pieces[(int)random.Below(pieces.Length)]),
                };
            }

            var error = Record.Exception(() =>
                round % 5 > 0 ? Input.Parse(text, options) : Input.ParseEach(text, options).Select(entry => entry.Read()).Last());
            Assert.True(error is null or InputException or LimitExceededException, $"{text}\n{error}");
        }
    }

    internal static string Json(Input input)
    {
        using var text = new StringWriter();
        input.Write(text, OutputFormat.Json);
        return text.ToString();
    }

    private static string PathOf(string file) => Repository.TestFile($"Samples/{file}");

    private static string TextOf(string file) => File.ReadAllText(PathOf(file)).Replace("\r\n", "\n");

    private static IEnumerable<string[]> Rows(string index) => File.ReadLines(PathOf(index)).Skip(1).Select(line => line.Split('\t'));

    private static ReadOptions OptionsOf(string file) =>
        new()
        {
            As = Rows("index.tsv").Single(row =>
            row[0] == file)[3] is { Length: > 0 } flag ? Enum.Parse<TableKind>(flag["--as ".Length..], ignoreCase: true) : null
        };
}
