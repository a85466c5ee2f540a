using System.Text;
using System.Text.Json;
using ConnectFour.Support;
using ConnectFour.Tests.Formats;

namespace ConnectFour.Tests.OtherPrograms;

/// <summary>Real Macaulay2, Singular and Frobby load what c4 writes, and c4 reads what they print.</summary>
public class AlgebraSystemTests : Sandbox
{
    private static readonly string[] Spellings = ["x,y,z", "x(1),x(2),x(3)", "R,I,x_1", "ideal,a b,exit", "x,x_1,x2"];

    private static readonly Staircase Asymmetric = Staircase.FromHeights([[5, 3, 1], [2, 1]]);

    [Fact]
    public void Macaulay2LoadsStaircasesAndListings()
    {
        foreach (var input in Spellings.Select(names => new StaircaseInput(Asymmetric, names.Split(','))))
        {
            Write("ideal.m2", WritingTests.Written(input, OutputFormat.M2));
            Write("list.m2", WritingTests.Listed(input, OutputFormat.M2));
            Assert.Equal(["12", "{12, 12, 12, 12, 12}"], Macaulay2("""
                print degree value replace(";\n$", "", get "ideal.m2")
                load "list.m2"; print apply(decompositions, D -> sum(D, (m, J) -> m * degree J))
                """));
        }

        Write("graph.m2", WritingTests.Listed(WritingTests.AwkwardGraph, OutputFormat.M2));
        Write("line.m2", WritingTests.Listed(Input.Parse("(x^3)"), OutputFormat.M2));
        Write("parts.m2", C4("components", "[[3,2],[2,1]]", "--format", "m2").Output);
        Assert.Equal([.. WritingTests.AwkwardNames.Select(name => name.Replace('\n', '_')), "3", "5"], Macaulay2("""
            load "graph.m2"; scan(decompositions#0#0#1, print)
            load "line.m2"; print decompositions#0#0#0
            load "parts.m2"; print(#c4components)
            """));
    }

    [Fact]
    public void WhatMacaulay2DisplaysIsRead()
    {
        List<(string Ring, Staircase Staircase)> cases = [];
        Gen.Select(Gen.Int[0, 4].Select(ring => new[] { "x,y,z", "x_9..x_11", "a1,a2,a3", "x_(1,1),x_(1,2),x_(2,1)",
            "alpha,beta,gam" }[ring]), Generate.Staircase(3, 14)).ForAll(25, pair => cases.Add(pair));
        string[] shown = string.Join('\n', Macaulay2(string.Concat(cases.Select(pair => $$"""
            R = QQ[{{pair.Ring}}]; I = monomialIdeal apply({{pair.Staircase.ToString().Replace('[', '{').Replace(']', '}')}}, e -> R_e);
            scan({toString I, net I, wrap(50, "-", net I), net ideal I, net I_*, net gens I, tex I}, shown -> (print shown; print "=====")); x = symbol x;

            """)))).Split("=====");
        foreach (var (index, text) in shown[..^1].Index())
        {
            var error = Record.Exception(() => Assert.Equal(cases[index / 7].Staircase, ((StaircaseInput)Input.Parse(text)).Staircase));

            // Long names run together in a matrix and in TeX, and are then refused.
            Assert.True(error is null
                || (error is InputException && cases[index / 7].Ring.StartsWith("alpha") && index % 7 >= 5), $"{text}\n{error}");
        }

        Assert.Equal(7 * cases.Count, shown.Length - 1);
    }

    [Fact]
    public void Macaulay2PackagePassesItsCheck() => Assert.Contains("checked", Macaulay2($$"""
        path = prepend("{{Repository.At("integrations/macaulay2/")}}", path)
        installPackage("ConnectFour", InstallPrefix => "{{At("installed/")}}", MakeInfo => false, MakeLinks => false)
        check "ConnectFour"
        print "checked"
        """));

    [Fact]
    public void Macaulay2PackageGoesOnAfterAnInterruptionOrALostProcess()
    {
        // On standard input, an error ends only its own line.
        Write("session.m2", $$"""
            loadPackage("ConnectFour", FileName => "{{Repository.At("integrations/macaulay2/ConnectFour.m2")}}"); debug ConnectFour
            R = QQ[x,y,z,w]; m = ideal vars R; far = m^14;
            alarm 2; c4Count far
            << "counted " << c4Count m^2 << endl;
            run("pkill -9 -f serve -P " | toString processID()); while not isReady server#"pipe" do nanosleep 1000000;
            << "counted " << c4Count m^3 << endl;
            exit 0
            """);
        Need("pkill");
        var lines = Shell($"{Need("M2")} -q --silent --no-readline <session.m2").Ok().Lines;
        Assert.Equal(["counted 4", "counted 88"], lines.Where(line => line.StartsWith("counted")));
    }

