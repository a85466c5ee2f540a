using System.Buffers;
using System.Numerics;
using System.Text;
using ConnectFour.Canonical;
using ConnectFour.Listing;
using ConnectFour.Values;

namespace ConnectFour.Formats.Writing;

/// <summary>A part of a staircase, in the variables other than the axis.</summary>
internal sealed class StaircaseNotation : PartNotation, IPartSpelling
{
    private readonly Plateaus plateaus;
    private readonly IdealText text;

    public StaircaseNotation(StaircaseInput input, OutputFormat format, List<string> notes)
    {
        OutputFormats.Require(format, "the parts of a staircase", OutputFormats.ForStaircaseParts);
        plateaus = input.Staircase.Plateaus;
        text = new IdealText(input.Variables, format == OutputFormat.Text && input.IsTable ? OutputFormat.Heights : format, notes);
        Preamble = format is OutputFormat.M2 or OutputFormat.Singular ? text.Ring(input.Variables.Length - 1) + "\n" : "";
    }

    public override string Preamble { get; }

    public override string JsonKey => "corners";

    public override IPartSpelling Spelling => this;

    public BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to)
    {
        var part = plateaus.PartOf(mask);
        Encoding.UTF8.GetBytes(text.Of(part), to);
        return part.Size();
    }

    public override IEnumerable<string> DescribeNodes() => plateaus.Graph.Labels.Select((height, node) =>
        $"height {height}, plateau from {string.Join(' ', plateaus.BasePointsOf(node).Select(point => CellSets.NameOf(point)))}");
}
