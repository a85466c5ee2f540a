using System.CommandLine;
using System.CommandLine.Parsing;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli;

/// <summary>A command line that makes no sense. The message gives the cause and the mend.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Says in one line what is wrong with a command line.</summary>
internal static class Usage
{
    private const string CannotBe = " cannot be '";

    public static int Report(ParseResult parsed)
    {
        StandardError.WriteLine($"c4: {Cause(parsed)}");
        return ExitCode.BadInput;
    }

    public static bool LooksLikeOption(string word) =>
        word is ['-', '-', >= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z'] && !word.Contains('\n');

    public static string NoSuchOption(string option, Command command) =>
        $"{option} is no option of c4 {command.Name}; see c4 {command.Name} --help";

    public static string WrongValue(string option, string value, string expected) => $"{option}{CannotBe}{value}'; give {expected}";

    public static string Cause(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand)
        {
            string fault = parsed.UnmatchedTokens is [var word, ..] ? $"'{word}' is no command" : "a command is needed";
            return $"{fault}; choose among {string.Join(", ", command.Subcommands.Select(other => other.Name))}";
        }

        if (parsed.Errors.FirstOrDefault(IsWrongValue) is { } wrong)
        {
            return wrong.Message;
        }

        var values = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (parsed.UnmatchedTokens.Concat(values).FirstOrDefault(LooksLikeOption) is { } stray)
        {
            return NoSuchOption(stray, command);
        }

        return parsed.UnmatchedTokens is [var extra, ..]
            ? $"'{extra}' is one argument too many; put an input with spaces in quotes"
            : $"{parsed.Errors[0].Message.TrimEnd('.')}; see c4 {command.Name} --help";
    }

    private static bool IsWrongValue(ParseError error) =>
        error.SymbolResult is OptionResult { Option.Name: var name } && error.Message.StartsWith(name + CannotBe, StringComparison.Ordinal);
}