    [Fact]
    public void SingularLoadsStaircasesAndListings()
    {
        foreach (var input in Spellings.Select(names => new StaircaseInput(Asymmetric, names.Split(','))))
        {
            string ideal = WritingTests.Written(input, OutputFormat.Singular);
            Assert.Equal(["12"], Singular($"{ideal} vdim(std({ideal.Split('\n')[1].Split(' ')[1]}));"));
            Assert.Equal(["5", "5"],
                Singular($"{WritingTests.Listed(input, OutputFormat.Singular)} size(decompositions); vdim(std(decompositions[1][1][2]));"));
        }

        Assert.Equal(
            WritingTests.AwkwardNames.Select(name => name.Replace('\n', '_')),
            Singular($"{WritingTests.Listed(WritingTests.AwkwardGraph, OutputFormat.Singular)} for (int i = 1; i <= 10; "
                + $"i++) {{ decompositions[1][1][2][i]; }}"));
        Assert.Equal(["5"], Singular($"{C4("components", "[[3,2],[2,1]]", "--format", "singular").Output} size(c4components);"));
    }

    [Fact]
    public void LexStaircasesAgreeWithSingular()
    {
        var random = new SeededRandom(11);
        string[] values = ["0", "1", "-2", "1/2", "2/2"];
        var sets = Enumerable.Range(0, 30).Select(set => Enumerable.Range(0, 1 + (int)random.Below(25))
            .Select(_ => Enumerable.Range(0, 2 + (set % 3)).Select(_ => values[(int)random.Below(values.Length)]).ToArray()).ToArray())
                .ToList();
        string[] initialIdeals = Singular(string.Concat(sets.Select((points, set) =>
            $"ring r{set} = 0, (x(1..{points[0].Length})), dp; option(redSB); ideal I = 1;"
            + string.Concat(points.Select(point => $"I = std(intersect(I, "
                + $"ideal({string.Join(',', point.Select((value, axis) => $"x({axis + 1}) - number({value.Replace("/", ")/number(")})"))})));"))
            + $"ring lex{set} = 0, (x(1..{points[0].Length})), lp; string(lead(fglm(r{set}, I)));\n")));
        Assert.Equal(
            initialIdeals.Select(ideal => ((StaircaseInput)Input.Parse(ideal)).Staircase),
            sets.Select(points =>
                ((StaircaseInput)Input.Parse($"[{string.Join(',', points.Select(point => $"[{string.Join(',', point)}]"))}]",
                new() { As = TableKind.Points })).Staircase));
    }

    [Fact]
    public void PointsOfEveryGameHaveItsStaircaseInSingular()
    {
        Need("Singular");
        List<(Staircase Staircase, string Points)> cases = [];
        var staircases = Gen.Int[2, 6].SelectMany(dimension => Generate.Grown(dimension, 4, 12));
        staircases.ForAll(Tiers.IsThorough ? 150 : 15, staircase =>
        {
            using var output = new MemoryStream();
            ResultWriter.ForGames(staircase.Games(), OutputFormat.Points).WriteTo(output);
            cases.AddRange(Encoding.UTF8.GetString(output.ToArray()).Split('\n')[..^1].Select(points => (staircase, points)));
        });
        string[] initialIdeals = Singular("option(redSB);" + string.Concat(cases.Select(each => $"""
            ring r = 0, (x(1..{each.Staircase.Dimension})), dp; ideal I = 1;
            {string.Concat(JsonSerializer.Deserialize<int[][]>(each.Points).Select(Intersect))}
            ring lex = 0, (x(1..{each.Staircase.Dimension})), lp; string(lead(fglm(r, I))); kill r, lex;

            """)));
        Assert.Equal(cases.Select(each => each.Staircase), initialIdeals.Select(ideal => ((StaircaseInput)Input.Parse(ideal)).Staircase));
        TestContext.Current.TestOutputHelper.WriteLine($"{cases.Count} games");

        static string Intersect(int[] point) =>
            $"I = std(intersect(I, ideal({string.Join(',', point.Select((value, axis) => $"x({axis + 1}) - {value}"))})));";
    }

    [Fact]
    public void FrobbyLoadsAndAnswersInAllItsFormats()
    {
        Need("frobby");
        var input = new StaircaseInput(Asymmetric, ["a", "B", "c1"]);
        Write("ideal.4ti2", WritingTests.Written(input, OutputFormat.FourTiTwo));
        Write("ideal.m2", WritingTests.Written(input, OutputFormat.M2));
        foreach (string format in new[] { "m2", "monos", "newmonos", "singular", "cocoa4", "4ti2" })
        {
            Assert.Equal(SampleTests.Json(input), SampleTests.Json(
                Input.Parse(Shell($"frobby transform -oformat {format} <ideal.{(format == "m2" ? "4ti2" : "m2")}").Ok().Output)));
        }

        Assert.Equal(6, Shell("c4 list '[[3,2],[2,1]]' --format 4ti2 | frobby transform -oformat m2")
            .Ok().Lines.Count(line => line.Contains("monomialIdeal")));
    }

    private string[] Macaulay2(string script) => Run(Need("M2"), "--script", Write("script.m2", script)).Ok().Lines;

    private string[] Singular(string script) => Run(Need("Singular"), "-q", "--no-rc", Write("script.sing", script + "\nquit;")).Ok().Lines;
}
