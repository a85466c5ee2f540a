namespace ConnectFour.Listing;

/// <summary>
/// What stands around the parts of a line. A line is <see cref="Open"/>, the steps with <see cref="Between"/>, and
/// <see cref="Close"/>. A step is <see cref="BeforeCount"/>, its multiplicity, <see cref="AfterCount"/>, its part, and
/// <see cref="AfterPart"/>.
/// </summary>
internal sealed record Punctuation(string Open, string Between, string Close, string BeforeCount, string AfterCount, string AfterPart)
{
    /// <summary>What stands for no parts at all.</summary>
    public string Nothing { get; init; } = "";

    /// <summary>Whether a multiplicity of 1 is left out.</summary>
    public bool OmitsOne { get; init; }

    /// <summary>Whether a part is written as often as it occurs, since the format has no multiplicities.</summary>
    public bool Repeats { get; init; }
}
