using System.CommandLine;

namespace ConnectFour.Cli;

/// <summary>The arguments and options that several commands share. Values stay text until <see cref="Arguments"/> reads them.</summary>
internal static class Options
{
    public static Argument<string> Input { get; } = new("INPUT") { Description = "A file, - for standard input, or the text itself: a table of heights, a monomial ideal or a graph." };

    public static Option<string> As { get; } = Valued("--as", "heights|corners|cells|points|partition", "What a table stands for. By default, heights.");

    public static Option<string> Variables { get; } = Valued("--variables", "x,y,z", "The variables in order. Parts stack along the last.");

    public static Option<string> Axis { get; } = Valued("--axis", "NAME", "The variable to stack along.");

    public static Option<string> Ideal { get; } = Valued("--ideal", "NAME", "Which ideal to read from a script that has several.");

    public static Option<string> LabelAttribute { get; } = Valued("--label-attribute", "NAME", "The node attribute that holds the labels. By default, label or weight.");

    public static Option<bool> Reverse { get; } = Flag("--reverse", "Turn every edge round.");

    public static Option<string> Output { get; } = new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, and not to standard output." };

    public static Option<string> Threads { get; } = Valued("--threads", "N", "The most threads to use. By default, all cores.");

    public static Option<string> Memory { get; } = Valued("--memory", "SIZE", "The memory for tables, such as 500M or 8G. By default, half of the machine's.");

    public static Option<string> TimeLimit { get; } = Valued("--time-limit", "SECONDS", "Stop after so long, with exit code 3.");

    public static Option<bool> Quiet { get; } = Flag("--quiet", "Print no notes and no progress.");

    public static Option<string> Limit { get; } = Valued("--limit", "N", "Stop after so many results.");

    public static Option<string> MaxParts { get; } = Valued("--max-parts", "K", "Only decompositions with at most so many parts.");

    public static Option<string> Node { get; } = Valued("--node", "V", "A node by name; for a staircase, a base point such as 0,1 or a monomial such as y.");

    public static Option<bool> Count { get; } = Flag("--count", "Print only how many there are.");

    public static Option<string> Seed { get; } = Valued("--seed", "S", "The seed for samples, from 0 to 2^64 - 1.");

    public static Option<string> Dimension { get; } = Valued("--dimension", "D", "The number of axes.");

    public static Option<string> Size { get; } = Valued("--size", "N", "The number of cells.");

    public static Option<string> Shard { get; } = Valued("--shard", "I/N", "Do only piece I of N, counted from 0.");

    public static Option<string> Checkpoint { get; } = Valued("--checkpoint", "FILE", "With -o: keep the place in this file, so that the same command carries on.");

    public static Option[] Reading { get; } = [As, Variables, Axis, Ideal, LabelAttribute, Reverse];

    public static Option[] Running { get; } = [Output, Threads, Memory, TimeLimit, Quiet];

    public const string FormatName = "--format";

    public const string ListingFormats = "text|jsonl|bits|json|m2|singular|latex|heights|4ti2";

    public static Option<string> Format(string choices) => Valued(FormatName, choices, "How to write the result. By default, text.");

    public static Option<string> Valued(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Arity = ArgumentArity.Zero, Description = description };
}
