namespace ConnectFour.Counting;

/// <summary>How many of its nodes, digits or the like a method has settled. They need not take equally long.</summary>
internal readonly record struct Stage(int Done, int Total, string Unit)
{
    public double Share => (double)Done / Math.Max(1, Total);

    public override string ToString() => $"{Done} of {Total} {Unit}";
}
