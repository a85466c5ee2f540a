using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>A part of a graph, as the names of its nodes in the graph's order.</summary>
internal sealed unsafe class NodeSetNotation : PartNotation
{
    private readonly GraphInput input;
    private readonly byte[] open;
    private readonly byte[] close;
    private readonly int separatorLength;

    /// <summary>Every name followed by the separator, in a row.</summary>
    private readonly Pinned names;
    private readonly (int Canonical, int Start, int Length)[] nodes;

    public NodeSetNotation(GraphInput input, OutputFormat format, List<string> notes)
    {
        FormatNames.Require(format, "the parts of a graph", OutputFormat.Text, OutputFormat.Jsonl, OutputFormat.Bits, OutputFormat.Json, OutputFormat.M2, OutputFormat.Singular, OutputFormat.Latex);
        var graph = (this.input = input).Graph;
        var (before, separator, after, spelled) = format switch
        {
            OutputFormat.Json or OutputFormat.Jsonl => ("[", ",", "]", graph.Names.Select(input.JsonId)),
            OutputFormat.M2 => ("{", ", ", "}", Quoting.Mended(graph.Names, Quoting.WithoutControls, notes).Select(Quoting.Script)),
            OutputFormat.Singular => ("list(", ", ", ")", Quoting.Mended(graph.Names, Quoting.WithoutControls, notes).Select(Quoting.Script)),
            OutputFormat.Latex => ("\\{", ", ", "\\}", graph.Names.Select(name => $"\\mbox{{{Quoting.Tex(name)}}}")),
            _ => ("{", ",", "}", graph.Names.Select(Quoting.Plain)),
        };
        Quoting.NoteTexLosses(format == OutputFormat.Latex ? graph.Names : [], notes);
        (open, close, separatorLength) = (Encoding.UTF8.GetBytes(before), Encoding.UTF8.GetBytes(after), separator.Length);

        var all = new ArrayBufferWriter<byte>();
        nodes = [.. spelled.Zip(graph.IsStandard ? graph.Canonicalize().NodeOf : []).Where(node => node.Second >= 0)
            .Select(node => (node.Second, all.WrittenCount, (int)Encoding.UTF8.GetBytes(node.First + separator, all)))];
        names = new Pinned(all.WrittenCount);
        all.WrittenSpan.CopyTo(new Span<byte>(names.Start, names.Length));
    }

    public override string JsonKey => "nodes";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to)
    {
        to.Write(open);
        int size = 0;
        fixed (byte* start = to.GetSpan(names.Length + Pinned.Slack))
        {
            // Every name is copied, and kept only if its bit is set: that is faster than a branch that cannot be foreseen.
            byte* end = start;
            foreach (var (canonical, from, length) in nodes)
            {
                int held = (int)(mask[canonical >> 6] >> canonical) & 1;
                if (length <= 16)
                {
                    Unsafe.CopyBlockUnaligned(end, names.Start + from, 16);
                }
                else
                {
                    Tails.Copy(end, names.Start + from, length);
                }

                end += length * held;
                size += held;
            }

            to.Advance(Math.Max(0, (int)(end - start) - separatorLength));
        }

        to.Write(close);
        return size;
    }

    public override IEnumerable<string> DescribeNodes() => !input.Graph.IsStandard ? [] : input.Graph.Canonicalize().Members.Select(members =>
        $"label {input.Graph.Labels[members[0]]}, {(members.Length == 1 ? "node" : "nodes")} {string.Join(' ', members.Select(node => Quoting.Plain(input.Graph.Names[node])))}");
}
