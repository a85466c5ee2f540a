using System.Text.Json;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading;

/// <summary>Splits a list of tables, or a JSON array or object of inputs, at its outermost commas.</summary>
internal static class EntryList
{
    /// <summary>Null unless the whole text is such a list. A table of two levels is one entry, and no list of its rows.</summary>
    public static List<Stretch>? Find(SourceText source, ReadOptions options)
    {
        string text = source.Text;
        int start = text.Length - text.AsSpan().TrimStart().Length;
        string opening = string.Concat(text.Skip(start).Where(letter => !char.IsWhiteSpace(letter)).Take(3));
        bool isOfTables = opening is ['[' or '{', '[' or '{', '[' or '{'] && !text.Any(char.IsLetter);
        bool isObject = opening is ['{', '"', ..];
        if (!(isOfTables || isObject || opening is "[{\"" or ['[', '"', ..]) || Split(text, start) is not [_, ..] items)
        {
            return null;
        }

        if (isOfTables && options.As is null or TableKind.Heights)
        {
            source.Notes.Add("the outermost list is taken as a list of tables, and not as one solid partition");
        }

        items = items.ConvertAll(item => Unquoted(isObject ? Named(item, text) : item, text));
        return isObject && items.Exists(item => item.Name is null or "corners" or "nodes" or "objects") ? null : items;
    }

    private static List<Stretch>? Split(string text, int opener)
    {
        List<Stretch> items = [];
        int start = opener + 1;
        int depth = 0;
        for (int at = opener; at < text.Length; at++)
        {
            at = text[at] == '"' ? EndOfString(text, at) : at;
            depth += text[at] is '[' or '{' ? 1 : text[at] is ']' or '}' ? -1 : 0;
            if (depth == 0 || (depth == 1 && text[at] == ','))
            {
                items.AddRange(text.AsSpan(start..at).IsWhiteSpace() && depth == 0 ? [] : [Trimmed(new(null, start, at - start), text)]);
                start = at + 1;
            }

            if (depth == 0)
            {
                return text.AsSpan(start).Trim().TrimEnd(';').IsEmpty ? items : null;
            }
        }

        return null;
    }

    private static int EndOfString(string text, int quote)
    {
        int at = quote + 1;
        while (at < text.Length && text[at] != '"')
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return Math.Min(at, text.Length - 1);
    }

    private static Stretch Trimmed(Stretch item, string text)
    {
        var span = text.AsSpan(item.Start, item.Length);
        return item with { Start = item.Start + span.Length - span.TrimStart().Length, Length = span.Trim().Length };
    }

    private static Stretch Named(Stretch member, string text)
    {
        int end = member.Start + member.Length;
        int quote = text[member.Start] == '"' ? EndOfString(text, member.Start) : end;
        int colon = quote < end ? text.IndexOf(':', quote, end - quote) : -1;
        if (colon < 0)
        {
            return member;
        }

        string name = Unescaped(text[member.Start..(quote + 1)]) ?? text[(member.Start + 1)..quote];
        return Trimmed(new(name, colon + 1, end - colon - 1), text);
    }

    private static Stretch Unquoted(Stretch item, string text) => text.AsSpan(item.Start, item.Length) is ['"', .., '"']
        ? new(item.Name, item.Start + 1, item.Length - 2, Unescaped(text.Substring(item.Start, item.Length)))
        : item;

    /// <summary>Null if the string has no escapes, or has backslashes that are not JSON's, as typed LaTeX does.</summary>
    private static string? Unescaped(string quoted)
    {
        try
        {
            return quoted.Contains('\\') ? JsonElement.Parse(quoted).GetString() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }
}
