namespace ConnectFour.Formats.Text;

/// <summary>The limits on input, set well above real use so that nonsense is refused at once.</summary>
internal static class Limits
{
    public const int FileBytes = 512 << 20;
    public const int Nesting = 100;
    public const int Dimension = 1000;
    public const int Nodes = 10_000_000;
    public const int Edges = 50_000_000;

    /// <summary>Generators in a power of an ideal of pure powers, whose number is known beforehand.</summary>
    public const int PowerGenerators = 1_000_000;

    /// <summary>Exponents that one ideal, or the products formed on the way to it, may hold.</summary>
    public const int Exponents = 20_000_000;

    /// <summary>Different monomials in any other product of ideals.</summary>
    public const int ProductGenerators = 50_000;

    /// <summary>Characters in one word, or in one stretch of white space, of a table or an ideal.</summary>
    public const int Run = 5000;

    /// <summary>Digits in a number.</summary>
    public const int Digits = 1000;
}
