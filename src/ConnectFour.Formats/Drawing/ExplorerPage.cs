using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace ConnectFour.Formats.Drawing;

/// <summary>Works out all that the page shows, and puts it into the page's template as data. The page only displays.</summary>
internal sealed class ExplorerPage(Input input, Slideshow show, RunOptions run)
{
    private const int UsualSlides = 24;

    /// <summary>Each of the two sequences of slides stops growing here, unless a number was asked for.</summary>
    private const int MostCharacters = 5_000_000;
    private const int PageWidth = 760;

    /// <summary>How long a count is tried for, before the page does without. Samples take three times as long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public string Write(int decompositions, ulong seed)
    {
        bool isNumberGiven = decompositions > 0;
        int wanted = isNumberGiven ? decompositions : UsualSlides;
        var count = OptionalWork.Try<BigInteger?>(Patience, run, limited => input.Decompositions().Count(limited));
        var samples = count > 0 ? OptionalWork.Try(3 * Patience, run, limited => show.Sample(wanted, seed, limited).ToList()) : null;
        var data = new JsonObject
        {
            ["description"] = show.Describe(),
            ["count"] = count?.ToString(CultureInfo.InvariantCulture),
            ["seed"] = $"{seed}",
            ["input"] = show.DrawInput(),
            ["graph"] = show.DrawCanonicalGraph(),
            ["nodes"] = new JsonArray([.. show.DescribeNodes().Select(node => JsonValue.Create(node))]),
            ["first"] = Slides(show.InOrder().Take(wanted), isNumberGiven),
            ["samples"] = Slides(samples ?? [], isNumberGiven),
        };

        // JSON escapes < by default, so no name can close the script element. The data goes in last, to stay as it is.
        return Resource("page.html")
            .Replace("/*style*/", Resource("page.css"), StringComparison.Ordinal)
            .Replace("/*script*/", Resource("viewer.js") + Resource("page.js"), StringComparison.Ordinal)
            .Replace("/*data*/", data.ToJsonString(), StringComparison.Ordinal);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ExplorerPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private JsonArray Slides(IEnumerable<Slide> slides, bool takesAll)
    {
        JsonArray held = [];
        long characters = 0;
        foreach (var slide in slides)
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            var texts = new JsonObject
            {
                ["svg"] = slide.ToSvg(PageWidth),
                ["tikz"] = slide.ToTikz(),
                ["m2"] = slide.ToMacaulay2(),
                ["text"] = slide.ToString(),
            };
            held.Add((JsonNode)texts);
            characters += texts.Sum(field => field.Value!.GetValue<string>().Length);
            if (!takesAll && characters >= MostCharacters)
            {
                break;
            }
        }

        return held;
    }
}
