namespace ConnectFour.Formats;

/// <summary>How a graph, a staircase or a listing is written.</summary>
public enum OutputFormat
{
    /// <summary>The input's own notation; for a graph itself, DOT.</summary>
    Text,

    /// <summary>One JSON value on each line.</summary>
    Jsonl,

    /// <summary>Decompositions as hexadecimal masks over the canonical nodes.</summary>
    Bits,

    /// <summary>One JSON document.</summary>
    Json,

    /// <summary>A Macaulay2 script.</summary>
    M2,

    /// <summary>A Singular script.</summary>
    Singular,

    /// <summary>LaTeX formulas.</summary>
    Latex,

    /// <summary>Staircases as nested lists of heights.</summary>
    Heights,

    /// <summary>Staircases as 4ti2 matrices of corners.</summary>
    FourTiTwo,

    /// <summary>A graph in Graphviz's DOT.</summary>
    Dot,

    /// <summary>A graph in GraphML.</summary>
    GraphML,

    /// <summary>The rows of a census as comma-separated values.</summary>
    Csv,

    /// <summary>Each game as a set of points that has it.</summary>
    Points,
}
