namespace ConnectFour.Formats.Writing;

/// <summary>Writes a staircase as a whole file.</summary>
internal static class StaircaseWriter
{
    public static void Write(StaircaseInput input, TextWriter writer, OutputFormat format, List<string> notes)
    {
        OutputFormats.Require(format, "a staircase", OutputFormats.ForStaircases);

        // A table has no place for names, so it is the input's own notation only while they are the usual ones.
        bool isPlainTable = input.IsTable && input.Variables.SequenceEqual(StaircaseInput.DefaultVariables(input.Variables.Length));
        writer.Write(TextOf(input, format == OutputFormat.Text && isPlainTable ? OutputFormat.Heights : format, notes));
        writer.Write('\n');
    }

    private static string TextOf(StaircaseInput input, OutputFormat format, List<string> notes)
    {
        var staircase = input.Staircase;
        var text = new IdealText(input.Variables, format, notes);
        string ring = $"k[{string.Join(", ", text.Variables)}]";
        return format switch
        {
            OutputFormat.Json => JsonText.Object(json => json.WriteStaircase(staircase, input.Variables)),
            OutputFormat.M2 => $"{text.Ring(staircase.Dimension)}\n{text.Unused("I")} = {text.Of(staircase)};",
            OutputFormat.Singular => $"{text.Ring(staircase.Dimension)}\nideal {text.Unused("I")} = {text.Of(staircase)};",
            OutputFormat.Latex => $"\\[ {text.Of(staircase)} \\subset {ring} \\]",
            OutputFormat.FourTiTwo => string.Join('\n', text.Matrix(staircase)),
            OutputFormat.Text when !text.NeedsNoRing(staircase) => $"{text.Of(staircase)} ⊂ {ring}",
            _ => text.Of(staircase),
        };
    }
}
