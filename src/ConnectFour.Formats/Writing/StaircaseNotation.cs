using ConnectFour.Canonical;
using ConnectFour.Listing;
using ConnectFour.Values;

namespace ConnectFour.Formats.Writing;

/// <summary>A part of a staircase, in the variables other than the axis.</summary>
internal sealed class StaircaseNotation : PartNotation
{
    private readonly Staircase staircase;

    public StaircaseNotation(StaircaseInput input, OutputFormat format, List<string> notes)
    {
        OutputFormats.Require(format, "the parts of a staircase", OutputFormats.ForStaircaseParts);
        staircase = input.Staircase;
        var text = new IdealText(input.Variables, format == OutputFormat.Text && input.IsTable ? OutputFormat.Heights : format, notes);
        Preamble = format is OutputFormat.M2 or OutputFormat.Singular ? text.Ring(input.Variables.Length - 1) + "\n" : "";
        Spelling = new StaircaseSpelling(staircase, text);
    }

    public override string Preamble { get; }

    public override string JsonKey => "corners";

    public override IPartSpelling Spelling { get; }

    private Plateaus Plateaus => staircase.Plateaus;

    public override void Prepare(CancellationToken cancellation) => staircase.FindPlateaus(cancellation);

    public override IEnumerable<string> DescribeNodes() => Plateaus.Graph.Labels.Select((height, node) =>
        $"height {height}, plateau from {string.Join(' ', Plateaus.BasePointsOf(node).Select(point => CellSets.NameOf(point)))}");
}
