using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes samples as a listing's lines are written.</summary>
internal sealed class SampleWriter : ResultWriter
{
    private readonly Portion portion;
    private readonly long count;
    private readonly ulong seed;
    private readonly ListingSyntax syntax;

    public SampleWriter(NamedDecompositions family, OutputFormat format, long count, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        portion = family.Portion;
        this.count = count;
        this.seed = seed;
        syntax = new ListingSyntax(family.Input, format, NoteList);

        // This draws nothing yet, but refuses a family that cannot be sampled before any output is opened.
        if (family.Node is not null || !portion.IsWhole)
        {
            Samples(RunOptions.Default);
        }
    }

    private protected override bool HasOwnProgress => true;

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        if (syntax.Format == OutputFormat.Json)
        {
            return new DecompositionDocument(syntax, outlet, run).Write(Samples(run), Limit, isWholeFamily: true);
        }

        var lines = syntax.Lines(Samples(run), portion.Selection.Graph?.Words ?? 1, run);
        outlet.WriteResults(syntax.Header(ListingSyntax.DecompositionsName), lines);
        outlet.Write(syntax.Footer(ListingSyntax.DecompositionsName));
        return true;
    }

    private IEnumerable<List<Step>> Samples(RunOptions run) => portion.Prepare(run).Graph is null ? [] : portion.Sample(count, seed, run);
}
