using System.CommandLine;
using ConnectFour.Cli.Serving;

namespace ConnectFour.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create(string name)
    {
        const string About = "Answer many requests, as JSON lines on standard input and output, so that start-up is paid once.";
        var command = new Command(name, $"{About}\nExample: c4 {name} < requests.jsonl");
        command.SetAction(_ =>
        {
            using var server = new Server(AllCommands.Root([]));
            server.Run();
        });
        return command;
    }
}
