namespace ConnectFour.Formats.Writing;

/// <summary>Writes games as iterated partitions, which are JSON as they stand.</summary>
internal sealed class GameWriter : ResultWriter
{
    private readonly GameFamily games;
    private readonly OutputFormat format;

    public GameWriter(GameFamily games, OutputFormat format, long? limit)
        : base(limit)
    {
        OutputFormats.Require(format, "games", OutputFormats.ForGames);
        this.games = games;
        this.format = format;
    }

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        var lines = games.Enumerate(run).Select(game => game.ToString());
        return format == OutputFormat.Json ? JsonList.Write("games", lines, Limit, outlet) : outlet.WriteResults("", lines, Limit);
    }
}
