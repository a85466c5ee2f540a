using System.Numerics;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>An expression of the monomial grammar. Its index counts from the start of its statement.</summary>
internal abstract record Syntax(int Index)
{
    public virtual IEnumerable<Syntax> Children => [];
}

internal sealed record Number(int Index, BigInteger Value) : Syntax(Index);

/// <summary>Letters and digits that may be one name or several, and a subscript such as "_1", "(1)" or "[1,2]".</summary>
internal sealed record Word(int Index, string Letters, string Subscript) : Syntax(Index)
{
    public string Text => Letters + Subscript;
}

/// <summary>Items in brackets; the opener is a quote for Macaulay2's strings, and a space for a list without brackets.</summary>
internal sealed record Group(int Index, char Opener, Syntax[] Items) : Syntax(Index)
{
    public override IEnumerable<Syntax> Children => Items;
}

internal sealed record Call(int Index, string Function, Syntax Argument) : Syntax(Index)
{
    public override IEnumerable<Syntax> Children => [Argument];
}

internal sealed record Power(int Index, Syntax Base, Syntax Exponent) : Syntax(Index)
{
    public override IEnumerable<Syntax> Children => [Base, Exponent];
}

/// <summary>Factors, each with the sign before it: *, /, ∩, or a space where there is none.</summary>
internal sealed record Product(int Index, (char Sign, Syntax Factor)[] Factors) : Syntax(Index)
{
    public override IEnumerable<Syntax> Children => Factors.Select(factor => factor.Factor);
}

internal sealed record Sum(int Index, (char Sign, Syntax Term)[] Terms) : Syntax(Index)
{
    public override IEnumerable<Syntax> Children => Terms.Select(term => term.Term);
}
