using System.CommandLine;
using System.Globalization;
using ConnectFour.Formats;
using static ConnectFour.Cli.OptionKinds;

namespace ConnectFour.Cli;

/// <summary>The arguments and options that several commands share. Each is made when a command first asks for it.</summary>
internal static class Options
{
    private const int MostSeconds = 4_000_000;

    public static Argument<string> Input => field ??= new("INPUT")
    {
        Description = "A file, - for standard input, or the text itself: a table of heights, a monomial ideal or a graph.",
    };

    public static Option<TableKind?> As => field ??= Choice(
        "--as", "What a table stands for. By default, heights.", Enum.GetValues<TableKind>(), kind => kind.ToString().ToLowerInvariant());

    public static Option<string> Variables => field ??= Text("--variables", "x,y,z", "The variables in order. Parts stack along the last.");

    public static Option<string> Axis => field ??= Text("--axis", "NAME", "The variable to stack along.");

    public static Option<string> Ideal => field ??= Text("--ideal", "NAME", "Which ideal to read from a script that has several.");

    public static Option<string> LabelAttribute => field ??=
        Text("--label-attribute", "NAME", "The node attribute that holds the labels. By default, label or weight.");

    public static Option<bool> Reverse => field ??= Flag("--reverse", "Turn every edge round.");

    public static Option<string> Output => field ??=
        new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, and not to standard output." };

    public static Option<long?> Threads => field ??= Number("--threads", "N", "The most threads to use. By default, all cores.", 1, 4096);

    public static Option<long?> Memory => field ??= Parsed(
        "--memory",
        "SIZE",
        "The memory for tables, such as 500M or 8G. By default, half of the machine's.",
        "a size such as 500M or 8G",
        ReadBytes);

    public static Option<long?> TimeLimitTicks => field ??= Parsed(
        "--time-limit", "SECONDS", "Stop after so long, with exit code 3.", $"a positive number of seconds below {MostSeconds}", ReadTicks);

    public static Option<bool> Quiet => field ??= Flag("--quiet", "Print no notes and no progress.");

    public static Option<long?> Limit => field ??= Number("--limit", "N", "Stop after so many results.");

    public static Option<long?> MaxParts => field ??= Number("--max-parts", "K", "Only decompositions with at most so many parts.");

    public static Option<string> Node => field ??=
        Text("--node", "V", "A node by name; for a staircase, a base point such as 0,1 or a monomial such as y.");

    public static Option<bool> Count => field ??= Flag("--count", "Print only how many there are.");

    public static Option<ulong?> Seed => field ??=
        Parsed("--seed", "S", "The seed for samples, from 0 to 2^64 - 1.", "a whole number from 0 to 2^64 - 1", ReadSeed);

    public static Option<long?> Dimension => field ??= Number("--dimension", "D", "The number of axes.", 1, 100);

    public static Option<long?> Size => field ??= Number("--size", "N", "The number of cells.", 0, 1_000_000);

    public static Option<Shard?> Shard => field ??= Parsed(
        "--shard",
        "I/N",
        "Do only piece I of N, counted from 0.",
        $"I/N with I from 0 to N - 1 and N up to {ConnectFour.Shard.MostShards}, such as 0/8",
        ReadShard);

    public static Option<string> Checkpoint => field ??=
        Text("--checkpoint", "FILE", "With -o: keep the place in this file, so that the same command carries on.");

    public static Option<bool> Each { get; } =
        OptionKinds.Flag("--each", "The input holds several: named, in a list, or one a line. Print a row for each, also as csv or jsonl.");

    public static Option[] Reading => [As, Variables, Axis, Ideal, LabelAttribute, Reverse];

    public static Option[] Running => [Output, Threads, Memory, TimeLimitTicks, Quiet];

    /// <summary>Each command has its own, since each has its own choices.</summary>
    public static Option<OutputFormat?> Format(IReadOnlyList<OutputFormat> choices) =>
        Choice("--format", "How to write the result. By default, text.", choices, OutputFormats.NameOf);

    /// <summary>K, M, G and T are powers of 1024, with or without B or iB.</summary>
    private static long? ReadBytes(string text)
    {
        string size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int power = size == "" ? 0 : "KMGT".IndexOf(size[^1], StringComparison.Ordinal) + 1;
        double? bytes = ReadDecimal(power == 0 ? size : size[..^1].TrimEnd()) * Math.Pow(1024, power);
        return bytes is >= 1 and < 1e18 ? (long)bytes : null;
    }

    private static long? ReadTicks(string text) =>
        ReadDecimal(text) is > 0 and < MostSeconds and double seconds ? TimeSpan.FromSeconds(seconds).Ticks : null;

    private static ulong? ReadSeed(string text) =>
        ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed) ? seed : null;

    private static Shard? ReadShard(string text) => ConnectFour.Shard.TryParse(text, out var shard) ? shard : null;

    private static double? ReadDecimal(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value) ? value : null;
}
