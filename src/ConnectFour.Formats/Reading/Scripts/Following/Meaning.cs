namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What a function of some language does. Each language lists its own names for these.</summary>
internal enum Meaning
{
    /// <summary>Changes nothing, and gives something that is no ideal and no ring. Its arguments are not worked out.</summary>
    Query,

    /// <summary>Changes nothing, and may give anything but a new ring.</summary>
    Other,

    /// <summary>Changes nothing, and gives an ideal that we do not work out.</summary>
    OtherIdeal,

    /// <summary>Gives a ring that we do not work out.</summary>
    OtherRing,

    /// <summary>May change any name.</summary>
    Everything,

    /// <summary>Lets the names of a ring's variables stand for them.</summary>
    Use,
    Show,
    MakeIdeal,

    /// <summary>Makes an ideal of leading terms, which for monomials are the monomials.</summary>
    MakeInitialIdeal,
    MaximalPower,
    Intersect,

    /// <summary>The colon of two ideals, or the quotient of a ring.</summary>
    Quotient,

    /// <summary>Gives the same ideal in another form.</summary>
    Same,
    Initial,
    InitialTerms,

    /// <summary>The generators of an ideal, or the variables of a ring.</summary>
    Generators,
    VariableRow,
    Variable,
    VariableCount,
    MonomialsOfDegree,
    RingOf,
    Matrix,
    Transpose,
    Entries,
    Flatten,
    Copy,
    Join,
    Length,
    Partition,
    FiniteField,
    Residues,

    /// <summary>Generators followed by their variables, as in SymPy's Poly.</summary>
    OverVariables,

    /// <summary>Macaulay2's map(target, source, entries).</summary>
    Map,

    /// <summary>The language works it out itself.</summary>
    Own,
}
