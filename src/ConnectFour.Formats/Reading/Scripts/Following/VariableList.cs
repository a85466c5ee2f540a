using System.Numerics;
using ConnectFour.Formats.Text;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Reads the variables of a ring: x, 'x,y', :x, a..d, x_1..x_n, x(1..2)(1..3), x[1..3] or :x => 1:3.</summary>
internal sealed class VariableList(Evaluator evaluator)
{
    /// <summary>Null if one of them cannot be read. A list beyond the limit is cut short just past it.</summary>
    public static List<string>? Read(IEnumerable<Expression> items, Evaluator evaluator)
    {
        var list = new VariableList(evaluator);
        List<string> names = [];
        foreach (var item in items)
        {
            if (list.NamesOf(item) is not { Count: > 0 } own)
            {
                return null;
            }

            names.AddRange(own.Take(Limits.Dimension + 1 - names.Count));
        }

        return names;
    }

    /// <summary>The names in a string such as "x, y z".</summary>
    public static List<string>? NamesIn(string text)
    {
        List<string> names = [.. VariableName.SplitList(text).SelectMany(item => item.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        return names.TrueForAll(name => char.IsLetter(name[0]) && !name.Any(":.*^+-".Contains)) ? names : null;
    }

    private static IEnumerable<BigInteger> Between(BigInteger first, BigInteger last)
    {
        for (var index = first; index <= last; index++)
        {
            yield return index;
        }
    }

    /// <summary>A stem with every choice of indices, the last running fastest.</summary>
    private static List<string> Indexed(IEnumerable<string> stems, List<(BigInteger First, BigInteger Last)> ranges, Operation style)
    {
        List<Number[]> choices = [[]];
        foreach (var (first, last) in ranges)
        {
            var longer = choices.SelectMany(choice => Between(first, last).Select(Number[] (index) => [.. choice, new(new(index, 1), 0)]));
            choices = [.. longer.Take(Limits.Dimension + 1)];
        }

        return [.. stems.SelectMany(stem => choices.Select(choice => stem + Words.Subscript(choice, style))).Take(Limits.Dimension + 1)];
    }

    private List<string>? NamesOf(Expression item)
    {
        var subscripts = new Stack<Binary>();
        while (item is Binary { Operation: Operation.Subscript or Operation.Brackets or Operation.Pair }
            or Binary { Operation: Operation.Call, Right: Group }
            && !(item is Binary { Operation: Operation.Call } && evaluator.Language.RingsBindVariables))
        {
            subscripts.Push((Binary)item);
            item = ((Binary)item).Left;
        }

        var names = subscripts.Count > 0 && item is Atom { Word: { } stem } ? [stem] : Unsubscripted(item);
        while (names is not null && subscripts.TryPop(out var subscript))
        {
            var style = subscript.Operation == Operation.Pair ? Operation.Brackets : subscript.Operation;
            names = RangesOf(subscript.Right) is { } ranges ? Indexed(names, ranges, style) : null;
        }

        return names;
    }

    private List<string>? Unsubscripted(Expression item) => item switch
    {
        Group group => Read(group.Items, evaluator),
        Atom { Word: { } word } when IsFree(word) => [word],
        Binary { Operation: Operation.Range } range => Range(range),
        Opaque => null,
        _ => NamesOf(evaluator.Evaluate(item)),
    };

    private bool IsFree(string word) => evaluator.Language.ListsAreIdeals
        || evaluator.Script.Find(word) is null or { MayNameVariable: true } or { Home: not null };

    public static List<string>? NamesOf(Value value)
    {
        List<string> names = [];
        foreach (var leaf in value is Items { IsOrdered: true } list ? list.Leaves() : [value])
        {
            var own = leaf switch
            {
                Quoted quoted => NamesIn(quoted.Text),
                Term { Axis: >= 0 } variable => [variable.Ring.Variables[variable.Axis]],
                _ => null,
            };
            if (own is null)
            {
                return null;
            }

            names.AddRange(own);
        }

        return names;
    }

    private List<(BigInteger First, BigInteger Last)>? RangesOf(Expression indices)
    {
        List<(BigInteger First, BigInteger Last)> ranges = [];
        foreach (var index in indices is Group group ? group.Items : [indices])
        {
            var range = index as Binary is { Operation: Operation.Range or Operation.Colon } binary ? binary : null;
            var first = (evaluator.Evaluate(range?.Left ?? index) as Number)?.Natural;
            var last = range is null ? first : (evaluator.Evaluate(range.Right) as Number)?.Natural;
            if (first is null || last is null)
            {
                return null;
            }

            ranges.Add((first.Value, last.Value));
        }

        return ranges;
    }

    /// <summary>All names between two letters, or between two names that differ only in their numbers.</summary>
    private List<string>? Range(Binary range)
    {
        if (range.Left is Binary { Operation: Operation.Range }
            || NamesOf(range.Left) is not [var first] || NamesOf(range.Right) is not [var last])
        {
            return null;
        }

        if (first is [var from] && last is [var to])
        {
            bool isOneAlphabet = char.IsUpper(from) == char.IsUpper(to) && char.IsAscii(from) == char.IsAscii(to);
            return isOneAlphabet ? [.. Between(from, to).Select(letter => ((char)letter).ToString())] : null;
        }

        string[] low = VariableName.Key(first).Split('_');
        string[] high = VariableName.Key(last).Split('_');
        if (low.Length == 1 && high.Length == 1)
        {
            return Numbered(first, last);
        }

        var ranges = low.Zip(high).Skip(1)
            .Select(pair => (First: Rational.ParseInteger(pair.First), Last: Rational.ParseInteger(pair.Second))).ToList();
        if (low.Length != high.Length || low[0] != high[0] || ranges.Exists(pair => pair.First is null || pair.Last is null))
        {
            return null;
        }

        var style = first[low[0].Length] switch { '(' => Operation.Call, '[' => Operation.Brackets, _ => Operation.Subscript };
        return Indexed([low[0]], [.. ranges.Select(pair => (pair.First!.Value, pair.Last!.Value))], style);
    }

    private static List<string>? Numbered(string first, string last)
    {
        string stem = first.TrimEnd([.. "0123456789"]);
        if (!last.StartsWith(stem, StringComparison.Ordinal)
            || Rational.ParseInteger(first.AsSpan(stem.Length)) is not { } from
            || Rational.ParseInteger(last.AsSpan(stem.Length)) is not { } to)
        {
            return null;
        }

        return [.. Between(from, to).Take(Limits.Dimension + 1).Select(index => $"{stem}{index}")];
    }
}
