using ConnectFour.Cli.Output;

namespace ConnectFour.Cli.Running;

/// <summary>What a job takes from its surroundings: a process of its own, or one request to <c>c4 serve</c>.</summary>
internal interface IHost
{
    /// <summary>Whether the process exists for this job alone, so that it may limit the heap and draw on the terminal.</summary>
    bool OwnsProcess { get; }

    /// <summary>Whether the argument names something that <see cref="OpenFile"/> knows of.</summary>
    bool HasFile(string name);

    /// <param name="name">A path, or - for standard input.</param>
    /// <param name="output">The file of -o, which must be another.</param>
    Stream OpenFile(string name, string? output);

    /// <summary>What to say when <see cref="OpenFile"/> or its stream has failed.</summary>
    string WhyUnreadable(string name, Exception error);

    /// <param name="beforeTerminalWrite">Hears that results are about to appear on a terminal.</param>
    Destination OpenStandardOutput(Action beforeTerminalWrite);

    void Note(string note);

    /// <summary>Says why the job failed.</summary>
    void Complain(string message, Exception? cause);

    /// <summary>Gives up on a job whose work does not heed a stop.</summary>
    void Leave(int exitCode);
}
