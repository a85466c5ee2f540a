using System.Globalization;
using System.Numerics;
using Pidgin;
using static Pidgin.Parser;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>The one grammar of monomials, lists, and sums, products and powers of ideals, that every dialect is rewritten to.</summary>
internal static class MonomialGrammar
{
    /// <summary>Functions that make an ideal of their arguments.</summary>
    public static readonly string[] IdealFunctions = ["ideal", "Ideal", "monomialIdeal", "maxideal", "intersect"];

    /// <summary>Functions that leave monomial generators as they are.</summary>
    public static readonly string[] NeutralFunctions =
        ["matrix", "gens", "generators", "vars", "std", "groebner", "gb", "lead", "leadTerm", "trim", "mingens", "minbase", "interred", "flatten", "entries", "transpose", "toString", "print"];

    private const int MostStackedCalls = 16;

    private static readonly Parser<char, string> Digits = Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString().Assert(digits => digits.Length <= Limits.Digits).Labelled("a number");

    private static readonly Parser<char, string> Letters = Map(string.Concat, Letter.Map(char.ToString), Parser<char>.Token(letter => char.IsLetter(letter) || char.IsAsciiDigit(letter) || letter == '\'').ManyString());

    private static readonly Parser<char, string> Indices = Digits.Between(SkipWhitespaces).SeparatedAtLeastOnce(Char(',')).Map(indices => string.Join(',', indices));

    private static readonly Parser<char, string> Subscript = OneOf(
        Char('_').Then(OneOf(Digits, Indices.Between(Char('('), Char(')')), Indices.Between(Char('{'), Char('}')), Letters.Between(Char('{'), Char('}')), Letters))
            .Map(index => index.Contains(',') ? $"_({index})" : $"_{index}"),
        Try(Indices.Between(Char('('), Char(')'))).AtLeastOnce().Map(indices => string.Concat(indices.Select(index => $"({index})"))),
        Try(Parser<char>.Token(letter => letter is ' ' or '\t').SkipMany().Then(Indices.Between(Char('['), Char(']')))).Map(index => $"[{index}]"),
        Parser<char>.Return(""));

    private static readonly Parser<char, Word> Name = Map((index, letters, subscript) => new Word(index, letters, subscript), Here, Letters, Subscript).Labelled("a variable");

    private static readonly Parser<char, Syntax[]> Items = Rec(() => Expression!).SeparatedAndOptionallyTerminated(Symbol(',').Or(Symbol(';'))).Map(items => items.ToArray());

    private static readonly Parser<char, Syntax> Operand = OneOf(
        Name.Cast<Syntax>(),
        Map(Syntax (index, digits) => new Number(index, BigInteger.Parse(digits, CultureInfo.InvariantCulture)), Here, Digits)
            .Before(Try(String(".0").Then(Char('0').SkipMany()).Then(Not(Digit))).Optional())
            .Before(Try(SkipWhitespaces.Then(Symbol('_')).Then(Letters)).Optional()),
        Bracketed('(', ')'),
        Bracketed('[', ']'),
        Bracketed('{', '}'),
        Bracketed('<', '>')).Before(SkipWhitespaces);

    private static readonly Parser<char, (int Index, string Name)> Function =
        Try(Map((index, name) => (index, name), Here, Letters.Assert(name => IdealFunctions.Contains(name) || NeutralFunctions.Contains(name)))).Before(SkipWhitespaces);

    private static readonly Parser<char, Syntax> Applied = Function.AtLeastOnce().Assert(calls => calls.Count() <= MostStackedCalls)
        .Then(Bracketed('"', '"').Before(SkipWhitespaces).Or(Operand), (calls, argument) => calls.Reverse().Aggregate(argument, (inner, call) => new Call(call.Index, call.Name, inner)))
        .Or(Operand);

    /// <summary>In x^2y the exponent is just the number, and in x^n(...) just the letters.</summary>
    private static readonly Parser<char, Syntax> Powered = Applied.Then(
        Try(String("**")).Or(String("^")).Then(SkipWhitespaces).Then(Operand).Optional(),
        (bottom, exponent) => exponent.HasValue ? new Power(bottom.Index, bottom, exponent.Value) : bottom);

    private static readonly Parser<char, Syntax> Multiplied = Powered.Then(
        Map((sign, factor) => (sign, factor), OneOf(Symbol('*'), Symbol('/'), Symbol('∩'), Parser<char>.Return(' ')), Powered).Many(),
        (first, rest) => rest.Any() ? new Product(first.Index, [('*', first), .. rest]) : first);

    private static readonly Parser<char, Syntax> Expression = Symbol('-').Optional().Then(Multiplied).Then(
        Map((sign, term) => (sign, term), Symbol('+').Or(Symbol('-')), Multiplied).Many(),
        (first, rest) => rest.Any() ? new Sum(first.Index, [('+', first), .. rest]) : first);

    private static readonly Parser<char, Syntax[]> Statement = SkipWhitespaces.Then(Items).Before(Parser<char>.End);

    private static Parser<char, int> Here => Parser<char>.CurrentOffset.Map(offset => (int)offset);

    /// <summary>Reads one or more expressions with commas between them; several become a group without brackets.</summary>
    public static Syntax Parse(MappedText text)
    {
        var result = Statement.Parse(text.Text);
        if (result.Success)
        {
            return result.Value is [var only] ? only : new Group(0, ' ', result.Value);
        }

        int index = (int)Math.Min(result.Error!.ErrorOffset, text.Text.Length);
        throw text.Error(index, index == text.Text.Length
            ? "the text ends in the middle of an ideal; complete it, and close every bracket"
            : $"{SourceText.Quote(text.Text.AsSpan(index))} cannot be read as part of a monomial ideal; write it like (x^2, x*y, y^3), or print it with toString");
    }

    /// <summary>Null unless the text is a single variable.</summary>
    public static Word? ParseName(string text) => Name.Between(SkipWhitespaces).Before(Parser<char>.End).Parse(text) is { Success: true } result ? result.Value : null;

    private static Parser<char, char> Symbol(char symbol) => Char(symbol).Before(SkipWhitespaces);

    private static Parser<char, Syntax> Bracketed(char opener, char closer) =>
        Map(Syntax (index, items) => new Group(index, opener, items), Here, Rec(() => Items).Between(Symbol(opener), Char(closer)));
}
