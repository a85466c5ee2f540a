using System.CommandLine;

namespace ConnectFour.Cli.Commands;

/// <summary>The commands, in the order in which the help has them.</summary>
internal static class AllCommands
{
    private const string About = """
        Lists, counts, samples and draws the standard decompositions of labeled graphs and the Connect Four decompositions of staircases.

        Example: c4 list '[[3,2],[2,1]]'
        """;

    private static readonly Entry[] Entries =
    [
        new("list", ListCommand.Create),
        new("count", CountCommand.Create),
        new("sample", SampleCommand.Create),
        new("components", ComponentsCommand.Create),
        new("verify", VerifyCommand.Create),
        new("info", InfoCommand.Create),
        new("graph", GraphCommand.Create),
        new("staircase", StaircaseCommand.Create),
        new("sum", SumCommand.Create),
        new("subtract", SubtractCommand.Create),
        new("series", SeriesCommand.Create),
        new("games", GamesCommand.Create),
        new("census", CensusCommand.Create),
        new("merge", MergeCommand.Create),
        new("draw", DrawCommand.Create),
        new("serve", ServeCommand.Create),
        new("completion", CompletionCommand.Create),
    ];

    public static Command[] Create() => Array.ConvertAll(Entries, entry => entry.Create(entry.Name));

    public static RootCommand Root(string[] arguments)
    {
        var root = new RootCommand(About);
        foreach (var command in NeededFor(arguments))
        {
            root.Add(command);
        }

        return root;
    }

    /// <summary>Building a command costs start-up time, so all are built only for the help or for a mistake.</summary>
    private static Command[] NeededFor(string[] arguments) => arguments switch
    {
        ["--version"] => [],
        [var first, ..] when Array.Find(Entries, entry => entry.Name == first) is { } named => [named.Create(named.Name)],
        _ => Create(),
    };

    private sealed record Entry(string Name, Func<string, Command> Create);
}
