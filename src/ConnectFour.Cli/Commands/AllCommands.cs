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
        new("completion", CompletionCommand.Create),
    ];

    public static Command[] Create() => Array.ConvertAll(Entries, entry => entry.Create(entry.Name));

    /// <summary>Where the arguments start with a command, only that one is built, since building costs start-up time.</summary>
    public static RootCommand Root(string[] arguments)
    {
        var named = arguments is [var first, ..] ? Array.Find(Entries, entry => entry.Name == first) : null;
        var root = new RootCommand(About);
        foreach (var command in named is null ? Create() : [named.Create(named.Name)])
        {
            root.Add(command);
        }

        return root;
    }

    private sealed record Entry(string Name, Func<string, Command> Create);
}
