using System.CommandLine;
using ConnectFour.Formats;

namespace ConnectFour.Cli;

/// <summary>The values on a command line. An option that is not given, or that the command lacks, is null or false.</summary>
/// <param name="parsed">The command line.</param>
/// <param name="isFile">Tells a file whose name looks like an option from a mistake.</param>
internal sealed class Arguments(ParseResult parsed, Func<string, bool> isFile)
{
    public Command Command => parsed.CommandResult.Command;

    public OutputFormat Format => Get(Command.Options.OfType<Option<OutputFormat?>>().Single()) ?? OutputFormat.Text;

    public ReadOptions ReadOptions => new()
    {
        As = Get(Options.As),
        Variables = Get(Options.Variables) is { } list ? ReadOptions.SplitVariables(list) : null,
        Axis = Get(Options.Axis),
        Ideal = Get(Options.Ideal),
        LabelAttribute = Get(Options.LabelAttribute),
        Reverse = Get(Options.Reverse),
    };

    public TimeSpan? TimeLimit => Get(Options.TimeLimitTicks) is long ticks ? TimeSpan.FromTicks(ticks) : null;

    public static ParseResult Parse(RootCommand root, string[] words) =>
        root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    public T? Get<T>(Option<T> option) => parsed.GetResult(option) is { } given ? given.GetValueOrDefault<T>() : default;

    public string? Get(Argument<string> argument) => parsed.GetValue(argument) is { } word ? NoOption(word) : null;

    public string[] Get(Argument<string[]> argument) => Array.ConvertAll(parsed.GetValue(argument) ?? [], NoOption);

    /// <summary>Refuses any of the options that were given, since they make no sense here.</summary>
    public void Forbid(string why, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} does not apply {why}; leave it out");
        }
    }

    /// <summary>The parser takes an option that it does not know for an argument.</summary>
    private string NoOption(string word)
    {
        if (Usage.LooksLikeOption(word) && !isFile(word))
        {
            throw new UsageException(Usage.NoSuchOption(word, Command));
        }

        return word;
    }
}
