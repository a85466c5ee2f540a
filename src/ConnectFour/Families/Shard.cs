using System.Globalization;
using ConnectFour.Listing;

namespace ConnectFour;

/// <summary>
/// One of several disjoint pieces of a listing or a census, which together are all of it. What a shard holds is the same
/// on every machine and in every release. The default value is the whole: shard 0 of 1.
/// </summary>
public readonly record struct Shard
{
    /// <summary>One less than the count, so that the default value is valid.</summary>
    private readonly int lastIndex;

    /// <summary>Piece <paramref name="index"/>, counted from 0, of <paramref name="count"/>.</summary>
    public Shard(int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MostShards);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        Index = index;
        lastIndex = count - 1;
    }

    /// <summary>The most pieces that a job can be cut into.</summary>
    public static int MostShards => Shards.MostShards;

    /// <summary>Which piece this is, from 0.</summary>
    public int Index { get; }

    /// <summary>How many pieces there are.</summary>
    public int Count => lastIndex + 1;

    /// <summary>Reads the form <c>I/N</c>.</summary>
    public static bool TryParse(string? text, out Shard shard)
    {
        shard = default;
        if (text?.Split('/') is not [var left, var right]
            || !int.TryParse(left, CultureInfo.InvariantCulture, out int index)
            || !int.TryParse(right, CultureInfo.InvariantCulture, out int count))
        {
            return false;
        }

        if (index < 0 || index >= count || count > MostShards)
        {
            return false;
        }

        shard = new Shard(index, count);
        return true;
    }

    /// <summary>The form <c>I/N</c>.</summary>
    public override string ToString() => $"{Index}/{Count}";
}
