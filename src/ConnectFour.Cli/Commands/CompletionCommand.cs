using System.CommandLine;
using ConnectFour.Cli.Running;

namespace ConnectFour.Cli.Commands;

/// <summary>Writes the commands and options into a script, so that completing a word never has to start c4.</summary>
internal static class CompletionCommand
{
    private static readonly Argument<string> Shell = new("SHELL") { Description = "bash, zsh or fish." };

    public static Command Create(string name) => Job.Define(
        name,
        "Print a script that completes c4's commands and options in a shell.",
        "bash >> ~/.bashrc",
        [Shell],
        Run);

    private static void Run(Job job)
    {
        var commands = AllCommands.Create();
        job.Open().Write(job.Arguments.Get(Shell) switch
        {
            "bash" => Bash(commands),
            "zsh" => "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + Bash(commands),
            "fish" => string.Concat(commands.Select(Fish)),
            var other => throw new UsageException($"'{other}' is no shell that c4 knows; choose bash, zsh or fish"),
        });
    }

    private static string? Choices(Option option) => option is IChoices { Choices: var choices } ? string.Join(' ', choices) : null;

    private static string Bash(Command[] commands)
    {
        var choiceCases =
            from command in commands
            from option in command.Options
            where option is IChoices
            select $"    '{command.Name} {option.Name}') words='{Choices(option)}' ;;";
        var optionCases =
            from command in commands
            let options = string.Join(' ', command.Options.Select(option => option.Name))
            select $"    '{command.Name} '*) [[ $word == -* ]] && words='{options} --help' ;;";
        return $$"""
            _c4() {
              local word=${COMP_WORDS[COMP_CWORD]} words=
              case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]}" in
            {{string.Join('\n', choiceCases.Concat(optionCases))}}
              esac
              [[ $COMP_CWORD == 1 ]] && words='{{string.Join(' ', commands.Select(command => command.Name))}} --help --version'
              COMPREPLY=($(compgen -W "$words" -- "$word"))
            }
            complete -o default -F _c4 c4

            """;
    }

    private static string Fish(Command command) => $"complete -c c4 -n __fish_use_subcommand -f -a {command.Name}\n"
        + string.Concat(command.Options.Select(option => Fish(command, option)));

    private static string Fish(Command command, Option option)
    {
        char length = option.Name.StartsWith("--", StringComparison.Ordinal) ? 'l' : 's';
        string value = option switch
        {
            IChoices => $" -x -a '{Choices(option)}'",
            Option<bool> => "",
            _ => " -r",
        };
        return $"complete -c c4 -n '__fish_seen_subcommand_from {command.Name}' -{length} {option.Name.TrimStart('-')}{value}\n";
    }
}
