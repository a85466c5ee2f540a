namespace ConnectFour.Tests.Support;

/// <summary>Keeps a plain <c>dotnet test</c> short: slow tests do less, or skip, unless <c>C4_THOROUGH=1</c>, which CI sets.</summary>
internal static class Tiers
{
    public static bool IsThorough { get; } = Environment.GetEnvironmentVariable("C4_THOROUGH") == "1";

    /// <summary>Skips the calling test, visibly, in a quick run.</summary>
    public static void SkipUnlessThorough() => Assert.SkipUnless(IsThorough, "Slow; set C4_THOROUGH=1 to run it.");
}
