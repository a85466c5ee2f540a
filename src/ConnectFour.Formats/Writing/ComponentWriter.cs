using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes components, one a line.</summary>
internal sealed class ComponentWriter : ResultWriter
{
    /// <summary>Macaulay2 has a function called components.</summary>
    private const string ScriptName = "c4components";

    private readonly IComponentMasks components;
    private readonly ListingSyntax syntax;

    public ComponentWriter(Input input, OutputFormat format, string? node, long? limit)
        : base(limit)
    {
        components = input.ComponentsOf(node);
        syntax = new ListingSyntax(input, format, NoteList);
    }

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        syntax.Notation.Prepare(run.CancellationToken);
        var lines = components.Masks(run.CancellationToken).Select(LineOf);
        if (syntax.Format == OutputFormat.Json)
        {
            return JsonList.Write("components", lines, Limit, outlet);
        }

        bool isWhole = outlet.WriteResults(syntax.Header(ScriptName), lines, Limit);
        outlet.Write(syntax.Footer(ScriptName));
        return isWhole;
    }

    private string LineOf(ulong[] mask) => syntax.Format switch
    {
        OutputFormat.Bits => HexLines.TextOf(mask),
        OutputFormat.Json or OutputFormat.Jsonl => syntax.Notation.JsonObjectOf(mask),
        OutputFormat.M2 => $"{syntax.Notation.TextOf(mask)},",
        OutputFormat.Singular => $"{ListingSyntax.SingularAppend}{syntax.Notation.TextOf(mask)};",
        _ => syntax.Punctuation.Open + syntax.Notation.TextOf(mask) + syntax.Punctuation.Close,
    };
}
