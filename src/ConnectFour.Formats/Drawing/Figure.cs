using ConnectFour.Support;

namespace ConnectFour.Formats.Drawing;

/// <summary>Chooses how to picture an input, and lays out its first decompositions.</summary>
internal sealed class Figure
{
    private readonly Input input;
    private readonly RunOptions run;

    public Figure(Input input, RunOptions run)
    {
        this.input = input;
        this.run = run;
        if (input is not StaircaseInput staircase)
        {
            Subject = GraphSubject.Of(((GraphInput)input).Graph);
        }
        else if (StaircaseSubject.Obstacle(staircase.Staircase) is { } obstacle)
        {
            Subject = GraphSubject.OfCanonical(Conversions.NumberedCanonicalGraph(input));
            Caption = $"{obstacle}, so its canonical graph is drawn";
        }
        else
        {
            Subject = new StaircaseSubject(staircase);
        }
    }

    public Subject Subject { get; }

    /// <summary>Why something else than the input is drawn, if it is.</summary>
    public string? Caption { get; }

    public IEnumerable<List<Step>> FirstDecompositions(int count) =>
        input.DecompositionsOf(null).Decompositions(run).Take(count).Select(input.LargestFirst);

    /// <summary>An equation for each decomposition; without any, the input alone.</summary>
    public Scene SceneWith(IEnumerable<List<Step>> decompositions)
    {
        List<Scene> rows = [];
        foreach (var steps in decompositions)
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            rows.Add(Subject.Equation(steps, isAnimated: false));
        }

        if (rows.Count == 0)
        {
            rows.Add(Subject.Plain());
        }

        if (Caption is not null)
        {
            rows.Add(Scene.Text($"Note: {Caption}.", 12));
        }

        return Scene.Column(rows, 28).Framed();
    }
}
