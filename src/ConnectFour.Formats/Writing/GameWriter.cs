using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes games as iterated partitions or as lists of points, which are JSON as they stand.</summary>
internal sealed class GameWriter : ResultWriter
{
    private const int MostCoordinates = 10_000_000;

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
        var lines = games.Enumerate(run).Select(game => format == OutputFormat.Points ? PointsOf(game) : game.ToString());
        return format == OutputFormat.Json ? JsonList.Write("games", lines, Limit, outlet) : outlet.WriteResults("", lines, Limit);
    }

    private static string PointsOf(Game game)
    {
        if (game.Size * game.Dimension > MostCoordinates)
        {
            throw new LimitExceededException(
                $"the {game.Size} points of one game have more than {MostCoordinates} coordinates; write the games as text");
        }

        var text = new StringBuilder("[");
        foreach (var point in game.Points())
        {
            text.Append(text.Length == 1 ? "[" : ",[").AppendJoin(',', point).Append(']');
        }

        return text.Append(']').ToString();
    }
}
