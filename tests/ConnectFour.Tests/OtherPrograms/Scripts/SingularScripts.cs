namespace ConnectFour.Tests.OtherPrograms.Scripts;

public sealed class SingularScripts(int seed) : ScriptMaker(seed)
{
    private int names;

    protected override string[] Begin(int dimension)
    {
        string field = Characteristic switch
        {
            -1 => Pick("integer", "ZZ"),
            0 => Pick("0", "QQ", "(0,t)"),
            _ => Pick($"{Characteristic}", "p", $"(integer,{Characteristic})"),
        };
        bool isIndexed = Chance(25);
        Variables = isIndexed
            ? [.. Enumerable.Range(1, dimension).Select(index => $"x({index})")]
            : Pick<string[]>(["x", "y", "z", "w"], ["z", "x", "w", "y"])[..dimension];
        string list = isIndexed ? $"x(1..n+{dimension - 2})" : string.Join(',', Variables);
        List<string> lines =
            ["int n = 2;", $"int p = {Math.Max(Characteristic, 2)};", $"ring r = {field},({list}),{Pick("dp", "lp", "(c,Dp)")};"];
        if (Chance(25))
        {
            lines.AddRange("def first = basering;", "ring other = 5,(y,x),dp;", "poly I = x+y;", Pick("setring r;", "setring first;"));
        }

        return IsQuotient ? [.. lines, $"qring q = std(ideal({Relations()}));"] : [.. lines];
    }

    protected override string[] Define(string ideal) => Chance(20) ? ["ideal I;", $"I = {ideal};"] : [$"ideal I = {ideal};"];

    protected override string Ideal(string generators) => Pick($"ideal({generators})", $"ideal(\n  {generators})");

    protected override string MaximalIdeal() => Pick("maxideal(1)", $"ideal({string.Join(',', Variables)})");

    protected override string Monomial() => Variables[0].Length == 1 && Chance(40) ? $"{Variable()}{Pick("", "2")}{Variable()}" : Product();

    protected override string[] Change()
    {
        string name = $"A{++names}";
        return Between(0, 11) switch
        {
            0 => [$"I = I * {MaximalIdeal()};"],
            1 => [$"I = intersect(I, {Artinian()});"],
            2 => [$"I = quotient(I, {Pick(Variable(), "maxideal(1)", $"ideal({Product()})")});"],
            3 => [$"ideal {name} = {Terms()};", $"I = {name} + I;"],
            4 => [$"poly {name} = {Product()};", $"I = I, {name};"],
            5 => [$"list {name} = {Product()}, {Product()};", $"I = I + {name}[{Between(1, 2)}];"],
            6 => [$"n = {Pick("n + 1", "7 div 2", "5 mod 3", "nvars(basering) - 1")};", $"I = I, {Variable()}^n;"],
            7 => [$"I = {Pick("std(I)", "lead(std(I))", "groebner(I)")};"],
            8 => [$"I = I + var(1)*var({Between(2, 3)});"],
            9 => [$"def {name} = I; I = {name} + maxideal({Between(3, 4)});"],
            _ => [$"I = I,\n  {Terms()};"],
        };
    }

    protected override string[] ChangeUnseen()
    {
        string name = $"k{++names}";
        return Between(0, 10) switch
        {
            0 => [$"for (int {name} = {Between(0, 2)}; {name} > 0; {name}--) {{ I = I * maxideal(1); }}"],
            1 => [$"if (size(I) {Pick("<", ">")} 6)\n{{\n  I = I, {Product()};\n}}"],
            2 => [$"I[ncols(I) + 1] = {Product()};"],
            3 => [$"proc {name}() {{ I = I, {Product()}; }}", "I = I;", $"{name}();"],
            4 => [$"execute(\"I = I, {Product()};\");"],
            5 => ["n++;", $"I = I, {Variable()}^n;"],
            6 => [$"I = I, {Product()} + {Product()};"],
            7 => [$"I = I, ({Variable()},{Variable()})*({Variable()},{Variable()});"],
            8 => [$"string {name} = \"I\";", $"`{name}` = I, {Product()};"],
            9 => [$"if (n > 5) {{ n = 1; }} else {{ I = I, {Product()}; }}"],
            _ => [$"while (n < 4) {{ n = n + 1; }}", $"I = I, {Variable()}^(n-1);"],
        };
    }

    protected override string[] Use()
    {
        string name = $"u{++names}";
        return
        [
            Pick(
                "size(I);", $"int {name} = dim(std(I));", "print(I);", "std(I);", $"if (size(I) < 1000) {{ print(\"I = 1;\"); }}",
                $"for (int {name} = 1; {name} <= 2; {name}++) {{ deg(I[1]); }}",
                    $"reduce({Product()}, std(I));", $"ideal {name} = kbase(std(I), 1);"),
        ];
    }

    protected override string[] Distraction()
    {
        string name = $"c{++names}";
        return
        [
            Pick(
                "// ideal I = x,y,z;", $"/* I = I^2;\nR = QQ[x,y] */ int {name} = 1;",
                    $"string {name} = \"I = 1; // (\";", "option(redSB);",
                $"proc {name}(int e) {{ ideal I = maxideal(e); return(I); }}", $"intvec {name} = 3,2,1;", "LIB \"general.lib\";"),
        ];
    }

    protected override string[] Show() => [Pick("I;", "print(I);", "string(I);")];
}
