using ConnectFour.Formats.Drawing;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>
/// The pictures for a viewer that shows one decomposition at a time, each drawn when it is asked for. In the input and its
/// canonical graph, a shape has the attribute <c>data-node</c>: the number of its canonical node.
/// </summary>
/// <remarks>If the input is too large for a picture, whatever needs one throws a <see cref="LimitExceededException"/>.</remarks>
public sealed class Slideshow
{
    private readonly Input input;
    private readonly Portion family;
    private readonly RunOptions run;
    private readonly Lazy<Figure> figure;

    /// <summary>Finds the canonical graph, and draws nothing yet.</summary>
    public Slideshow(Input input, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        this.input = input;
        run = options ?? RunOptions.Default;
        run.CancellationToken.ThrowIfCancellationRequested();
        family = input.DecompositionsOf(null);
        family.Prepare(run);
        figure = new(() => new Figure(input, run));
    }

    internal Figure Figure => figure.Value;

    /// <summary>A sentence or two on what the pictures show.</summary>
    public string Describe()
    {
        if (input is StaircaseInput { Staircase: var staircase, Variables: var variables })
        {
            string caption = Figure.Caption is null ? "" : $" Here {Figure.Caption}.";
            return $"A staircase of {staircase.Size()} cells in {string.Join(", ", variables)}, "
                + $"with parts stacked along {variables[^1]}.{caption}";
        }

        var graph = ((GraphInput)input).Graph;
        string warning = graph.IsStandard ? "" : ", which is not standard";
        return $"A graph of {graph.Names.Length} nodes and {graph.Edges.Length} edges{warning}.";
    }

    /// <summary>What each canonical node stands for, in the input's own names.</summary>
    public IReadOnlyList<string> DescribeNodes() => [.. input.PartNotation(OutputFormat.Bits, []).DescribeNodes()];

    /// <summary>The input alone, as SVG.</summary>
    public string DrawInput() => Svg.Of(Figure.Subject.Plain().Framed());

    /// <summary>The canonical graph as SVG; null if there is none, or it is too large.</summary>
    public string? DrawCanonicalGraph()
    {
        if (family.Selection.Graph is null)
        {
            return null;
        }

        var canonical = Conversions.NumberedCanonicalGraph(input);
        return GraphLayout.Fits(canonical) ? Svg.Of(GraphSubject.OfCanonical(canonical).Plain().Framed()) : null;
    }

    /// <summary>All decompositions, lazily and in the order of the listing.</summary>
    public IEnumerable<Slide> InOrder() => family.Decompositions(run).Select(SlideOf);

    /// <inheritdoc cref="DecompositionFamily{TPart}.Sample"/>
    public IEnumerable<Slide> Sample(long count, ulong seed, RunOptions? options = null) =>
        family.Sample(count, seed, options ?? run).Select(SlideOf);

    private Slide SlideOf(List<Step> steps) => new(input, Figure.Subject, input.LargestFirst(steps), run);
}
