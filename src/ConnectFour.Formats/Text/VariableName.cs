using System.Text;

namespace ConnectFour.Formats.Text;

/// <summary>Names of variables: letters, digits and primes, and then a subscript, which each system spells its own way.</summary>
internal static class VariableName
{
    /// <summary>The names of α to ω, in the order of Unicode.</summary>
    public static readonly string[] GreekLetters =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
        "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    ];

    /// <summary>The functions of plain notation that no variable may be called.</summary>
    private static readonly HashSet<string> Reserved =
    [
        "ideal", "Ideal", "monomialIdeal", "maxideal", "intersect", "matrix", "gens", "generators", "vars", "std", "groebner", "gb",
        "lead", "leadTerm", "trim", "mingens", "minbase", "interred", "flatten", "entries", "transpose", "toString", "print",
    ];

    /// <summary>Runs of digits compare as numbers, so that x_9 comes before x_10.</summary>
    public static Comparer<string> NaturalOrder { get; } = Comparer<string>.Create((left, right) =>
    {
        int order = string.CompareOrdinal(Padded(left), Padded(right));
        return order != 0 ? order : string.CompareOrdinal(left, right);
    });

    /// <summary>One spelling for x_1, x_{1}, x(1) and x[1].</summary>
    public static string Key(string name) => name.AsSpan().ContainsAny("_([")
        ? name[..^name.TrimStart('_').Length] + string.Join('_', name.Split([.. "_(){}[], \t\n"], StringSplitOptions.RemoveEmptyEntries))
        : name;

    public static bool Same(string left, string right) => Key(left) == Key(right);

    /// <summary>The name without its subscript.</summary>
    public static string Stem(string name) => name.AsSpan().IndexOfAny("_([") is > 0 and int cut ? name[..cut] : name;

    /// <summary>The name as plain notation writes it, or null if that would not read it as one variable.</summary>
    public static string? InPlainNotation(string text)
    {
        text = text.Trim();
        if (text == "" || !char.IsLetter(text[0]))
        {
            return null;
        }

        var (name, end) = Read(text, 0);
        return end == text.Length && !Reserved.Contains(Stem(name)) ? name : null;
    }

    /// <summary>Reads the name that starts with the letter at an index, and gives the index after it.</summary>
    public static (string Name, int End) Read(string text, int start)
    {
        int end = EndOfLetters(text, start);
        string letters = text[start..end];
        if (Reserved.Contains(letters))
        {
            return (letters, end);
        }

        var (subscript, after) = At(text, end) switch
        {
            '_' => ReadLowered(text, end),
            '(' => ReadInParentheses(text, end),
            _ => ReadInBrackets(text, end),
        };
        return (letters + subscript, after);
    }

    /// <summary>Splits a list of names at the commas that are not within a subscript.</summary>
    public static string[] SplitList(string list)
    {
        List<string> names = [];
        int start = 0;
        int depth = 0;
        for (int at = 0; at <= list.Length; at++)
        {
            char letter = At(list, at);
            depth += letter is '(' or '[' or '{' ? 1 : letter is ')' or ']' or '}' ? -1 : 0;
            if (at == list.Length || (letter == ',' && depth <= 0))
            {
                names.Add(list[start..at]);
                start = at + 1;
            }
        }

        return [.. names.Where(name => name != "").Select(name => name.Trim())];
    }

    private static (string Subscript, int End) ReadLowered(string text, int underscore)
    {
        int start = underscore + 1;
        char first = At(text, start);
        if (first is '(' or '{' && ReadIndices(text, start, first == '(' ? ')' : '}') is var (indices, afterIndices))
        {
            return (indices.Contains(',') ? $"_({indices})" : $"_{indices}", afterIndices);
        }

        if (first == '{' && char.IsLetter(At(text, start + 1)) && EndOfLetters(text, start + 1) is var brace && At(text, brace) == '}')
        {
            return ($"_{text[(start + 1)..brace]}", brace + 1);
        }

        int end = char.IsLetter(first) ? EndOfLetters(text, start) : EndOfDigits(text, start);
        return end > start ? (text[underscore..end], end) : ("", underscore);
    }

    private static (string Subscript, int End) ReadInParentheses(string text, int at)
    {
        var subscript = new StringBuilder();
        while (At(text, at) == '(' && ReadIndices(text, at, ')') is var (indices, end))
        {
            subscript.Append('(').Append(indices).Append(')');
            at = end;
        }

        return (subscript.ToString(), at);
    }

    private static (string Subscript, int End) ReadInBrackets(string text, int start)
    {
        int at = start;
        while (At(text, at) is ' ' or '\t')
        {
            at++;
        }

        return At(text, at) == '[' && ReadIndices(text, at, ']') is var (indices, end) ? ($"[{indices}]", end) : ("", start);
    }

    /// <summary>Numbers with commas between them, from an opening bracket to its closer.</summary>
    private static (string Indices, int End)? ReadIndices(string text, int opener, char closer)
    {
        List<string> indices = [];
        int at = opener;
        do
        {
            int start = EndOfSpace(text, at + 1);
            int end = EndOfDigits(text, start);
            if (end == start)
            {
                return null;
            }

            indices.Add(text[start..end]);
            at = EndOfSpace(text, end);
        }
        while (At(text, at) == ',');
        return At(text, at) == closer ? (string.Join(',', indices), at + 1) : null;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : '\0';

    private static int EndOfLetters(string text, int at) =>
        EndOf(text, at, letter => char.IsLetter(letter) || char.IsAsciiDigit(letter) || letter == '\'');

    private static int EndOfDigits(string text, int at) => EndOf(text, at, char.IsAsciiDigit);

    private static int EndOfSpace(string text, int at) => EndOf(text, at, char.IsWhiteSpace);

    private static int EndOf(string text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }

    private static string Padded(string name)
    {
        string key = Key(name);
        var padded = new StringBuilder();
        for (int at = 0; at < key.Length;)
        {
            int end = Math.Max(EndOfDigits(key, at), at + 1);
            padded.Append(char.IsAsciiDigit(key[at]) ? key[at..end].PadLeft(24, '0') : key[at..end]);
            at = end;
        }

        return padded.ToString();
    }
}
