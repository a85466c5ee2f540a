using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>Chooses how to picture an input, and writes the picture.</summary>
internal static class Pictures
{
    public const int MostDecompositions = 1000;

    public static string Draw(Input input, PictureFormat format, int decompositions, RunOptions run, List<string> notes, ulong seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decompositions);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decompositions, MostDecompositions);
        string? obstacle = input is StaircaseInput staircase ? StaircaseSubject.Obstacle(staircase.Staircase) : null;
        string? caption = obstacle is null ? null : $"{obstacle}, so its canonical graph is drawn";
        notes.AddRange(caption is null ? [] : [caption]);
        Subject subject = input switch
        {
            GraphInput { Graph: var graph } => new GraphSubject(graph, graph.IsStandard ? graph.Canonicalize().NodeOf : [.. graph.Labels.Select(_ => -1)]),
            _ => obstacle is null ? new StaircaseSubject((StaircaseInput)input) : CanonicalSubject(CanonicalGraphOf(input)),
        };
        if (format == PictureFormat.Html)
        {
            return new ExplorerPage(input, subject, caption, run).Write(decompositions, seed);
        }

        List<Scene> rows = [.. First(input, decompositions, run).Select(parts => subject.Equation(parts, isAnimated: false)).DefaultIfEmpty(subject.Plain())];
        var scene = Framed(Scene.Column(caption is null ? rows : rows.Append(Scene.Text($"Note: {caption}.", 12)), 28));
        return format == PictureFormat.Svg ? Svg.Of(scene) : Tikz.Of(scene, notes);
    }

    public static Scene Framed(Scene scene) => new(scene.Shapes, margin: 8);

    public static LabeledGraph CanonicalGraphOf(Input input) => input is GraphInput { Graph: var graph } ? graph.Canonicalize().Graph : ((StaircaseInput)input).Staircase.ToCanonicalGraph();

    public static GraphSubject CanonicalSubject(LabeledGraph canonical) =>
        new(canonical, [.. Enumerable.Range(0, canonical.Names.Length)], showsNames: canonical.Names.Length <= 40);

    public static IEnumerable<List<Step>> First(Input input, int count, RunOptions run) =>
        new Batches(Route.Of(input.AllDecompositions), ListingOptions.For(run, 1), run).Decompositions().Take(count).Select(parts => LargestFirst(input, parts));

    public static List<Step> LargestFirst(Input input, IEnumerable<Step> parts) =>
        [.. Step.Merged(parts).OrderByDescending(part => input is GraphInput { Graph: var graph }
            ? graph.Decompositions().PartOf(part.Mask).Length
            : ((StaircaseInput)input).Staircase.Plateaus.PartOf(part.Mask).Size())];
}
