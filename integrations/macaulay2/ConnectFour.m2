newPackage("ConnectFour",
    Version => "1.1.0",
    Authors => {{Name => "The c4 authors"}},
    Headline => "Connect Four decompositions of Artinian monomial ideals",
    Keywords => {"Combinatorial Commutative Algebra"},
    Configuration => {"command" => ""})

export {"c4Decompositions", "c4Count", "c4Sample", "c4Games", "c4GameCount", "c4Game", "c4Points", "c4LexIdeal",
    "c4Parameters", "Axis", "MaxParts", "Seed", "TimeLimit"}

configured = (options ConnectFour).Configuration#"command"
executable = () -> if configured != "" then configured else if getenv "C4" != "" then getenv "C4" else "c4"

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- The indices of the variables, with the axis last.
axisOrder = (R, axis) -> (
    if axis === null then return toList(0 ..< numgens R);
    k := if instance(axis, R) then index axis else null;
    if k === null then error "expected Axis to be a variable of the ideal's ring";
    append(delete(k, toList(0 ..< numgens R)), k))

row = items -> "[" | demark(",", items) | "]"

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
    concatenate(
        "{\"variables\":", row apply(axes, k -> format toString R_k),
        ",\"corners\":", row apply(monos, g -> row apply((first exponents g)_axes, toString)), "}"))

-- Only the equality of coordinates matters, so each value is sent as a number, and any exact field will do.
pointsText = M -> (
    if numRows M == 0 or numColumns M == 0 then error "expected a matrix with a row for each variable and a column for each point";
    if precision ring M =!= infinity then error "expected exact coordinates; lift the matrix to QQ";
    codes := new MutableHashTable;
    codeOf := a -> if codes#?a then codes#a else codes#a = toString(#codes);
    row apply(entries transpose M, point -> row apply(point, codeOf)))

flag = (name, n) -> (
    if n === null or n === infinity then return "";
    if not instance(n, ZZ) or n < 0 then error("expected a non-negative integer for " | name);
    " " | name | " " | toString n)

-- Each thread keeps one process of c4 serve, which ends when Macaulay2 does.
threadVariable server

