using System.Numerics;
using ConnectFour.Formats.Reading.Tables;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What an expression stands for. Values are told apart by identity, since lists may be shared and changed.</summary>
internal abstract class Value
{
    /// <summary>Whether it is, or may hold, a ring or anything in one.</summary>
    public virtual bool IsAlgebraic => false;
}

/// <summary>An exact number, which belongs to no ring until it meets a monomial.</summary>
internal sealed class Number(Rational value, int offset) : Value
{
    public Rational Value => value;

    public int Offset => offset;

    /// <summary>Null unless it is a whole number, 0 or more.</summary>
    public BigInteger? Natural => value is { Denominator.IsOne: true, Numerator.Sign: >= 0 } ? value.Numerator : null;
}

/// <summary>A monomial with a coefficient. Sums are never worked out, so only the kind of the coefficient matters.</summary>
internal sealed class Term(Ring ring, long[] exponents, Coefficient coefficient = Coefficient.Unit) : Value
{
    public Ring Ring => ring;

    public long[] Exponents => exponents;

    public Coefficient Coefficient => coefficient;

    /// <summary>The axis of the variable that it is, or -1.</summary>
    public int Axis
    {
        get
        {
            int first = exponents.AsSpan().IndexOfAnyExcept(0);
            bool isVariable = first >= 0 && exponents[first] == 1 && first == exponents.AsSpan().LastIndexOfAnyExcept(0);
            return isVariable && coefficient == Coefficient.Unit ? first : -1;
        }
    }

    public override bool IsAlgebraic => true;
}

/// <summary>A table of numbers.</summary>
/// <param name="table">The numbers.</param>
/// <param name="isPartition">Whether the script calls it a partition, and it is not merely some numbers.</param>
internal sealed class TableValue(Table table, bool isPartition) : Value
{
    public Table Table => table;

    public bool IsPartition => isPartition;
}

/// <summary>A string, or a name that stands for itself.</summary>
internal sealed class Quoted(string text, int offset) : Value
{
    public string Text => text;

    public int Offset => offset;
}

/// <summary>A word that has no value. It may yet get a subscript, or turn out to be made of variables, as xy2 is.</summary>
internal sealed class Symbol(string name, int offset) : Value
{
    public string Name => name;

    public int Offset => offset;
}

/// <summary>A function or a method of the language, not yet called. Its meaning is null if we have never heard of it.</summary>
internal sealed class Function(string name, Meaning? meaning, int offset, Value? receiver = null) : Value
{
    public string Name => name;

    public Meaning? Meaning => meaning;

    public int Offset => offset;

    public Value? Receiver => receiver;
}

/// <summary>The printing of another value.</summary>
internal sealed class Shown(Value value) : Value
{
    public Value Value => value;
}
