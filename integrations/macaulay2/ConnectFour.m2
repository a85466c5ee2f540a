newPackage("ConnectFour",
    Version => "1.0.1",
    Authors => {{Name => "The c4 authors"}},
    Headline => "Connect Four decompositions of Artinian monomial ideals",
    Keywords => {"Combinatorial Commutative Algebra"},
    Configuration => {"command" => ""})

export {"c4Decompositions", "c4Count", "c4Sample", "c4Games", "c4GameCount", "Axis", "MaxParts", "Seed", "TimeLimit"}

configured = (options ConnectFour).Configuration#"command"
executable = () -> if configured != "" then configured else if getenv "C4" != "" then getenv "C4" else "c4"

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- The indices of the variables, with the axis last.
axisOrder = (R, axis) -> (
    if axis === null then return toList(0 ..< numgens R);
    k := if instance(axis, R) then index axis else null;
    if k === null then error "expected Axis to be a variable of the ideal's ring";
    append(delete(k, toList(0 ..< numgens R)), k))

cornersText = (I, axes) -> (
    R := ring I;
    if not isPolynomialRing R or numgens R == 0 then error "expected an ideal of a polynomial ring with a variable";
    if not isCommutative R or (options R).Inverses then error "expected a commutative ring without inverses of its variables";
    nonzero := select(I_*, g -> g != 0);
    if any(nonzero, g -> size g != 1) then error "expected monomial generators; take the initial ideal with leadTerm";
    isMonic := g -> isField coefficientRing R or isUnit leadCoefficient g;
    monos := select(nonzero, isMonic);
    -- Another coefficient is harmless only if a true monomial divides its generator.
    divides := (m, g) -> all(first exponents m, first exponents g, (a, b) -> a <= b);
    scan(nonzero, g -> if not isMonic g and not any(monos, m -> divides(m, g)) then error(
        "the coefficient of " | toString g | " is no unit, so this is no monomial ideal; work over a field, or leave it out"));
    row := items -> "[" | demark(",", items) | "]";
    concatenate(
        "{\"variables\":", row apply(axes, k -> format toString R_k),
        ",\"corners\":", row apply(monos, g -> row apply((first exponents g)_axes, toString)), "}"))

flag = (name, n) -> (
    if n === null or n === infinity then return "";
    if not instance(n, ZZ) or n < 0 then error("expected a non-negative integer for " | name);
    " " | name | " " | toString n)

