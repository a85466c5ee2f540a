using System.CommandLine;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>Runs a command with --each: a row for each entry of the input, and an exit code for the worst of them.</summary>
internal sealed class EachInput(Job job)
{
    /// <summary>More kinds of notes than this are counted and not shown.</summary>
    private const int MostNotes = 20;

    private readonly Dictionary<string, (string First, long Others)> notes = [];
    private long notesLeftOut;
    private long entries;
    private long unreadable;
    private long beyondLimit;

    /// <summary>The formats of a summary, and those of rows.</summary>
    public static IReadOnlyList<OutputFormat> Formats => [.. OutputFormats.ForSummaries.Union(OutputFormats.ForRows)];

    /// <summary>The work of a command that has --each.</summary>
    /// <param name="rows">Makes the writer of the rows.</param>
    /// <param name="single">The work without --each.</param>
    /// <param name="input">The command's argument, if it is not the usual one.</param>
    public static Func<Job, int> Or(
        Func<Job, IEnumerable<InputEntry>, EntryListener, ResultWriter> rows, Action<Job> single, Argument<string>? input = null) => job =>
    {
        if (!job.Arguments.Get(Options.Each))
        {
            single(job);
            return ExitCode.Done;
        }

        string argument = job.Arguments.Get(input ?? Options.Input) ?? throw new UsageException("--each needs an input; name a file");
        var each = new EachInput(job);
        job.Print(rows(job, job.ReadEach(argument), each.Hear));
        return each.Finish();
    };

    public static void RefuseFormatOfRows(Job job)
    {
        if (!OutputFormats.ForSummaries.Contains(job.Arguments.Format))
        {
            throw new UsageException(
                $"--format {OutputFormats.NameOf(job.Arguments.Format)} is for rows; add --each, or choose among text, json");
        }
    }

    private void Hear(InputEntry entry, IReadOnlyList<string> own, Exception? fault)
    {
        entries++;
        beyondLimit += fault is LimitExceededException ? 1 : 0;
        unreadable += fault is null or LimitExceededException ? 0 : 1;
        foreach (string note in own)
        {
            if (notes.TryGetValue(note, out var known))
            {
                notes[note] = (known.First, known.Others + 1);
            }
            else if (notes.Count < MostNotes)
            {
                notes[note] = (entry.Name, 0);
            }
            else
            {
                notesLeftOut++;
            }
        }
    }

    private int Finish()
    {
        foreach (var (note, (first, others)) in notes)
        {
            job.Notes.Add(others == 0 ? $"{first}: {note}" : $"{first} and {others} more: {note}");
        }

        job.Notes.AddRange(notesLeftOut > 0 ? [$"{notesLeftOut} more notes are not shown"] : []);
        if (unreadable + beyondLimit == 0)
        {
            return ExitCode.Done;
        }

        job.Complain($"{unreadable + beyondLimit} of the {entries} entries failed; their rows say why");
        return unreadable > 0 ? ExitCode.BadInput : ExitCode.Limit;
    }
}
