using System.Text.Json.Nodes;
using ConnectFour.Formats;

namespace ConnectFour.Web;

/// <summary>The text and the options for reading it, as the page's fields hold them. Null is an option that is not given.</summary>
internal sealed record Source(string Text, string? As, string? Variables, string? Axis, string? Ideal, string? LabelAttribute, bool Reverse)
{
    public static Source From(JsonNode fields)
    {
        return new(
            Field("input") ?? "",
            Field("as"),
            Field("variables"),
            Field("axis"),
            Field("ideal"),
            Field("label-attribute"),
            Field("reverse") is not null);

        string? Field(string name) => (string?)fields[name] is { Length: > 0 } value ? value : null;
    }

    public Input Read() => Input.Parse(Text, new ReadOptions
    {
        As = As is null ? null : Enum.Parse<TableKind>(As, ignoreCase: true),
        Variables = Variables is null ? null : ReadOptions.SplitVariables(Variables),
        Axis = Axis,
        Ideal = Ideal,
        LabelAttribute = LabelAttribute,
        Reverse = Reverse,
    });
}
