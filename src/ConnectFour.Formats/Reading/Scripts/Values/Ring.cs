using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>A commutative polynomial ring, or its quotient by a monomial ideal.</summary>
/// <param name="variables">The variables as the generators spell them, in order.</param>
/// <param name="coefficients">What the coefficients are.</param>
internal sealed class Ring(string[] variables, Coefficients coefficients) : Value
{
    public string[] Variables => variables;

    public Coefficients Coefficients => coefficients;

    public int Dimension => variables.Length;

    /// <summary>The ring of which it is a quotient.</summary>
    public Ring? Ambient { get; private init; }

    /// <summary>The monomials that are zero, those of the ambient ring included.</summary>
    public long[][] Relations { get; private init; } = [];

    /// <summary>The names to show, where a script gives them apart from the ring.</summary>
    public string[]? Names { get; set; }

    /// <summary>
    /// Whether nobody declared it: its variables are the words of the text, sorted, and an ideal has those that it names.
    /// </summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether every variable has degree 1.</summary>
    public bool HasStandardDegrees { get; init; } = true;

    public Spelling Spelling => field ??= new Spelling(variables);

    public override bool IsAlgebraic => true;

    public Term Variable(int axis) => new(this, Monomials.Power(Dimension, axis, 1));

    public Items AllVariables(ListKind kind = ListKind.List) =>
        new(kind, [.. Enumerable.Range(0, Dimension).Select(Variable)]) { IsOfRing = true };

    /// <summary>The ideal of these monomials and of the relations.</summary>
    public Ideal IdealOf(long[][] monomials) =>
        new(this, Relations.Length == 0 ? monomials : Monomials.Minimal([.. monomials, .. Relations]));

    public Ring Modulo(Ideal ideal) => new(variables, coefficients)
    {
        Ambient = this,
        Relations = ideal.Generators,
        Names = Names,
        IsInferred = IsInferred,
        HasStandardDegrees = HasStandardDegrees,
    };

    /// <summary>Whether it is the other ring, or a quotient of it at any remove.</summary>
    public bool DescendsFrom(Ring other)
    {
        var ring = this;
        while (ring is not null && ring != other)
        {
            ring = ring.Ambient;
        }

        return ring is not null;
    }

    /// <summary>Whether both are the same polynomial ring, written twice.</summary>
    public bool IsCopyOf(Ring other) => Ambient is null && other.Ambient is null && IsInferred == other.IsInferred
        && variables.SequenceEqual(other.Variables) && coefficients.IsSameAs(other.Coefficients);
}
