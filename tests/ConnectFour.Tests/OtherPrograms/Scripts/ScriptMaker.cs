using ConnectFour.Support;

namespace ConnectFour.Tests.OtherPrograms.Scripts;

/// <summary>Statements whose last word on the ideal that they mean is called I.</summary>
/// <param name="Statements">The statements, some of several lines.</param>
/// <param name="MustBeRead">Whether all that I depends on is of a form that the manual says is evaluated.</param>
public sealed record MadeScript(List<string> Statements, bool MustBeRead);

/// <summary>Composes a seeded script from a grammar of statements. A subclass spells them for one system.</summary>
public abstract class ScriptMaker(int seed)
{
    private readonly SeededRandom random = new((ulong)seed);
    private readonly List<string> statements = [];
    private bool mustBeRead = true;

    protected string[] Variables { get; set; }

    /// <summary>The characteristic, or -1 for the integers.</summary>
    protected int Characteristic { get; private set; }

    protected bool IsQuotient { get; private set; }

    public MadeScript Make()
    {
        Characteristic = Pick(0, 0, 0, 0, 2, 3, 101, -1);
        IsQuotient = Characteristic >= 0 && Chance(15);
        Say(Chance(30) ? Distraction() : []);
        Say(Begin(Between(3, 4)));
        Say(Chance(50) ? Define($"{Power(MaximalIdeal(), Pick("n", "3", "(n+1)", "(2*n-1)"))}") : Define(Artinian()));
        for (int steps = Between(0, 5); steps > 0; steps--)
        {
            int kind = Between(0, 9);
            mustBeRead &= kind < 8;
            Say(kind < 4 ? Change() : kind < 6 ? Use() : kind < 8 ? Distraction() : ChangeUnseen());
        }

        Say(Chance(50) ? Show() : []);
        return new MadeScript(statements, mustBeRead);
    }

    /// <summary>Sets n to 2 and makes the ring of <see cref="Variables"/> the current one.</summary>
    protected abstract string[] Begin(int dimension);

    protected abstract string[] Define(string ideal);

    protected abstract string Ideal(string generators);

    protected abstract string MaximalIdeal();

    /// <summary>Changes I in a way that is evaluated.</summary>
    protected abstract string[] Change();

    /// <summary>Changes I, or what it is then built from, in a way that only running the script shows.</summary>
    protected abstract string[] ChangeUnseen();

    /// <summary>Uses I and leaves it alone.</summary>
    protected abstract string[] Use();

    /// <summary>Comments, strings and unrelated work that look like changes.</summary>
    protected abstract string[] Distraction();

    protected abstract string[] Show();

    protected virtual string Monomial() => Product();

    protected static string Power(string ideal, string exponent) => $"({ideal})^{exponent}";

    protected int Between(int least, int most) => least + (int)random.Below(most - least + 1);

    protected bool Chance(int percent) => Between(1, 100) <= percent;

    protected T Pick<T>(params T[] choices) => choices[Between(0, choices.Length - 1)];

    protected string Variable() => Pick(Variables);

    protected string Product() =>
        string.Join('*', Enumerable.Range(0, Between(2, 3)).Select(_ => Variable() + Pick("", "", "", "^2", "^n")));

    protected string Term() => Pick("", "", "", "", "", "-", "2*", "3*", "6*") + Monomial();

    protected string Terms() => string.Join(Pick(",", ", "), Enumerable.Range(0, Between(1, 3)).Select(_ => Term()));

    protected string Relations() => $"{Product()}, {Variable()}^{Between(3, 5)}";

    protected string Artinian() => Ideal($"{string.Join(", ", Variables.Select(variable => $"{variable}^{Between(2, 5)}"))}, {Terms()}");

    private void Say(string[] more) => statements.AddRange(more);
}
