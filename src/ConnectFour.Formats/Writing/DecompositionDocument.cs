using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>
/// Decompositions in the paper's form, as one JSON document: each part is a number in a table of components. The table
/// comes last, so that the decompositions can stream.
/// </summary>
internal sealed class DecompositionDocument(ListingSyntax syntax, Outlet outlet, RunOptions run)
{
    private readonly KeyTable<ulong> components = new(new MemoryMeter(run.MemoryBytes));

    /// <summary>How many components the lines within the limit refer to.</summary>
    private int referenced;

    /// <summary>Returns whether the decompositions ended within the limit.</summary>
    public bool Write(IEnumerable<List<Step>> decompositions, long limit, bool isWholeFamily)
    {
        bool isWhole = outlet.WriteResults(Header(), JsonList.Lines(Items(decompositions)), limit);
        var table = Enumerable.Range(0, referenced).Select(number => syntax.Notation.JsonObjectOf(components[number]));
        outlet.WriteAppendix("],\"components\":[\n", JsonList.Lines(table));
        outlet.Write(JsonList.Footer(isWhole && isWholeFamily));
        return isWhole;
    }

    private string Header() => syntax.Input is StaircaseInput { Variables: var variables }
        ? $"{{\"variables\":[{string.Join(',', variables[..^1].Select(Quoting.Json))}],\"decompositions\":[\n"
        : JsonList.Header("decompositions");

    private IEnumerable<string> Items(IEnumerable<List<Step>> decompositions)
    {
        foreach (var steps in decompositions)
        {
            yield return $"[{string.Join(',', steps.Select(Reference))}]";

            // Only an item that was written gets here; the one past the limit does not.
            referenced = components.Count;
        }
    }

    private string Reference(Step step)
    {
        int number = components.Intern(step.Mask, out _);
        return $$"""{"multiplicity":{{step.Multiplicity}},"component":{{number}}}""";
    }
}
