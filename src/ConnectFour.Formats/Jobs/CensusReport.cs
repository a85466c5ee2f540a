using System.Security.Cryptography;
using System.Text;

namespace ConnectFour.Formats;

/// <summary>One of several disjoint pieces of a job, counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    public static Shard? Parse(string text) =>
        text.Split('/') is [var left, var right] && int.TryParse(left, out int index) && int.TryParse(right, out int count) && index >= 0 && index < count && count <= Listing.Shards.MostShards
            ? new(index, count)
            : null;

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>The totals of a census, or of one shard of it.</summary>
internal sealed record CensusReport(int Dimension, int Size, Shard? Shard, CensusTotals Totals)
{
    public const string FormatName = "c4-census";
    public const int FormatVersion = 1;

    /// <summary>Written last in a shard, so that one that was cut short or changed is known.</summary>
    public string Check => Digest($"{Dimension} {Size} {Shard} {Totals.Staircases} {Totals.Decompositions} {Totals.Games} {Totals.Most?.Decompositions} {Totals.Most?.Games} {Totals.Most?.Staircase}");

    public static string Digest(string text) => Digest(Encoding.UTF8.GetBytes(text));

    public static string Digest(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];
}
