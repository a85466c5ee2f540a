using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using ConnectFour.Formats.Writing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>Works out all that the page shows, and puts it into the page's template as data. The page only displays.</summary>
internal sealed class ExplorerPage(Input input, Figure figure, RunOptions run)
{
    private const int UsualSlides = 24;

    /// <summary>Each of the two sequences of slides stops growing here, unless a number was asked for.</summary>
    private const int MostCharacters = 5_000_000;
    private const double PageWidth = 760;

    /// <summary>How long a count is tried for, before the page does without. Samples take three times as long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Portion family = input.DecompositionsOf(null);

    public string Write(int decompositions, ulong seed)
    {
        bool isNumberGiven = decompositions > 0;
        int wanted = isNumberGiven ? decompositions : UsualSlides;
        var count = OptionalWork.Try<BigInteger?>(Patience, run, limited => family.Count(limited));
        var samples = count > 0 ? OptionalWork.Try(3 * Patience, run, limited => family.Sample(wanted, seed, limited).ToList()) : null;
        var nodes = input.PartNotation(OutputFormat.Bits, []).DescribeNodes();
        var data = new JsonObject
        {
            ["description"] = Summary(),
            ["count"] = count?.ToString(CultureInfo.InvariantCulture),
            ["seed"] = $"{seed}",
            ["input"] = Svg.Of(figure.Subject.Plain().Framed()),
            ["graph"] = CanonicalGraphSvg(),
            ["nodes"] = new JsonArray([.. nodes.Select(node => JsonValue.Create(node))]),
            ["first"] = Slides(figure.FirstDecompositions(wanted), isNumberGiven),
            ["samples"] = Slides(samples?.Select(input.LargestFirst) ?? [], isNumberGiven),
        };

        // JSON escapes < by default, so no name can close the script element. The data goes in last, to stay as it is.
        return Resource("page.html")
            .Replace("/*style*/", Resource("page.css"), StringComparison.Ordinal)
            .Replace("/*script*/", Resource("page.js"), StringComparison.Ordinal)
            .Replace("/*data*/", data.ToJsonString(), StringComparison.Ordinal);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ExplorerPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private string Summary()
    {
        if (input is StaircaseInput { Staircase: var staircase, Variables: var variables })
        {
            string caption = figure.Caption is null ? "" : $" Here {figure.Caption}.";
            return $"A staircase of {staircase.Size()} cells in {string.Join(", ", variables)}, "
                + $"with parts stacked along {variables[^1]}.{caption}";
        }

        var graph = ((GraphInput)input).Graph;
        string warning = graph.IsStandard ? "" : ", which is not standard";
        return $"A graph of {graph.Names.Length} nodes and {graph.Edges.Length} edges{warning}.";
    }

    /// <summary>Null if there is none, or it is too large.</summary>
    private string? CanonicalGraphSvg()
    {
        if (family.Selection.Graph is null)
        {
            return null;
        }

        var canonical = Conversions.NumberedCanonicalGraph(input);
        return GraphLayout.Fits(canonical) ? Svg.Of(GraphSubject.OfCanonical(canonical).Plain().Framed()) : null;
    }

    private JsonArray Slides(IEnumerable<List<Step>> decompositions, bool takesAll)
    {
        JsonArray slides = [];
        long characters = 0;
        foreach (var steps in decompositions)
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            var slide = new JsonObject
            {
                ["svg"] = Svg.Of(figure.Subject.Equation(steps, isAnimated: true, PageWidth).Framed()),
                ["tikz"] = Tikz.Of(figure.Subject.Equation(steps, isAnimated: false).Framed(), []),
                ["m2"] = ListingOf(steps, OutputFormat.M2),
                ["text"] = ListingOf(steps, OutputFormat.Text).TrimEnd(),
            };
            slides.Add((JsonNode)slide);
            characters += slide.Sum(field => field.Value!.GetValue<string>().Length);
            if (!takesAll && characters >= MostCharacters)
            {
                break;
            }
        }

        return slides;
    }

    /// <summary>A whole listing of just this decomposition.</summary>
    private string ListingOf(List<Step> steps, OutputFormat format)
    {
        var syntax = new ListingSyntax(input, format, []);
        string line = syntax.Lines([steps], family.Selection.Graph!.Words, run).Single();
        return $"{syntax.Header(ListingSyntax.DecompositionsName)}{line}\n{syntax.Footer(ListingSyntax.DecompositionsName)}";
    }
}