-- Runs c4 and returns the lines that it printed. A run that did not finish is an error, never a shorter answer.
callC4 = (command, I, opts, flags) -> (
    files := apply(3, k -> temporaryFileName());
    files#0 << cornersText(I, axisOrder(ring I, opts.Axis)) << close;
    code := run concatenate(quoted executable(), " ", command, " ", quoted files#0, " --quiet",
        flags, flag("--time-limit", opts.TimeLimit), " >", quoted files#1, " 2>", quoted files#2);
    (answer, complaint) := (get files#1, get files#2);
    scan(files, removeFile);
    if code != 0 then error("c4 failed: " | replace(regexQuote files#0 | "(:[0-9]+)*: ", "", complaint));
    lines answer)

-- Only digits, commas and brackets ever reach value.
numbers = line -> (
    digits := replace("\"[a-z]+\":", "", line);
    if not match("^[][{}0-9,]+$", digits) then error("c4 printed something unexpected: " | line);
    value replace("\\]", "}", replace("\\[", "{", digits)))

-- A part lies at height one, so the axis is among its generators.
readDecompositions = (I, opts, answer) -> (
    R := ring I;
    axes := axisOrder(R, opts.Axis);
    places := inversePermutation axes;
    partOf := memoize(corners -> monomialIdeal append(apply(corners, e -> R_((append(e, 0))_places)), R_(last axes)));
    apply(answer, line -> apply(numbers line, p -> (p#0, partOf p#1))))

c4Decompositions = method(Options => {Axis => null, Limit => infinity, MaxParts => infinity, TimeLimit => infinity})
c4Decompositions Ideal := opts -> I -> readDecompositions(I, opts,
    callC4("list", I, opts, " --format jsonl" | flag("--limit", opts.Limit) | flag("--max-parts", opts.MaxParts)))

c4Count = method(Options => {Axis => null, MaxParts => infinity, TimeLimit => infinity})
c4Count Ideal := opts -> I -> numbers first callC4("count", I, opts, flag("--max-parts", opts.MaxParts))

c4Sample = method(Options => {Axis => null, MaxParts => infinity, Seed => null, TimeLimit => infinity})
c4Sample(Ideal, ZZ) := opts -> (I, n) -> readDecompositions(I, opts,
    callC4("sample", I, opts, concatenate(" --format jsonl", flag("-n", n), flag("--max-parts", opts.MaxParts),
        flag("--seed", if opts.Seed === null then random 2^60 else opts.Seed))))

c4Games = method(Options => {Axis => null, Limit => infinity, TimeLimit => infinity})
c4Games Ideal := opts -> I -> apply(callC4("games", I, opts, flag("--limit", opts.Limit)), numbers)

c4GameCount = method(Options => {Axis => null, TimeLimit => infinity})
c4GameCount Ideal := opts -> I -> numbers first callC4("games", I, opts, " --count")

beginDocumentation()

doc ///
Node
  Key
    ConnectFour
  Headline
    Connect Four decompositions of Artinian monomial ideals
  Description
    Text
      The monomials outside an Artinian monomial ideal form a staircase. A Connect Four decomposition is a multiset of
      flat staircases that stack up to it along an axis, as in Evain, Lederer and Roune,
      {\em Connect Four and Graph Decomposition}, arXiv:1210.4367.

      This package calls the program {\tt c4}. It is taken from the package's configuration option {\tt "command"},
      or else from the environment variable {\tt C4}, or else from the path.
    Example
      R = QQ[x,y,z];
      c4Count (ideal vars R)^5
  Subnodes
    c4Decompositions
    c4Count
    c4Sample
    c4Games
    c4GameCount
    Axis
    MaxParts
    TimeLimit
Node
  Key
    c4Decompositions
    (c4Decompositions, Ideal)
    [c4Decompositions, Limit]
  Headline
    list the Connect Four decompositions
  Usage
    c4Decompositions I
  Inputs
    I:Ideal
      Artinian, with monomial generators
    Limit => ZZ
      the most decompositions to return
  Outputs
    :List
      of decompositions, each a list of pairs (multiplicity, part), the largest part first
  Description
    Text
      A part is a monomial ideal of the same ring that holds the axis, so the degrees of the parts add up to that of the ideal.
    Example
      R = QQ[x,y,z];
      netList c4Decompositions (ideal vars R)^2
Node
  Key
    c4Count
    (c4Count, Ideal)
  Headline
    count the Connect Four decompositions without listing them
  Usage
    c4Count I
  Inputs
    I:Ideal
      Artinian, with monomial generators
  Outputs
    :ZZ
  Description
    Example
      R = QQ[x,y,z,w];
      c4Count (ideal vars R)^6
Node
  Key
    c4Sample
    (c4Sample, Ideal, ZZ)
    Seed
    [c4Sample, Seed]
  Headline
    draw Connect Four decompositions uniformly at random
  Usage
    c4Sample(I, n)
  Inputs
    I:Ideal
      Artinian, with monomial generators
    n:ZZ
    Seed => ZZ
      by default, one drawn from Macaulay2's own generator
  Outputs
    :List
      of n decompositions, as @TO c4Decompositions@ gives them
  Description
    Example
      R = QQ[x,y,z];
      netList first c4Sample((ideal vars R)^4, 1, Seed => 1)
Node
  Key
    c4Games
    (c4Games, Ideal)
    [c4Games, Limit]
  Headline
    list the Connect Four games
  Usage
    c4Games I
  Inputs
    I:Ideal
      Artinian, with monomial generators
    Limit => ZZ
      the most games to return
  Outputs
    :List
      of iterated partitions, as nested lists
  Description
    Example
      R = QQ[x,y,z];
      c4Games (ideal vars R)^2
Node
  Key
    c4GameCount
    (c4GameCount, Ideal)
  Headline
    count the Connect Four games without listing them
  Usage
    c4GameCount I
  Inputs
    I:Ideal
      Artinian, with monomial generators
  Outputs
    :ZZ
  Description
    Example
      R = QQ[x,y,z,w];
      c4GameCount (ideal vars R)^3
Node
  Key
    Axis
    [c4Decompositions, Axis]
    [c4Count, Axis]
    [c4Sample, Axis]
    [c4Games, Axis]
    [c4GameCount, Axis]
  Headline
    the variable along which parts stack; by default, the last
Node
  Key
    MaxParts
    [c4Decompositions, MaxParts]
    [c4Count, MaxParts]
    [c4Sample, MaxParts]
  Headline
    keep only decompositions with at most so many parts
Node
  Key
    TimeLimit
    [c4Decompositions, TimeLimit]
    [c4Count, TimeLimit]
    [c4Sample, TimeLimit]
    [c4Games, TimeLimit]
    [c4GameCount, TimeLimit]
  Headline
    the seconds after which the call ends in an error
///

TEST ///
R = ZZ/101[a,b,c]
I = (ideal vars R)^2
assert(c4Decompositions I === {
    {(1, monomialIdeal(a^2, a*b, b^2, c)), (1, monomialIdeal(a, b, c))},
    {(1, monomialIdeal(a, b^2, c)), (1, monomialIdeal(a^2, b, c))}})
assert(#c4Decompositions((ideal vars R)^4, Limit => 5) == 5)
assert(c4Decompositions(I, MaxParts => 1) === {})
assert(c4Decompositions ideal 1_R === {{}})
///

TEST ///
R = QQ[t_1..t_3]
I = monomialIdeal(t_1^2, t_1*t_2^2, t_1*t_2*t_3, t_1*t_3^2, t_2^3, t_2^2*t_3, t_2*t_3^3, t_3^5)
assert(apply(gens R, v -> c4Count(I, Axis => v)) == {2, 4, 5})
scan(gens R, v -> scan(c4Decompositions(I, Axis => v), D -> (
    assert all(D, (m, J) -> ring J === R and v % J == 0 and isSubset(I, J));
    assert(sum(D, (m, J) -> m * degree J) == degree I))))
assert(c4Count (ideal vars R)^20 == 2^190)
///

TEST ///
R = QQ[x,y,z]
I = (ideal vars R)^4
samples = c4Sample(I, 6, Seed => 3)
assert(#samples == 6 and isSubset(samples, c4Decompositions I))
assert(samples === c4Sample(I, 6, Seed => 3))
assert(c4Games (ideal vars R)^2 == {{{2, 1}, {1}}, {{2}, {1, 1}}})
S = QQ[x,y,z,w]
assert(c4GameCount (ideal vars S)^3 == #c4Games (ideal vars S)^3)
///

TEST ///
R = QQ[x,y]
fails = f -> try (f(); false) else true
assert fails(() -> c4Count ideal(x^2))
assert fails(() -> c4Count ideal(x^2 + y, y^2))
assert fails(() -> c4Count(ideal(x, y), Axis => x*y))
T = ZZ[x,y,z]
assert fails(() -> c4Count ideal(x^2, y^2, z^2, 2*x*y))
assert(c4Count ideal(x^2, y^2, z^2, -x*y, -x*z, y*z, 2*x^2*y) == 2)
A = QQ[a]
U = A[x,y,z]
assert fails(() -> c4Count ideal(x^2, y^2, z^2, a*x*y))
assert(c4Count ideal(x^2, y^2, z^2, 2*x*y, x*z, y*z) == 2)
V = (frac A)[x,y,z]
assert(c4Count ideal(x^2, y^2, z^2, a*x*y, x*z, y*z) == 2)
E = QQ[x,y,z, SkewCommutative => true]
assert fails(() -> c4Count (ideal vars E)^2)
S = QQ[t]
assert(c4Decompositions ideal(t^3) === {{(3, monomialIdeal t)}})
///

end
