namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>The claim of a value to be what a script means.</summary>
internal enum Role
{
    None,

    /// <summary>A single monomial, which counts only if there is nothing else.</summary>
    Monomial,

    /// <summary>Lists of numbers, which count only in a script without rings and ideals.</summary>
    Numbers,

    /// <summary>A list of monomials, which rivals an ideal only if its own staircase is finite.</summary>
    List,

    /// <summary>An ideal, a quotient ring or a partition, known or not.</summary>
    Ideal,

    /// <summary>A list of ideals, each of which has the claim.</summary>
    Collection,

    /// <summary>A result about a known ideal, such as its radical. It gets a note, and counts only if it is asked for.</summary>
    Aside,
}

/// <summary>A value that a statement made, with or without a name.</summary>
internal sealed class Binding(string? name, Value value, int offset)
{
    public string? Name => name;

    /// <summary>It changes only when a transcript prints what was unknown.</summary>
    public Value Value { get; set; } = value;

    public int Offset => offset;

    public Role Role { get; set; }

    /// <summary>The names that its statement read.</summary>
    public Binding[] Uses { get; init; } = [];

    /// <summary>Whether a later value builds on it, and so takes over its claim.</summary>
    public bool IsBuiltOn { get; set; }

    /// <summary>The ring outside which the name means nothing, in a language that has such names.</summary>
    public Value? Home { get; init; }

    /// <summary>The type that it was declared with, in a language that declares them.</summary>
    public string? Type { get; init; }

    /// <summary>Whether the name is a ring's variable, or at worst was made unknown with all other names.</summary>
    public bool MayNameVariable { get; init; }

    /// <summary>The variables of an inferred ring that it names, itself or through what it uses.</summary>
    public IReadOnlyCollection<int> InferredAxes { get; set; } = [];

    public bool IsKnownIdeal => Role == Role.Ideal && Value is not Unknown;
}
