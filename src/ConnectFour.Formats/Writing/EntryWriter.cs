using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes a row of facts for each of several inputs. An input that fails gets its reason, and the others go on.</summary>
internal sealed class EntryWriter : ResultWriter
{
    private const string Failure = "error";

    private readonly IEnumerable<InputEntry> entries;
    private readonly Question question;
    private readonly OutputFormat format;
    private readonly EntryListener? listener;

    public EntryWriter(IEnumerable<InputEntry> entries, Question question, OutputFormat format, EntryListener? listener)
    {
        ArgumentNullException.ThrowIfNull(entries);
        OutputFormats.Require(format, "a row for each input", OutputFormats.ForRows);
        this.entries = entries;
        this.question = question;
        this.format = format;
        this.listener = listener;
    }

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        if (format == OutputFormat.Csv)
        {
            outlet.Write(CsvLine(["name", .. question.Columns, Failure]) + "\n");
        }

        OrderedWork.Run(entries, Answer, WriteRows, run);
        return true;

        void WriteRows(IReadOnlyList<Row> rows)
        {
            outlet.Write(Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => row.Line + "\n"))), rows.Count, null);
            foreach (var row in rows)
            {
                listener?.Invoke(row.Entry, row.Notes, row.Fault);
            }
        }
    }

    private static bool IsOwnFault(Exception fault) => fault is InputException or LimitExceededException or NotSupportedException;

    private static string CsvLine(IEnumerable<string> cells) => string.Join(',', cells.Select(cell =>
        cell.AsSpan().ContainsAny(",\"\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell));

    /// <param name="entry">The input.</param>
    /// <param name="run">What this input may use.</param>
    /// <param name="hasAllMemory">Whether a lack of memory is final, and not to be tried again with more.</param>
    private Row Answer(InputEntry entry, RunOptions run, bool hasAllMemory)
    {
        IReadOnlyList<string> notes = [];
        try
        {
            var input = entry.Read();
            notes = (input as GraphInput)?.WhyNotStandard() is { } why
                ? [.. input.Notes, $"{why}, so it has no decomposition"]
                : input.Notes;
            return new Row(entry, LineOf(entry.Name, question.Ask(input, run)), notes, null);
        }
        catch (Exception fault) when (OrderedWork.IsLackOfMemory(fault) ? hasAllMemory : IsOwnFault(fault))
        {
            fault = fault is OutOfMemoryException ? new LimitExceededException("the memory ran out") { IsMemoryBudget = true } : fault;
            return new Row(entry, LineOf(entry.Name, [(Failure, fault.Message)]), notes, fault);
        }
    }

    private string LineOf(string name, IReadOnlyList<(string Name, object Value)> facts)
    {
        if (format == OutputFormat.Jsonl)
        {
            return JsonText.Object(json => FactText.WriteFields(json, facts.Prepend(("name", name))));
        }

        var texts = facts.ToDictionary(fact => fact.Name, fact => FactText.Of(fact.Value));
        if (format == OutputFormat.Csv)
        {
            return CsvLine([name, .. question.Columns.Append(Failure).Select(column => texts.GetValueOrDefault(column, ""))]);
        }

        // A lone answer needs no heading.
        var cells =
            facts.Select(fact => question.Columns is [var only] && fact.Name == only ? texts[only] : $"{fact.Name}: {texts[fact.Name]}");
        return string.Join('\t', [Quoting.WithoutControls(name), .. cells]);
    }

    /// <summary>What is asked of each input, and the names of all facts that an answer may have.</summary>
    internal sealed record Question(string[] Columns, Func<Input, RunOptions, IReadOnlyList<(string Name, object Value)>> Ask);

    private sealed record Row(InputEntry Entry, string Line, IReadOnlyList<string> Notes, Exception? Fault);
}
