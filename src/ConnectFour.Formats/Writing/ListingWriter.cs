using System.Text;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes decompositions or components of one input in one format, with the format's header and footer.</summary>
internal sealed class ListingWriter(Input input, OutputFormat format, List<string> notes)
{
    /// <summary>Threads would only delay so few lines.</summary>
    private const int FewLines = 20_000;

    private readonly PartNotation notation = input.PartNotation(format, notes);

    /// <summary>The most results to write.</summary>
    public long Limit { get; set; } = long.MaxValue;

    /// <summary>Whether the source is a piece of a listing, so that a document must not call itself complete.</summary>
    public bool IsShard { get; set; }

    /// <summary>Returns whether all was written, and nothing was left out for the limit.</summary>
    /// <param name="source">What to list.</param>
    /// <param name="sink">Where to.</param>
    /// <param name="run">The resources.</param>
    /// <param name="after">Where an earlier run stopped; it has written the header.</param>
    public bool Write(Route source, IListingSink sink, RunOptions run, Bookmark? after = null)
    {
        int threads = Limit <= FewLines ? 1 : (int)Math.Clamp(run.MemoryBytes >> 21, 1, run.UsableThreads);
        var options = ListingOptions.For(run, threads);
        if (format == OutputFormat.Json)
        {
            return WriteDocument(new Batches(source, options, run with { Progress = null }).Decompositions(), sink, run);
        }

        var syntax = Syntax("decompositions");
        long left = Limit;
        bool isWhole = true;
        Put(sink, after is null ? syntax.Header : "");
        ParallelListing.Write(source, after, () => format == OutputFormat.Bits ? new HexLines() : Lines(syntax, source.Graph.Words, options), chunk =>
        {
            if (chunk.Lines > left)
            {
                chunk.Truncate((int)left);
                isWhole = false;
            }

            left -= chunk.Lines;
            sink.Write(chunk.Bytes, chunk.Lines, chunk.End);
            return isWhole;
        }, options, threads, run.CancellationToken);
        Put(sink, syntax.Footer);
        return isWhole;
    }

    /// <summary>Writes decompositions that come one by one, each with distinct masks.</summary>
    public void Write(IEnumerable<List<Step>> decompositions, int words, IListingSink sink, RunOptions run)
    {
        if (format == OutputFormat.Json)
        {
            WriteDocument(decompositions, sink, run);
            return;
        }

        var syntax = Syntax("decompositions");
        var lines = Lines(syntax, words, ListingOptions.For(run, 1));
        var chunk = new Chunk(1 << 10);
        WriteLines(syntax, decompositions.Select(parts =>
        {
            if (format == OutputFormat.Bits)
            {
                return string.Join(' ', parts.AsEnumerable().Reverse().Select(part => Hex(part.Mask) + (part.Multiplicity > 1 ? $"*{part.Multiplicity}" : "")));
            }

            chunk.Clear();
            lines.Write(parts, chunk);
            return Encoding.UTF8.GetString(chunk.Bytes[..^1]);
        }), sink, run);
    }

    /// <summary>Returns whether all was written.</summary>
    public bool WriteComponents(IEnumerable<ulong[]> masks, IListingSink sink, RunOptions run)
    {
        var syntax = format == OutputFormat.Json ? Syntax("") with { Header = "{\"components\":[\n" } : Syntax("c4components");
        bool isWhole = WriteLines(syntax, masks.Select((mask, at) => format switch
        {
            OutputFormat.Bits => Hex(mask),
            OutputFormat.Json or OutputFormat.Jsonl => (format == OutputFormat.Json && at > 0 ? "," : "") + JsonPart(mask),
            OutputFormat.M2 => $"{notation.TextOf(mask)},",
            OutputFormat.Singular => $"{syntax.Open[..^"list(".Length]}{notation.TextOf(mask)};",
            _ => syntax.Open + notation.TextOf(mask) + syntax.Close,
        }), sink, run);
        Put(sink, format == OutputFormat.Json ? LineSyntax.JsonFooter(isWhole) : "");
        return isWhole;
    }

    private static void Put(IListingSink sink, string text) => sink.Write(Encoding.UTF8.GetBytes(text), 0, null);

    private static string Hex(ulong[] mask) => string.Concat(mask.Reverse().Select(word => $"{word:x16}")).TrimStart('0');

    private string JsonPart(ReadOnlySpan<ulong> mask) => $"{{\"{notation.JsonKey}\":{notation.TextOf(mask)}}}";

    private PartLines Lines(LineSyntax syntax, int words, ListingOptions options) => new(syntax, notation, words, options.CacheBytes);

    private LineSyntax Syntax(string name) => format != OutputFormat.Bits ? LineSyntax.For(format, notation, name) : LineSyntax.For(OutputFormat.Text, notation) with
    {
        Header = "# c4 bits 1: parts as hexadecimal masks, with *multiplicity\n" + string.Concat(notation.DescribeNodes().Select((node, bit) => $"# bit {bit}: {node}\n")),
    };

    private bool WriteLines(LineSyntax syntax, IEnumerable<string> lines, IListingSink sink, RunOptions run)
    {
        bool isWhole = new LineBuffer(sink).WriteAll(syntax.Header, lines, Limit, run.CancellationToken);
        Put(sink, syntax.Footer);
        return isWhole;
    }

    /// <summary>The paper's form. The table of components comes last, so that the decompositions can stream.</summary>
    private bool WriteDocument(IEnumerable<List<Step>> decompositions, IListingSink sink, RunOptions run)
    {
        var components = new KeyTable<ulong>(new MemoryMeter(run.MemoryBytes));
        int referenced = 0;
        long taken = 0;
        var buffer = new LineBuffer(sink);
        string variables = input is StaircaseInput staircase ? $"\"variables\":[{string.Join(',', staircase.Variables[..^1].Select(Quoting.Json))}]," : "";
        bool isWhole = buffer.WriteAll($"{{{variables}\"decompositions\":[\n", decompositions.Select(parts =>
        {
            string line = string.Join(',', parts.Select(part => $"{{\"multiplicity\":{part.Multiplicity},\"component\":{components.Intern(part.Mask, out _)}}}"));
            referenced = taken < Limit ? components.Count : referenced;
            return $"{(taken++ > 0 ? "," : "")}[{line}]";
        }), Limit, run.CancellationToken);
        buffer.WriteAll("],\"components\":[\n", Enumerable.Range(0, referenced).Select(id => (id > 0 ? "," : "") + JsonPart(components[id])), long.MaxValue, run.CancellationToken, areResults: false);
        Put(sink, LineSyntax.JsonFooter(isWhole && !IsShard));
        return isWhole;
    }
}
