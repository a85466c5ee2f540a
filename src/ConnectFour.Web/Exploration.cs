using System.Text.Json.Nodes;
using ConnectFour.Formats;

namespace ConnectFour.Web;

/// <summary>One input, and the answers to the page's questions about it. Each worker is asked only some, so all is lazy.</summary>
internal sealed class Exploration(Source source, RunOptions run)
{
    /// <summary>That of a page from <c>c4 draw</c>. The playground names it under each sample.</summary>
    private const ulong Seed = 1;

    /// <summary>The side of the room in builder.js at its largest.</summary>
    private const int LongestBuiltSide = 12;

    private readonly Input input = source.Read();

    public Source Source => source;

    private Slideshow Show => field ??= new(input, run);

    private SlideHistory InOrder => field ??= new(Show.InOrder());

    private SlideHistory Samples => field ??= new(Show.Sample(int.MaxValue, Seed));

    public JsonObject Reading()
    {
        var staircase = input as StaircaseInput;
        string? whyNotStandard = (input as GraphInput)?.WhyNotStandard();
        return new()
        {
            ["readAs"] = input.ReadAs,
            ["notes"] = ArrayOf(whyNotStandard is null ? input.Notes : [.. input.Notes, $"{whyNotStandard}, so it has no decomposition"]),
            ["isStandard"] = whyNotStandard is null,
            ["variables"] = staircase is null ? null : ArrayOf(staircase.Variables),
            ["heights"] = staircase is null ? null : HeightsToBuildOn(staircase.Staircase),
        };
    }

    public JsonObject Overview() => new()
    {
        ["description"] = Show.Describe(),
        ["input"] = Show.DrawInput(),
        ["nodes"] = ArrayOf(Show.DescribeNodes()),
    };

    public string? CanonicalGraph() => Show.DrawCanonicalGraph();

    public string CountDecompositions() => $"{input.Decompositions().Count(run)}";

    public string CountGames() => $"{((StaircaseInput)input).Staircase.Games().Count(run)}";

    public JsonObject? SlideAt(int place, int width) =>
        InOrder.At(place) is { } slide ? TextsOf(slide, width, isLast: InOrder.At(place + 1) is null) : null;

    public JsonObject SampleAt(int place, int width) => TextsOf(Samples.At(place)!, width, isLast: false);

    private static JsonObject TextsOf(Slide slide, int width, bool isLast) => new()
    {
        ["svg"] = slide.ToSvg(width),
        ["tikz"] = slide.ToTikz(),
        ["m2"] = slide.ToMacaulay2(),
        ["text"] = slide.ToString(),
        ["isLast"] = isLast,
    };

    private static JsonArray ArrayOf(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>Null unless it is a plane partition that fits the builder.</summary>
    private static JsonArray? HeightsToBuildOn(Staircase staircase)
    {
        if (staircase.Dimension != 3 || staircase.Corners.Any(corner => corner.Max() > LongestBuiltSide))
        {
            return null;
        }

        var side = Enumerable.Range(0, LongestBuiltSide);
        return new([.. side.Select(x => new JsonArray([.. side.Select(y => (JsonNode)staircase.HeightAt([x, y]))]))]);
    }
}
