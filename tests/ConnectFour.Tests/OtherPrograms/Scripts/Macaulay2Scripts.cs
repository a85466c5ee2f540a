namespace ConnectFour.Tests.OtherPrograms.Scripts;

public sealed class Macaulay2Scripts(int seed) : ScriptMaker(seed)
{
    private string ring = "R";

    protected override string[] Begin(int dimension)
    {
        string field = Characteristic switch { -1 => "ZZ", 0 => "QQ", _ => Pick($"ZZ/{Characteristic}", $"GF({Characteristic})") };
        (string list, Variables) = Between(0, 3) switch
        {
            0 => ($"t_1..t_(n+{dimension - 2})", Enumerable.Range(1, dimension).Select(index => $"t_{index}").ToArray()),
            1 => ($"p..{(char)('p' + dimension - 1)}", ["p", "q", "r", .. dimension > 3 ? ["s"] : Array.Empty<string>()]),
            _ => (null, Pick<string[]>(["x", "y", "z", "w"], ["z", "x", "w", "y"], ["x", "x'", "y", "z"])[..dimension]),
        };
        list ??= string.Join(',', Variables);
        list += Pick("", "", "", ", MonomialOrder => Lex", $", Degrees => {{{dimension}:1}}");
        List<string> lines =
            [Said("n = 2"), .. Chance(30) ? [Said($"kk = {field}"), Said($"R = kk[{list}]")] : new[] { Said($"R = {field}[{list}]") }];
        if (Chance(25))
        {
            lines.AddRange(Said($"T = QQ[{Pick("x,y", "z,y,x", "u,v")}]"), Said(Pick("use R", "U = R")));
        }

        ring = IsQuotient ? "S" : "R";
        return IsQuotient ? [.. lines, Said(Pick($"S = R/ideal({Relations()})", $"S = R/({Relations()})"))] : [.. lines];
    }

    protected override string[] Define(string ideal) => [Said($"I = {ideal}")];

    protected override string Ideal(string generators) =>
        Pick($"ideal({generators})", $"ideal {{{generators}}}", $"ideal matrix{{{{{generators}}}}}", $"ideal(\n    {generators})");

    protected override string MaximalIdeal() =>
        Pick($"ideal vars {ring}", $"ideal gens {ring}", $"ideal {ring}_*", $"ideal({string.Join(',', Variables)})");

    protected override string[] Change() => Between(0, 13) switch
    {
        0 => [Said($"I = I * {MaximalIdeal()}")],
        1 => [Said($"I = intersect(I, {Artinian()})")],
        2 => [Said($"I = {Pick($"I : {Variable()}", $"quotient(I, ideal({Product()}))", $"I : {MaximalIdeal()}")}")],
        3 => [Said($"J = {Ideal(Terms())}"), Said("I = J + I")],
        4 => [Said($"f = {Product()}"), Said("I = I + ideal f")],
        5 => [Said($"L = {{{Terms()}}}"), Said($"L = L | {{{Product()}}}"), Said("I = I + ideal L")],
        6 => [Said($"n = {Pick("n + 1", "7 // 2", "5 % 3", $"numgens {ring} - 1")}"), Said($"I = I + ideal({Variable()}^n)")],
        7 when !IsQuotient => [Said("I = I^[2]")],
        8 => [Said($"time I = {Pick("trim I", "ideal mingens I", "ideal gens gb I", "ideal I_*")}")],
        9 => [Said($"I = I +\n    {Ideal(Terms())}")],
        10 => [Said($"I = I + ideal({ring}_0 * {ring}_{Between(1, 2)})")],
        11 => [$"d = 3; I = I + ideal({Variable()}^d)"],
        12 => [Said($"(J, d) = ({Ideal(Product())}, 2)"), Said("I = I + J^d")],
        _ => [Said($"I = I + {Ideal(Terms())}")],
    };

    protected override string[] ChangeUnseen() => Between(0, 13) switch
    {
        0 => [$"for i from 1 to {Between(0, 2)} do{Pick(" ", "\n    ")}I = I * {MaximalIdeal()}"],
        1 => [Said($"if #I_* {Pick("<", ">")} 6 then I = I + ideal({Product()})")],
        2 => [$"scan(2, i -> I = I + ideal({Variable()}^(i+2)))"],
        3 => [$"grow = () -> (I = I + ideal({Product()}));", Said("I = I"), Said("grow()")],
        4 => [Said($"value \"I = I + ideal({Product()})\"")],
        5 => ["while n < 4 do n = n + 1", Said($"I = I + ideal({Variable()}^(n-1))")],
        6 => [Said($"(d = 1; I = I + ideal({Product()}))")],
        7 => [Said($"I = I + ideal apply(2, i -> {Variable()}^(i+2))")],
        8 => [Said($"I = I + ideal({Product()} // {Variable()} * {Product()})")],
        9 => [Said($"I = I + ideal({Product()} + {Product()})")],
        10 => [Said($"J = I = I + ideal({Product()})"), Said("I = I + J")],
        11 => [Said($"symbol I <- I + ideal({Product()})")],
        12 => ["half = K -> K : " + Variable() + ";", Said("I = half I")],
        _ => [Said($"try I = I + ideal({Product()}) else 0")],
    };

    protected override string[] Use() =>
    [
        Pick(
            Said("dim I"), Said("d = numgens I"), "assert(numgens I < 1000)", Said($"M = Hom(I, {ring}^1/I)"), "print I", Said("gens I"),
            "for g in I_* do print degree g", Said("degs = apply(I_*, degree)"), Said($"{Product()} % I"), Said("isHomogeneous I"),
            "if #I_* > 1 then print \"I = ideal(1)\"", "<< \"size \" << numgens I << endl;"),
    ];

    protected override string[] Distraction() =>
    [
        Pick(
            "-- I = ideal(x,y,z)", "-* I = I^2\nring r = 0,(x,y),dp; *- c = 1;", Said("note = \"I = ideal(x) -- (\""), Said("c = 7 // 2"),
            "never = () -> (I = I^2);", "for j from 1 to 2 do print j", Said("weights = {3,2,1}"), Said("note = ///a \" and a (///")),
    ];

    protected override string[] Show() => [Pick("I", "toString I", "print I", "print toString I")];

    private string Said(string statement) => statement + Pick("", ";");
}
