using ConnectFour.Formats.Reading.Scripts;
using ConnectFour.Formats.Reading.Tables;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Finds the several ideals, tables or graphs of one text: in a list, one a line, in blocks, or in a script.</summary>
internal static class EachReader
{
    public static IEnumerable<InputEntry> Read(SourceText source, ReadOptions options)
    {
        InputReader.Begin(source, options);
        var lines = new EntryLines(source);
        if (lines.StartWithBrackets && lines.AreEntries)
        {
            return Separately(lines.Entries(), source, options);
        }

        if (EntryList.Find(source, options) is { } items)
        {
            return Separately(items, source, options);
        }

        if (InputReader.IsGraph(source.Text))
        {
            return Separately(lines.AreEntries ? lines.Entries() : [new(null, 0, source.Text.Length)], source, options);
        }

        var text = InputReader.Cleaned(source);
        var language = LanguageChoice.Of(text);
        if (language is null && FourTiTwo.TryRead(text) is [var first, ..] matrices && FourTiTwo.IsMarked(first, source))
        {
            return matrices.Select((matrix, index) =>
                Entry($"#{index + 1}", source, options, notes => FourTiTwo.Read(matrix, source, options, notes)));
        }

        if (language is null && (lines.AreEntries || lines.AreRowsOfNumbers))
        {
            return Separately(lines.AreEntries ? lines.Entries() : lines.Blocks(), source, options);
        }

        if (language is null && TableReader.TryRead(text, options) is not null)
        {
            return Separately([new(null, 0, source.Text.Length)], source, options);
        }

        var script = ScriptReader.Follow(text, language, options, wantsEach: true);
        var candidates = new Choice(script).Each();
        return candidates.Select(candidate =>
            Entry(candidate.Label, source, options, notes => ScriptReader.ToInput(candidate, script, notes)));
    }

    private static InputEntry Entry(string name, SourceText source, ReadOptions options, Func<List<string>, Input> read) => new(name, () =>
    {
        List<string> notes = [.. source.Notes];
        return OptionChecks.Apply(read(notes), source, options, notes);
    });

    /// <summary>Entries that are each an input of their own.</summary>
    private static IEnumerable<InputEntry> Separately(IEnumerable<Stretch> stretches, SourceText source, ReadOptions options)
    {
        OptionChecks.RefuseIf(options.Ideal is not null, source, "--ideal", "a list of separate inputs");
        return stretches.Select((stretch, index) => new InputEntry(stretch.Name ?? $"#{index + 1}", () =>
        {
            var excerpt = stretch.Unescaped is { } text
                ? new SourceText("its string", text)
                : source.Excerpt(stretch.Start, stretch.Length);
            excerpt.Notes.AddRange(source.Notes);
            return InputReader.Read(excerpt, options);
        }));
    }
}

/// <summary>Where an entry stands in a text, its name if it has one, and what it says if it is a string with escapes.</summary>
internal readonly record struct Stretch(string? Name, int Start, int Length, string? Unescaped = null);
