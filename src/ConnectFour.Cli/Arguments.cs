using System.CommandLine;
using System.Globalization;
using ConnectFour.Formats;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Cli;

/// <summary>The values on a command line, each checked as it is read.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    public Command Command => parsed.CommandResult.Command;

    public OutputFormat Format
    {
        get
        {
            var option = (Option<string>)Command.Options.First(option => option.Name == Options.FormatName);
            return Choice(option) is { } name ? Enum.GetValues<OutputFormat>().First(format => FormatNames.Of(format) == name) : OutputFormat.Text;
        }
    }

    public ReadOptions ReadOptions => new()
    {
        As = Choice(Options.As) is { } kind ? Enum.Parse<TableKind>(kind, ignoreCase: true) : null,
        Variables = this[Options.Variables] is { } list ? Formats.Reading.Ideals.Ring.SplitList(list) : null,
        Axis = this[Options.Axis],
        Ideal = this[Options.Ideal],
        LabelAttribute = this[Options.LabelAttribute],
        Reverse = this[Options.Reverse],
    };

    public Shard? Shard => this[Options.Shard] is not { } text ? null
        : Formats.Shard.Parse(text) ?? throw Wrong(Options.Shard, $"I/N with I from 0 to N - 1 and N up to {Listing.Shards.MostShards}, such as 0/8");

    public ulong? Seed => this[Options.Seed] is not { } text ? null
        : ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed) ? seed : throw Wrong(Options.Seed, "a whole number from 0 to 2^64 - 1");

    public TimeSpan? TimeLimit => this[Options.TimeLimit] is not { } text ? null
        : Decimal(text) is > 0 and < 4_000_000 and double seconds ? TimeSpan.FromSeconds(seconds) : throw Wrong(Options.TimeLimit, "a positive number of seconds below 4000000");

    /// <summary>K, M, G and T are powers of 1024, with or without B or iB.</summary>
    public long? MemoryBytes
    {
        get
        {
            if (this[Options.Memory]?.ToUpperInvariant().TrimEnd('B').TrimEnd('I') is not { } text)
            {
                return null;
            }

            int power = text == "" ? 0 : "KMGT".IndexOf(text[^1], StringComparison.Ordinal) + 1;
            return Decimal(power == 0 ? text : text[..^1].TrimEnd()) * Math.Pow(1024, power) is >= 1 and < 1e18 and double bytes ? (long)bytes : throw Wrong(Options.Memory, "a size such as 500M or 8G");
        }
    }

    public string? this[Option<string> option] => parsed.GetValue(option);

    public bool this[Option<bool> option] => parsed.GetValue(option);

    public string? this[Argument<string> argument] => Checked(parsed.GetValue(argument));

    public string[] this[Argument<string[]> argument] => Array.ConvertAll(parsed.GetValue(argument) ?? [], word => Checked(word)!);

    public long? Number(Option<string> option, long least = 0, long most = long.MaxValue) => this[option] is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most ? value
        : throw Wrong(option, most == long.MaxValue ? $"a whole number, {least} or more" : $"a whole number from {least} to {most}");

    /// <summary>Refuses any of the options that were given, since they make no sense here.</summary>
    public void Forbid(string why, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} does not apply {why}; leave it out");
        }
    }

    private static double? Decimal(string text) => double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value) ? value : null;

    private string? Choice(Option<string> option) =>
        this[option] is not { } text ? null : option.HelpName!.Split('|').Contains(text) ? text : throw Wrong(option, $"one of {option.HelpName.Replace("|", ", ", StringComparison.Ordinal)}");

    private string? Checked(string? word) => word is not null && Usage.LooksLikeOption(word) && !File.Exists(word) ? throw new UsageException(Usage.NoSuchOption(word, Command)) : word;

    private UsageException Wrong(Option<string> option, string expected) => new($"{option.Name} cannot be '{this[option]}'; give {expected}");
}
