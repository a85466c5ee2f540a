using System.Text.Json;
using System.Text.RegularExpressions;
using ConnectFour.Formats.Reading.Scripts;

namespace ConnectFour.Tests.OtherPrograms.Scripts;

/// <summary>
/// Runs generated scripts in the real systems. From a script, from its transcript, and from what the line of our advice prints,
/// c4 must read that system's ideal or refuse. $C4_SCRIPTS sets how many, and $C4_KEEP_SCRIPTS names a folder to keep them in.
/// </summary>
public class DifferentialTests : Sandbox
{
    /// <summary>
    /// After each script come these marks: the printed advice, and then rows of exponents, or "other" if I is not
    /// monomial.
    /// </summary>
    private const string AdviceMark = "@advice", TruthMark = "@truth", EndMark = "@end";

    private const int Batch = 100;

    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("C4_SCRIPTS"), out int count) ? count
        : Tiers.IsThorough ? 300 : 30;

    [Fact]
    public void Macaulay2Agrees() => Compare("m2", seed => new Macaulay2Scripts(seed), RunMacaulay2, @"(?m)^stdio:\d+:\d+");

    [Fact]
    public void SingularAgrees() =>
        Compare("sing", seed => new SingularScripts(seed), scripts => scripts.Select(RunSingular), @"(?m)^\s*\? ");

    [Fact]
    public void SageAgrees() => Compare("sage", seed => new SageScripts(seed), RunSage, @"Traceback|Error");

    private static void Compare(string extension, Func<int, ScriptMaker> maker, Func<MadeScript[], IEnumerable<string>> run, string error)
    {
        List<string> faults = [];
        Dictionary<string, int> tally = [];
        foreach (int[] seeds in Enumerable.Range(1, Count).Chunk(Batch))
        {
            MadeScript[] scripts = [.. seeds.Select(seed => maker(seed).Make())];
            string[] outputs = [.. run(scripts)];
            Assert.Equal(scripts.Length, outputs.Length);
            foreach (var (seed, script, output) in seeds.Zip(scripts, outputs))
            {
                if (Regex.IsMatch(output, error))
                {
                    Note("rejected by the system");
                    Keep($"{seed}.rejected.{extension}", output);
                    continue;
                }

                string[] parts = output.Split([AdviceMark, TruthMark], StringSplitOptions.None);
                var truth = StaircaseOf(parts[2]);
                Keep($"{seed}.truth.{extension}", $"{truth}");
                Judge("script", string.Join('\n', script.Statements) + "\n", script.MustBeRead);
                Judge("transcript", parts[0], script.MustBeRead);
                Judge("advice", parts[1], mustBeRead: false);

                void Judge(string kind, string text, bool mustBeRead)
                {
                    Keep($"{seed}.{kind}.{extension}", text);
                    var (verdict, detail) = Verdict(text, truth);
                    Note($"{kind} {verdict}");

                    // Over the integers, a coefficient that is no unit is understood only where a sum makes it redundant.
                    // The maximal ideal gives way to any unknown value that is made from it.
                    bool isExcused = truth is null || detail.Contains("no unit") || (truth.Size() == 1 && detail.Contains("'apply'"));
                    if (verdict == "misread" || (verdict == "refused" && mustBeRead && !isExcused))
                    {
                        faults.Add($"seed {seed}, {kind} {verdict}: {detail}\nthe system has {truth}\n{text}");
                    }
                }
            }
        }

        string summary = string.Join(", ", tally.OrderBy(entry => entry.Key).Select(entry => $"{entry.Key} {entry.Value}"));
        Keep($"summary.{extension}", $"{summary}\n{string.Join("\n\n", faults)}");
        Assert.True(faults.Count == 0, $"{summary}\n{string.Join("\n\n", faults.Take(3))}");
        Assert.True(tally.GetValueOrDefault("script read") > Count / 3 && tally.GetValueOrDefault("advice read") > Count / 2, summary);

        void Note(string outcome) => tally[outcome] = tally.GetValueOrDefault(outcome) + 1;
    }

    private static (string Verdict, string Detail) Verdict(string text, Staircase truth)
    {
        try
        {
            var read = ((StaircaseInput)Input.Parse(text)).Staircase;
            return (read.Equals(truth) ? "read" : "misread", $"{read}");
        }
        catch (InputException refusal)
        {
            return ("refused", refusal.Message);
        }
    }

    private static Staircase StaircaseOf(string printed)
    {
        long[][] corners = [.. Regex.Matches(printed, @"(?m)^@ (.*)")
            .Select(row => Regex.Matches(row.Value, @"\d+").Select(n => long.Parse(n.Value)).ToArray())];
        return Regex.IsMatch(printed, "(?m)^@other") ? null : Staircase.FromCorners(corners[0].Length, corners);
    }

    private static void Keep(string name, string text)
    {
        if (Environment.GetEnvironmentVariable("C4_KEEP_SCRIPTS") is { Length: > 0 } folder)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }
    }

    /// <summary>The real read-and-print loop, with its echo on. The marks are spelled so that their own echo is none.</summary>
    private IEnumerable<string> RunMacaulay2(MadeScript[] scripts)
    {
        Need("M2");
        string after = $$"""
            (print("@" | "advice"); {{new Macaulay2().PrintingLine("I", false)}}; print("@" | "truth"); scan(
                flatten entries gens gb ideal presentation(ring I / I),
                g -> print if size g == 1 and isUnit leadCoefficient g then "@ " | toString first exponents g else "@other");
            print("@" | "end"))
            """.ReplaceLineEndings(" ");
        const string reset = "scan({symbol x, symbol t, symbol p, symbol q, symbol r, symbol s, symbol I}, name -> name <- name);";
        Write("all.m2", string.Concat(scripts.Select(script => $"{string.Join('\n', script.Statements)}\n{after}\n{reset}\n")));
        string output = Shell("M2 -q --no-readline --silent --print-width 79 -E 'echoOn stdio' <all.m2 2>&1").Output;
        output = Regex.Replace(output, @"(?m)^(?:i\d+ : | +)(?:\(print\(""@""|scan\(\{symbol x).*\n", "");
        return output.Split(EndMark)[..^1];
    }

    /// <summary>Singular shows no prompt to a pipe, so each statement is printed with one before it runs.</summary>
    private string RunSingular(MadeScript script)
    {
        string Echo(string statement) => string.Concat(statement.Split('\n').Select((line, at) =>
            $"print(\"{(at == 0 ? '>' : '.')} {line.Replace("\"", "\\\"")}\");\n"));
        string text = string.Concat(script.Statements.Select(statement => $"{Echo(statement)}{statement}\n")) + $$"""
            print("{{AdviceMark}}"); {{new Singular().PrintingLine("I", false)}} print("{{TruthMark}}");
            ideal @all = ideal(basering); @all = @all, std(I);
            for (int @i = 1; @i <= ncols(@all); @i++) {
              if (size(@all[@i]) > 1) { print("@other"); }
              if (size(@all[@i]) == 1) {
                print("@ " + string(leadexp(@all[@i])));
                if (charstr(basering) == "ZZ" && leadcoef(@all[@i])^2 != 1) { print("@other"); }
              }
            }
            quit;
            """;
        return Run(Need("Singular"), "-q", "--no-rc", Write("script.sing", text)).Output;
    }

    /// <summary>Sage's own shell runs each statement, so that its answers are printed as a user sees them.</summary>
    private IEnumerable<string> RunSage(MadeScript[] scripts)
    {
        Write("scripts.json", JsonSerializer.Serialize(scripts.Select(script => script.Statements)));
        Write("driver.py", $$"""
            import json
            import sage.all
            from sage.repl.interpreter import get_test_shell
            shell = get_test_shell()
            def truth(I):
                ring = I.ring()
                if hasattr(ring, "cover_ring"):
                    I = ring.defining_ideal() + [g.lift() for g in I.gens()]
                for g in I.groebner_basis():
                    print(f"@ {g.exponents()[0]}" if len(g.monomials()) == 1 and g.lc().is_unit() else "@other")
            for script in json.load(open("scripts.json")):
                shell.user_ns.pop("I", None)
                for statement in script:
                    print("sage: " + statement.replace("\n", "\n....: "))
                    shell.run_cell(statement)
                print("{{AdviceMark}}")
                shell.run_cell("{{new Python().PrintingLine("I", false)}}")
                print("{{TruthMark}}")
                try:
                    truth(shell.user_ns["I"])
                except Exception as error:
                    print("Error", error)
                print("{{EndMark}}")
            """);
        Variables["DOT_SAGE"] = At("sage");
        return Run(Need("sage"), "-python", "driver.py").Ok().Output.Split(EndMark)[..^1];
    }
}
