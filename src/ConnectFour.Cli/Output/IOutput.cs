namespace ConnectFour.Cli.Output;

/// <summary>A job's output, as the end of the job sees it.</summary>
internal interface IOutput
{
    /// <summary>The work is done, and the result is whole.</summary>
    void Finish();

    /// <summary>Gives up, and says what became of the output. Another thread may still be writing.</summary>
    /// <param name="keepsPart">Whether the job was stopped, so that what it has written is worth keeping.</param>
    string Abandon(bool keepsPart);
}
