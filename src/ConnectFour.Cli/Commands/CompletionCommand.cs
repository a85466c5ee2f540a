using System.CommandLine;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli.Commands;

/// <summary>Writes the commands and options into a script, so that completing a word never has to start c4.</summary>
internal static class CompletionCommand
{
    private static readonly Argument<string> Shell = new("SHELL") { Description = "bash, zsh or fish." };

    public static Command Create() => Job.Define("completion", "Print a script that completes c4's commands and options in a shell.", "bash >> ~/.bashrc", [Shell], Run);

    private static void Run(Job job)
    {
        var commands = job.Arguments.Command.Parents.OfType<Command>().Single().Subcommands;
        job.Open().Write(job.Arguments[Shell] switch
        {
            "bash" => Bash(commands),
            "zsh" => "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + Bash(commands),
            "fish" => string.Concat(commands.Select(Fish)),
            var other => throw new UsageException($"'{other}' is no shell that c4 knows; choose bash, zsh or fish"),
        });
    }

    private static string? Choices(Option option) => option.HelpName?.Contains('|') == true ? option.HelpName.Replace('|', ' ') : null;

    private static string Bash(IList<Command> commands) => $$"""
        _c4() {
          local word=${COMP_WORDS[COMP_CWORD]} words=
          case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]}" in
        {{string.Join('\n', commands.SelectMany(command => command.Options.Where(option => Choices(option) is not null).Select(option => $"    '{command.Name} {option.Name}') words='{Choices(option)}' ;;")))}}
        {{string.Join('\n', commands.Select(command => $"    '{command.Name} '*) [[ $word == -* ]] && words='{string.Join(' ', command.Options.Select(option => option.Name))} --help' ;;"))}}
          esac
          [[ $COMP_CWORD == 1 ]] && words='{{string.Join(' ', commands.Select(command => command.Name))}} --help --version'
          COMPREPLY=($(compgen -W "$words" -- "$word"))
        }
        complete -o default -F _c4 c4

        """;

    private static string Fish(Command command) => $"complete -c c4 -n __fish_use_subcommand -f -a {command.Name}\n" + string.Concat(command.Options.Select(option =>
        $"complete -c c4 -n '__fish_seen_subcommand_from {command.Name}' -{(option.Name[1] == '-' ? 'l' : 's')} {option.Name.TrimStart('-')}"
        + (Choices(option) is { } choices ? $" -x -a '{choices}'\n" : option.HelpName is null ? "\n" : " -r\n")));
}
