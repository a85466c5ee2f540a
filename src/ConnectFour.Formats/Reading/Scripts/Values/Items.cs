using ConnectFour.Formats.Reading.Tables;

namespace ConnectFour.Formats.Reading.Scripts;

internal enum ListKind
{
    List,

    /// <summary>In parentheses or without brackets, as a paper writes an ideal.</summary>
    Tuple,

    /// <summary>A matrix of one row.</summary>
    Row,

    /// <summary>A matrix of one column.</summary>
    Column,

    /// <summary>The entries of any other matrix, of which only an ideal can be made.</summary>
    Grid,
}

/// <summary>A list of values. It is no ideal until something makes it one.</summary>
internal sealed class Items : Value
{
    public Items(ListKind kind, Value[] values)
    {
        Kind = kind;
        Values = values;
        foreach (var value in values)
        {
            var inner = value as Items;
            Depth = Math.Max(Depth, (inner?.Depth ?? 0) + 1);
            Size += inner is null ? 1 : inner.Size + 1;
            IsNumeric &= inner?.IsNumeric ?? value is Number;
            IsAlgebraic |= value.IsAlgebraic;
        }
    }

    public ListKind Kind { get; }

    public Value[] Values { get; }

    /// <summary>False for the generators of an ideal, whose order and number are the system's own business.</summary>
    public bool IsOrdered { get; init; } = true;

    /// <summary>Whether the ring gave it, as its variables or its monomials of one degree. Such a list is never what is meant.</summary>
    public bool IsOfRing { get; init; }

    public int Depth { get; } = 1;

    /// <summary>How many values and lists it holds at any depth, counting a shared list each time.</summary>
    public long Size { get; }

    public bool IsNumeric { get; } = true;

    public override bool IsAlgebraic { get; }

    /// <summary>The list itself, and every list and value within it, in order. A shared list comes only once.</summary>
    public IEnumerable<Value> Contents()
    {
        var pending = new Stack<Value>([this]);
        HashSet<Value> seen = [];
        while (pending.TryPop(out var value))
        {
            if (value is Items && !seen.Add(value))
            {
                continue;
            }

            yield return value;
            foreach (var item in ((value as Items)?.Values ?? []).Reverse())
            {
                pending.Push(item);
            }
        }
    }

    public IEnumerable<Value> Leaves() => Contents().Where(value => value is not Items);

    /// <summary>The numbers as a table; null if they are not all nested equally deep.</summary>
    public Table? ToTable()
    {
        List<TableRow> rows = [];
        return IsNumeric && AddRows(rows, [], Depth) ? new Table(Depth, rows) : null;
    }

    private bool AddRows(List<TableRow> rows, int[] path, int depth)
    {
        if (depth > 1)
        {
            return Values.Index().All(item => item.Item is Items inner && inner.AddRows(rows, [.. path, item.Index], depth - 1));
        }

        List<Cell> cells = [.. Values.Cast<Number>().Select(number => new Cell(number.Value.ToString(), number.Offset))];
        if (cells.Count > 0)
        {
            rows.Add(new TableRow(path, cells, cells[0].Offset));
        }

        return true;
    }
}
