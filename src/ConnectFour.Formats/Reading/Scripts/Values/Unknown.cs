namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What an unknown value might be. It decides between silence, a note and a refusal, and never gives a number.</summary>
[Flags]
internal enum Guess
{
    NoIdeal = 0,
    MaybeIdeal = 1,
    LikelyIdeal = MaybeIdeal | 2,

    /// <summary>The initial ideal of another unknown one, which it stands for if a transcript prints it.</summary>
    InitialIdeal = LikelyIdeal | 4,
    MaybeRing = 8,

    /// <summary>A quotient ring, which stands for its relations, though its generators are its variables.</summary>
    QuotientRing = LikelyIdeal | MaybeRing | 16,
}

/// <summary>A value that only running the script would show. Whatever uses it is unknown for the same cause.</summary>
/// <param name="offset">The place that could not be followed.</param>
/// <param name="cause">Why not, as the first half of a message.</param>
/// <param name="guess">What it might be.</param>
internal sealed class Unknown(int offset, string cause, Guess guess) : Value
{
    public int Offset => offset;

    public string Cause => cause;

    public Guess Guess => guess;

    /// <summary>What to change, where printing the value would not help.</summary>
    public string? Mend { get; init; }

    public bool IsPolynomial { get; init; }

    /// <summary>The error to give instead of a message of our own, such as a limit that was passed.</summary>
    public Exception? Fault { get; init; }

    /// <summary>What calling it might do, if it may be or hold a function of the script.</summary>
    public Effects? Code { get; init; }

    public bool IsLikelyIdeal => guess.HasFlag(Guess.LikelyIdeal);

    public bool MayBeRing => guess.HasFlag(Guess.MaybeRing);

    public bool IsRing => guess.HasFlag(Guess.QuotientRing);

    public override bool IsAlgebraic => guess != Guess.NoIdeal || IsPolynomial;

    /// <summary>Another value that is unknown because this one is.</summary>
    public Unknown Spread(Guess other) =>
        new(offset, cause, other) { Mend = Mend, IsPolynomial = IsPolynomial, Fault = Fault, Code = Code };
}
