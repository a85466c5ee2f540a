namespace ConnectFour.Tests.OtherPrograms.Scripts;

public sealed class SageScripts(int seed) : ScriptMaker(seed)
{
    private string ring = "R";

    protected override string[] Begin(int dimension)
    {
        string field = Characteristic switch
        {
            -1 => "ZZ",
            0 => Pick("QQ", "RationalField()"),
            _ => Pick($"GF({Characteristic})", $"FiniteField({Characteristic})"),
        };
        Variables = Pick<string[]>(["x", "y", "z", "w"], ["z", "x", "w", "y"], ["t0", "t1", "t2", "t3"])[..dimension];
        string list = string.Join(',', Variables);
        string counted = Variables[0] == "t0" ? $"n + {dimension - 2}, 't'" : $"{dimension}, '{string.Concat(Variables)}'";
        List<string> lines = ["n = 2", $"K = {field}"];
        lines.AddRange(Between(0, 4) switch
        {
            0 => [$"R.<{list}> = K[]"],
            1 => [$"R.<{list}> = PolynomialRing({field}{Pick("", ", order='lex'", $", {dimension}")})"],
            2 => [$"R = PolynomialRing(K, {counted})", "R.inject_variables()"],
            3 => [$"R = {field}['{list}']", $"{list} = R.gens()"],
            _ => new[] { $"R = PolynomialRing(K, names=[{string.Join(", ", Variables.Select(name => $"'{name}'"))}])",
                $"({list}) = R.gens()" },
        });
        lines.AddRange(Chance(25) ? [Pick("T.<u,v> = QQ[]", "T = PolynomialRing(GF(5), 'z,y,x')")] : []);
        ring = IsQuotient ? "Q" : "R";
        return IsQuotient
            ? [.. lines, Pick($"Q = R.quotient([{Relations()}])", $"Q.<{list}> = R.quo(R.ideal({Relations()}))")]
            : [.. lines];
    }

    protected override string[] Define(string ideal) => [$"I = {ideal}"];

    protected override string Ideal(string generators) =>
        Pick($"{ring}.ideal({generators})", $"{ring}.ideal([{generators}])",
            $"(({generators},)*{ring})", $"{ring}.ideal([\n    {generators}])");

    protected override string MaximalIdeal() => Pick($"{ring}.ideal({ring}.gens())", $"{ring}.ideal({string.Join(", ", Variables)})");

    protected override string[] Change() => Between(0, 11) switch
    {
        0 => [$"I = I * {MaximalIdeal()}"],
        1 when !IsQuotient => [$"I = I.intersection({Artinian()})"],
        2 when !IsQuotient => [$"I = I.quotient({ring}.ideal({Pick(Variable(), Product())}))"],
        3 => [$"J = {Ideal(Terms())}", "I = J + I"],
        4 => [$"f = {Product()}", $"I += {ring}.ideal(f)"],
        5 => [$"L = [{Terms()}]", $"L = L + [{Product()}]", $"I = I + {ring}.ideal({Pick("L", "*L")})"],
        6 => [$"n = {Pick("n + 1", "7 // 2", "5 % 3", "R.ngens() - 1", "2**2")}", $"I = I + {ring}.ideal({Variable()}**n)"],
        7 => [$"I = {ring}.ideal(list(I.gens()) + [{Product()}])"],
        8 => [$"I = I + {ring}.ideal({ring}.0 * {ring}.gen({Between(1, 2)}))"],
        9 => [$"d = 3; I = I + {ring}.ideal({Variable()}^d)"],
        10 => [$"J, d = {Ideal(Product())}, 2", "I = I + J^d"],
        _ => [$"I = I + \\\n    {Ideal(Terms())}"],
    };

    protected override string[] ChangeUnseen()
    {
        string more = $"I + {ring}.ideal({Product()})";
        string fold = $"I = I + {ring}.ideal(L)";
        return Between(0, 12) switch
        {
            0 => [$"for k in range({Between(0, 2)}):\n    I = I * {MaximalIdeal()}"],
            1 => [$"if I.ngens() {Pick("<", ">")} 6:\n    d = 1; I = {more}\nelse:\n    pass"],
            2 => [$"L = [{Product()}]", $"L.{Pick($"append({Product()})", $"extend([{Product()}])")}", fold],
            3 => [$"L = [{Product()}]", "M = L", Pick($"M.append({Product()})", $"M += [{Product()}]", $"M[0] = {Product()}"), fold],
            4 => [$"def grow():\n    global I\n    I = {more}", "I = I", "grow()"],
            5 => [$"exec(preparse('I = {more}'))"],
            6 => ["while n < 4: n += 1", $"I = I + {ring}.ideal({Variable()}^(n-1))"],
            7 => [$"I = I + {ring}.ideal([{Variable()}^k for k in (2, 3)])"],
            8 => [$"I = I + {ring}.ideal({Product()} + {Product()})"],
            9 => [$"J = I = {more}", "I = I + J"],
            10 => [$"def extend(items):\n    items.append({Product()})", $"L = [{Product()}]", "extend(L)", fold],
            11 => ["for n in range(4): pass", $"I = I + {ring}.ideal({Variable()}^n)"],
            _ => [$"L = [{Product()}]", $"T = [L]", $"T[0].append({Product()})", fold],
        };
    }

    protected override string[] Use() =>
    [
        Pick(
            "I.ngens()", "d = len(I.gens())", "assert I.ngens() < 1000", "print(I)", "I.gens()", "for g in I.gens():\n    print(g)",
            "shown = [str(g) for g in I.gens()]", "if I.ngens() > 1: print('I = R.ideal(1)')", "I.is_zero()"),
    ];

    protected override string[] Distraction() =>
    [
        Pick(
            "# I = R.ideal(x,y,z)", "note = '''I = I^2\nring r = 0,(x,y),dp; ('''", "note = \"# I = 1 (\"", "c = 7 // 2",
            "def never(I):\n    I = I^2\n    return I", "for j in range(2):\n    print(j)",
                "weights = [3,2,1]", "from itertools import product"),
    ];

    protected override string[] Show() => [Pick("I", "print(I)", "I.gens()")];
}
