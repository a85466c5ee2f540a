using System.Globalization;
using System.Text;
using System.Xml;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>Keeps users' names text in each language. None of the results holds a line end.</summary>
internal static class Quoting
{
    public static string Json(string name) => Escaped(name, "\"", letter => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        _ when char.IsControl(letter) || letter is '\u2028' or '\u2029' => $"\\u{(int)letter:x4}",
        _ => null,
    });

    /// <summary>As it is if it could not be mistaken for punctuation.</summary>
    public static string Plain(string name) => IsWord(name) || IsTuple(name) ? name : Json(name);

    /// <summary>A string of Macaulay2 or Singular. The name must have no control character.</summary>
    public static string Script(string name) => Escaped(name, "\"", letter => letter is '"' or '\\' ? $"\\{letter}" : null);

    /// <summary>The name must have no backslash before a quote or at its end.</summary>
    public static string Dot(string name) => Escaped(name, "\"", letter => letter == '"' ? "\\\"" : null);

    public static string Xml(string name) => Escaped(name, "", letter => letter switch
    {
        '<' or '>' or '&' or '"' or '\'' or '\n' or '\r' or '\t' => $"&#{(int)letter};",
        _ when XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter) => null,
        _ => "\uFFFD",
    });

    /// <summary>For text mode in pdflatex without packages. What it has no glyph for is spelled as its code.</summary>
    public static string Tex(string name) => Escaped(name, "", letter => letter switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{letter}",
        '\\' => @"$\backslash$",
        '<' or '>' or '|' => $"${letter}$",
        '^' or '~' => $"\\{letter}{{}}",
        '"' => @"\texttt{\char34}",
        '-' or '`' or '\'' => $"{{{letter}}}",
        >= 'α' and <= 'ω' and not 'ο' => $"$\\{VariableName.GreekLetters[letter - 'α']}$",
        _ => HasTexGlyph(letter) ? null : string.Create(CultureInfo.InvariantCulture, $"[U+{(int)letter:X4}]"),
    });

    public static void NoteTexLosses(IEnumerable<string> names, List<string> notes)
    {
        if (names.FirstOrDefault(name => !name.All(HasTexGlyph)) is { } name)
        {
            notes.Add($"pdflatex has no glyph for some characters, as in {Json(name)}; they are written as their Unicode numbers");
        }
    }

    /// <summary>Changes the names that a format cannot hold, keeping all distinct, and says so.</summary>
    public static string[] Mended(IReadOnlyList<string> names, Func<string, string> mend, List<string> notes)
    {
        string[] mended = [.. names.Select(mend)];
        int[] changed = [.. Enumerable.Range(0, names.Count).Where(at => mended[at] != names[at])];
        var taken = changed.Length == 0 ? [] : names.ToHashSet();
        foreach (int at in changed)
        {
            while (!taken.Add(mended[at]))
            {
                mended[at] += "_";
            }
        }

        NoteRenaming([.. changed.Select(at => (names[at], mended[at]))], notes);
        return mended;
    }

    public static string WithoutControls(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) || letter is '\uFFFE' or '\uFFFF' ? '_' : letter));

    public static void NoteRenaming(IReadOnlyCollection<(string Old, string New)> changes, List<string> notes)
    {
        if (changes.Count > 0)
        {
            string[] renamings = [.. changes.Select(change => $"{Plain(change.Old)} as {Plain(change.New)}")];
            notes.Add($"this format cannot hold every name, so some are renamed: {SourceText.Some(renamings)}");
        }
    }

    private static bool IsWord(string name) =>
        name.Length > 0 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '\'' or '.' or '-');

    private static bool IsTuple(string name) =>
        name is ['(', .., ')'] or ['[', .., ']'] && name[1..^1].All(letter => char.IsLetterOrDigit(letter) || letter is ',' or '-');

    private static bool HasTexGlyph(char letter) =>
        letter is (>= ' ' and <= '~') or (>= 'α' and <= 'ω' and not 'ο') or (>= 'À' and <= 'ÿ' and not ('Ð' or 'ð' or 'Þ' or 'þ'));

    private static string Escaped(string name, string quote, Func<char, string?> escape)
    {
        var text = new StringBuilder(quote);
        foreach (char letter in name)
        {
            if (escape(letter) is { } escaped)
            {
                text.Append(escaped);
            }
            else
            {
                text.Append(letter);
            }
        }

        return text.Append(quote).ToString();
    }
}
