namespace ConnectFour.Formats.Writing;

/// <summary>Writes a staircase as a whole file.</summary>
internal static class StaircaseWriter
{
    public static void Write(StaircaseInput input, TextWriter writer, OutputFormat format, List<string> notes)
    {
        FormatNames.Require(format, "a staircase", OutputFormat.Text, OutputFormat.Json, OutputFormat.M2, OutputFormat.Singular, OutputFormat.Latex, OutputFormat.Heights, OutputFormat.FourTiTwo);
        format = format == OutputFormat.Text && input.IsTable && input.Variables.SequenceEqual(StaircaseInput.DefaultVariables(input.Variables.Length)) ? OutputFormat.Heights : format;
        var staircase = input.Staircase;
        var text = new IdealText(input.Variables, format, notes);
        writer.Write(format switch
        {
            OutputFormat.Json => $"{{\"variables\":[{string.Join(',', input.Variables.Select(Quoting.Json))}],\"corners\":{text.Of(staircase)}}}",
            OutputFormat.M2 => $"{text.Ring(staircase.Dimension)}\n{text.Unused("I")} = {text.Of(staircase)};",
            OutputFormat.Singular => $"{text.Ring(staircase.Dimension)}\nideal {text.Unused("I")} = {text.Of(staircase)};",
            OutputFormat.Latex => $"\\[ {text.Of(staircase)} \\subset k[{string.Join(", ", text.Variables)}] \\]",
            OutputFormat.FourTiTwo => string.Join('\n', text.Matrix(staircase)),
            OutputFormat.Text when !text.NeedsNoRing(staircase) => $"{text.Of(staircase)} ⊂ k[{string.Join(", ", text.Variables)}]",
            _ => text.Of(staircase),
        });
        writer.Write('\n');
    }
}
