using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using ConnectFour.Counting;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>Works out all that the page shows, and puts it into the page's template as data. The page only displays.</summary>
internal sealed class ExplorerPage(Input input, Subject subject, string? caption, RunOptions run)
{
    private const int UsualSlides = 24;

    /// <summary>Each of the two sequences of slides stops growing here, unless a number was asked for.</summary>
    private const int MostCharacters = 5_000_000;
    private const double PageWidth = 760;

    /// <summary>How long a count is tried for, before the page does without.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(10);

    public string Write(int decompositions, ulong seed)
    {
        var selection = input.AllDecompositions;
        int wanted = decompositions > 0 ? decompositions : UsualSlides;
        BigInteger? count = Attempt<BigInteger?>(Patience, limited => Counter.Total(selection, limited));
        var samples = count > 0 ? Attempt(3 * Patience, limited => Sampling.Draw(selection, wanted, seed, limited).ToList()) : null;
        var canonical = selection.Graph is null ? null : Pictures.CanonicalGraphOf(input);
        var data = new JsonObject
        {
            ["description"] = Description(),
            ["count"] = count?.ToString(System.Globalization.CultureInfo.InvariantCulture),
            ["seed"] = $"{seed}",
            ["input"] = Svg.Of(Pictures.Framed(subject.Plain())),
            ["graph"] = canonical is not null && GraphLayout.Fits(canonical) ? Svg.Of(Pictures.Framed(Pictures.CanonicalSubject(canonical).Plain())) : null,
            ["nodes"] = new JsonArray([.. input.PartNotation(OutputFormat.Bits, []).DescribeNodes().Select(node => JsonValue.Create(node))]),
            ["first"] = Slides(Pictures.First(input, wanted, run), decompositions > 0),
            ["samples"] = Slides(samples?.Select(parts => Pictures.LargestFirst(input, parts)) ?? [], decompositions > 0),
        };

        // JSON escapes < by default, so no name can close the script element. The data goes in last, to stay as it is.
        return Resource("page.html").Replace("/*style*/", Resource("page.css"), StringComparison.Ordinal).Replace("/*script*/", Resource("page.js"), StringComparison.Ordinal)
            .Replace("/*data*/", data.ToJsonString(), StringComparison.Ordinal);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ExplorerPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private T? Attempt<T>(TimeSpan patience, Func<RunOptions, T> work)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        timeout.CancelAfter(patience);
        try
        {
            return work(run with { CancellationToken = timeout.Token });
        }
        catch (Exception error) when (error is LimitExceededException or OutOfMemoryException or OperationCanceledException && !run.CancellationToken.IsCancellationRequested)
        {
            return default;
        }
    }

    private string Description() => input switch
    {
        StaircaseInput { Staircase: var staircase, Variables: var variables } =>
            $"A staircase of {staircase.Size()} cells in {string.Join(", ", variables)}, with parts stacked along {variables[^1]}.{(caption is null ? "" : $" Here {caption}.")}",
        GraphInput { Graph: var graph } => $"A graph of {graph.Names.Length} nodes and {graph.Edges.Length} edges{(graph.IsStandard ? "" : ", which is not standard")}.",
        _ => "",
    };

    private JsonArray Slides(IEnumerable<List<Step>> decompositions, bool takesAll)
    {
        JsonArray slides = [];
        long characters = 0;
        foreach (var parts in decompositions.TakeWhile(_ => takesAll || characters < MostCharacters))
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            var slide = new JsonObject
            {
                ["svg"] = Svg.Of(Pictures.Framed(subject.Equation(parts, isAnimated: true, PageWidth))),
                ["tikz"] = Tikz.Of(Pictures.Framed(subject.Equation(parts, isAnimated: false)), []),
                ["m2"] = TextOf(parts, OutputFormat.M2),
                ["text"] = TextOf(parts, OutputFormat.Text).TrimEnd(),
            };
            characters += slide.Sum(field => field.Value!.GetValue<string>().Length);
            slides.Add((JsonNode)slide);
        }

        return slides;
    }

    private string TextOf(List<Step> parts, OutputFormat format)
    {
        using var bytes = new MemoryStream();
        new ListingWriter(input, format, []).Write([parts], input.AllDecompositions.Graph!.Words, new StreamSink(bytes), run);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
