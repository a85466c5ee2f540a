using System.CommandLine;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli;

/// <summary>A command line that makes no sense. The message gives the cause and the mend.</summary>
internal sealed class UsageException(string message) : Exception(message);

internal static class Usage
{
    /// <summary>Says in one line why the command line could not be parsed.</summary>
    public static int Report(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string? stray = parsed.UnmatchedTokens.Concat(parsed.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument).Select(token => token.Value)).FirstOrDefault(LooksLikeOption);
        string cause = command is RootCommand
                ? $"{(parsed.UnmatchedTokens is [var word, ..] ? $"'{word}' is no command" : "a command is needed")}; choose among {string.Join(", ", command.Subcommands.Select(other => other.Name))}"
            : stray is not null ? NoSuchOption(stray, command)
            : parsed.UnmatchedTokens is [var extra, ..] ? $"'{extra}' is one argument too many; put an input with spaces in quotes"
            : $"{parsed.Errors[0].Message.TrimEnd('.')}; see c4 {command.Name} --help";
        StandardError.WriteLine($"c4: {cause}");
        return ExitCode.BadInput;
    }

    public static bool LooksLikeOption(string word) => word is ['-', '-', >= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z'] && !word.Contains('\n');

    public static string NoSuchOption(string option, Command command) => $"{option} is no option of c4 {command.Name}; see c4 {command.Name} --help";
}
