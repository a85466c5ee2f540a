using ConnectFour.Formats.Text;
using ConnectFour.Support;

namespace ConnectFour.Formats;

/// <summary>What the rows of a table, or a list of monomials, stand for.</summary>
public enum TableKind
{
    /// <summary>Entry [i][j] is the height over x^i y^j.</summary>
    Heights,

    /// <summary>Each row is the exponents of a generator.</summary>
    Corners,

    /// <summary>Each row, or monomial, is a cell.</summary>
    Cells,

    /// <summary>Each row is a point, and the staircase is that of their ideal in the lexicographic order.</summary>
    Points,

    /// <summary>The nested lists are an iterated partition, and the staircase is that of its game.</summary>
    Partition,
}

/// <summary>What the text cannot say by itself. An option that does not apply to the input is an error.</summary>
public sealed record ReadOptions
{
    /// <summary>What a table stands for. By default, heights.</summary>
    public TableKind? As { get; init; }

    /// <summary>The variables in order. If the input declares some, these must be the same ones.</summary>
    public IReadOnlyList<string>? Variables
    {
        get;
        init => field = value is null ? null : (IReadOnlyList<string>)Require.Sequence(value);
    }

    /// <summary>The variable to stack along. By default, the last.</summary>
    public string? Axis { get; init; }

    /// <summary>Which ideal to read, if there are several.</summary>
    public string? Ideal { get; init; }

    /// <summary>The node attribute that holds the label. By default, "label" or "weight".</summary>
    public string? LabelAttribute { get; init; }

    /// <summary>Whether to turn every edge round.</summary>
    public bool Reverse { get; init; }

    /// <summary>Whether a graph's labels are not wanted, and may be absent.</summary>
    public bool IgnoresLabels { get; init; }

    /// <summary>Stops the reading with an <see cref="OperationCanceledException"/> that carries this token.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Splits a list such as <c>x, y_(1,2), z</c> into <see cref="Variables"/>, at the commas outside brackets.</summary>
    public static IReadOnlyList<string> SplitVariables(string list)
    {
        ArgumentNullException.ThrowIfNull(list);
        return VariableName.SplitList(list);
    }
}