-- Reads until the last whole line matches. Ctrl-C reaches c4 too, and stops its work.
readThrough = (pipe, lastLine) -> (
    answer := new MutableList;
    partialLine := new MutableList;
    while true do (
        block := read pipe;
        if block == "" then error("c4 failed: " | executable() | " serve ended without an answer; it must be c4 1.1 or later");
        pieces := separate("\n", block);
        for k to #pieces - 2 do (
            answer#(#answer) = concatenate(toList partialLine, pieces#k);
            partialLine = new MutableList);
        partialLine#(#partialLine) = last pieces;
        if #answer > 0 and match(lastLine, answer#-1) then return toList answer))

-- A process that was interrupted may still be answering, and an idle one that has something to read has ended.
takeServer = () -> (
    isOurs := server =!= null and server#"owner" == processID();
    if isOurs and server#"isIdle" and server#"command" == executable() and not isReady server#"pipe" then return server;
    if isOurs then try kill server#"pipe";
    pipe := openInOut("!exec " | quoted executable() | " serve");
    server = new MutableHashTable from {"pipe" => pipe, "owner" => processID(), "command" => executable(), "isIdle" => false};
    greeting := first readThrough(pipe, "");
    if not match("^\\{\"protocol\":1,", greeting) then error("c4 speaks another protocol than this package: " | greeting);
    server)

-- The string of a reply's last field. Other escapes than these stay as they are.
field = (key, reply) -> (
    opening := "\"" | key | "\":\"";
    start := (first regex(opening, reply))#0 + #opening;
    escaped := substring((start, #reply - start - 2), reply);
    demark("\\", apply(separate("\\\\\\\\", escaped), piece -> replace("\\\\\"", "\"", replace("\\\\n", "\n", piece)))))

-- Asks c4 and returns the lines that it printed. A run that did not finish is an error, never a shorter answer.
-- The subject is an ideal, or a matrix of points.
callC4 = (command, subject, opts, flags) -> (
    text := if instance(subject, Matrix) then pointsText subject else cornersText(subject, axisOrder(ring subject, opts.Axis));
    words := separate(" ", concatenate(command, " input --quiet", flags, flag("--time-limit", opts.TimeLimit)));
    request := concatenate("{\"id\":1,\"arguments\":", row apply(words, format), ",\"files\":{\"input\":", format text, "}}\n");
    taken := takeServer();
    taken#"isIdle" = false;
    taken#"pipe" << request << flush;
    replies := readThrough(taken#"pipe", "^\\{\"id\":(1|null),\"exit\":");
    taken#"isIdle" = true;
    if not match("\"exit\":0}$", last replies) then (
        complaint := field("error", replace(",\"line\":[0-9]+,\"column\":[0-9]+}$", "}", last replies));
        error("c4 failed: " | replace("^input(:[0-9]+)*: ", "", complaint)));
    outputs := select(replies, reply -> match("^\\{\"id\":1,\"output\":", reply));
    flatten apply(outputs, reply -> lines field("output", reply)))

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

-- The text of one line of c4 info.
fact = (name, answer) -> substring(#name + 2, first select(answer, line -> match("^" | name | ": ", line)))

c4Parameters = method(Options => {Axis => null, TimeLimit => infinity})
c4Parameters Ideal := opts -> I -> numbers fact("parameters", callC4("info", I, opts, ""))

c4Game = method(Options => {TimeLimit => infinity})
c4Game Matrix := opts -> M -> numbers fact("game", callC4("info", M, opts, " --as points"))

c4LexIdeal = method(Options => {TimeLimit => infinity})
c4LexIdeal(Matrix, PolynomialRing) := opts -> (M, R) -> (
    if numRows M != numgens R then error("expected a row for each of the " | toString numgens R | " variables, and points as columns");
    answer := concatenate callC4("staircase", M, opts, " --as points --format json");
    monomialIdeal apply(numbers replace(".*\"corners\":|}$", "", answer), e -> R_e))

-- The parts of a game are the layers 0, 1, ... of its last coordinate.
pointsOf = game -> (
    if instance(game, ZZ) and game > 0 then return apply(game, k -> {k});
    if not instance(game, List) or #game == 0 then error "expected a game: positive integers in nested lists, none of them empty";
    flatten apply(#game, k -> apply(pointsOf game#k, point -> append(point, k))))

c4Points = method(Options => {Axis => null, Limit => infinity, TimeLimit => infinity})
c4Points ZZ := c4Points List := opts -> game -> (
    if opts.Axis =!= null then error "expected no Axis with a game, whose parts stack along the last row";
    points := pointsOf game;
    if not same apply(points, length) then error "expected a game: all its numbers must be nested equally deep";
    transpose matrix points)
c4Points Ideal := opts -> I -> (
    places := inversePermutation axisOrder(ring I, opts.Axis);
    answer := apply(callC4("games", I, opts, " --format points" | flag("--limit", opts.Limit)), numbers);
    apply(answer, points -> if #points == 0 then map(ZZ^(#places), ZZ^0, 0) else matrix (transpose points)_places))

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
      or else from the environment variable {\tt C4}, or else from the path. One process of it answers all calls.
    Example
      R = QQ[x,y,z];
      c4Count (ideal vars R)^5
  Subnodes
    c4Decompositions
    c4Count
    c4Sample
    c4Games
    c4GameCount
    c4Game
    c4Points
    c4LexIdeal
    c4Parameters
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
    c4Game
    (c4Game, Matrix)
  Headline
    the Connect Four game of a set of points
  Usage
    c4Game M
  Inputs
    M:Matrix
      with a column for each point, over ZZ or an exact field
  Outputs
    :List
      an iterated partition, as @TO c4Games@ gives it; for points on a line, their number
  Description
    Text
      The points are grouped by their last coordinate, each group by the one before, and so on.
      A repeated point counts once.
    Example
      c4Game matrix {{0, 1, 0, 0}, {0, 0, 1/2, 0}, {0, 0, 0, 7}}
Node
  Key
    c4Points
    (c4Points, List)
    (c4Points, ZZ)
    (c4Points, Ideal)
    [c4Points, Limit]
  Headline
    points that have a given game, or each game on a staircase
  Usage
    c4Points G
    c4Points I
  Inputs
    G:List
      a game
    I:Ideal
      Artinian, with monomial generators
    Limit => ZZ
      the most games of I to take
  Outputs
    :Matrix
      over ZZ, with a column for each point; for an ideal, a list of these in the order of @TO c4Games@
  Description
    Text
      The ideal of the points has the initial ideal I, in the lexicographic order in which the axis is the least variable.
      This holds over any field in which the coordinates stay different.
    Example
      c4Points {{2}, {1, 1}}
      R = QQ[x,y,z];
      c4Points (ideal vars R)^2
Node
  Key
    c4LexIdeal
    (c4LexIdeal, Matrix, PolynomialRing)
  Headline
    the lexicographic initial ideal of the ideal of a set of points
  Usage
    c4LexIdeal(M, R)
  Inputs
    M:Matrix
      with a column for each point, over ZZ or an exact field
    R:PolynomialRing
      with a variable for each row, the largest first; its own monomial order is not used
  Outputs
    :MonomialIdeal
  Description
    Example
      c4LexIdeal(matrix {{0, 1, 0, 0}, {0, 0, 1/2, 0}, {0, 0, 0, 7}}, QQ[x,y,z])
Node
  Key
    c4Parameters
    (c4Parameters, Ideal)
  Headline
    the number of free coordinates of points that have a game on a staircase
  Usage
    c4Parameters I
  Inputs
    I:Ideal
      Artinian, with monomial generators
  Outputs
    :ZZ
      which is the same for all games on it
  Description
    Example
      R = QQ[x,y,z];
      c4Parameters (ideal vars R)^2
Node
  Key
    Axis
    [c4Decompositions, Axis]
    [c4Count, Axis]
    [c4Sample, Axis]
    [c4Games, Axis]
    [c4GameCount, Axis]
    [c4Points, Axis]
    [c4Parameters, Axis]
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
    [c4Game, TimeLimit]
    [c4Points, TimeLimit]
    [c4LexIdeal, TimeLimit]
    [c4Parameters, TimeLimit]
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
lexIdeal = (M, R) -> monomialIdeal leadTerm intersect apply(entries transpose M, p -> ideal apply(gens R, p, (v, a) -> v - a))
R = QQ[x,y,z, MonomialOrder => Lex]
I = monomialIdeal(x^2, x*y^2, x*y*z, x*z^2, y^3, y^2*z, y*z^3, z^4)
sets = c4Points I
assert(apply(sets, c4Game) == c4Games I and sets == apply(c4Games I, c4Points))
assert all(sets, M -> lexIdeal(M, R) == I and c4LexIdeal(M, R) == I)
assert(c4Parameters I == 11 + 8 + 4 and c4Parameters(I, Axis => x) == 11 + 6 + 2)
assert(#c4Points(I, Limit => 1) == 1 and apply(c4Points ideal 1_R, numColumns) == {0})
S = QQ[y,z,x, MonomialOrder => Lex]
assert all(c4Points(I, Axis => R_0), M -> lexIdeal(M^{1,2,0}, S) == monomialIdeal sub(I, S))
F = GF(4, Variable => a)
M = matrix {{a, a^2, a + 1, 0}, {1, 1, 1, a}}
T = F[u,v, MonomialOrder => Lex]
assert(c4Game M == {2, 1} and c4LexIdeal(M, T) == lexIdeal(M, T))
assert(c4Game matrix {{1, 6, 2}} == 3 and c4Game matrix(ZZ/5, {{1, 6, 2}}) == 2 and c4Points 2 == matrix {{0, 1}})
fails = f -> try (f(); false) else true
assert all({{}, {2, 0}, {{1}, 1}, {1/2}}, G -> fails(() -> c4Points G))
assert fails(() -> c4Game matrix {{0.5}})
assert fails(() -> c4LexIdeal(M, R))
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

TEST ///
debug ConnectFour
R = QQ[x,y,z,w]
assert(c4Count (ideal vars R)^2 == 4)
pipe = server#"pipe"
assert(try (c4Count((ideal vars R)^12, TimeLimit => 1); false) else true)
assert(#c4Decompositions((ideal vars R)^4, Limit => 3000) == 3000)
assert(server#"pipe" === pipe)
assert(field("error", "{\"error\":\"a\\\\n\\n\\\"\"}") == "a\\n\n\"")
///

end
