using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>A staircase as nested lists of heights, in time that is about linear in the text.</summary>
/// <remarks>
/// The height over a point is that of the corner on it, or else the least over its neighbours towards the origin. The table
/// is written in lexicographic order, so the corners come up in turn and those neighbours are known. An item is a list or a
/// height, and items are numbered as they begin. An item's neighbours are the item before it in its list, and those in
/// the same place in the neighbours of that list.
/// </remarks>
internal sealed class HeightsText
{
    private const int MostEntries = 10_000_000;

    /// <summary>Counting the entries beforehand takes longer than writing so many.</summary>
    private const int EntriesUncounted = 1 << 12;

    private const int None = -1;

    private readonly Staircase staircase;
    private readonly ArrayBufferWriter<byte> text;
    private readonly long[] point;
    private readonly List<Item> items = new(64);

    /// <summary>A stack, with the neighbours of each item that has begun and not ended.</summary>
    private readonly List<int> neighbours = new(64);
    private int nextCorner;
    private int entries;

    private HeightsText(Staircase staircase, ArrayBufferWriter<byte> text)
    {
        this.staircase = staircase;
        this.text = text;
        point = new long[staircase.Dimension - 1];
        nextCorner = staircase.Vectors.Length - 1;
    }

    /// <summary>Whether the table is of modest size along whichever axis it is stacked.</summary>
    public static bool Fits(Staircase staircase) => staircase.Size() <= MostEntries;

    public static string Of(Staircase staircase)
    {
        var text = new ArrayBufferWriter<byte>();
        Write(staircase, text);
        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    public static void Write(Staircase staircase, ArrayBufferWriter<byte> to)
    {
        if (staircase.Dimension == 0)
        {
            to.Write("(0)"u8);
        }
        else if (staircase is { IsEmpty: true, Dimension: > 1 })
        {
            // The empty staircase keeps its depth, and so its dimension.
            int depth = staircase.Dimension - 1;
            Encoding.UTF8.GetBytes(new string('[', depth) + new string(']', depth), to);
        }
        else
        {
            new HeightsText(staircase, to).WriteItem(axis: 0, firstNeighbour: 0);
        }
    }

    /// <summary>The item's neighbours are on the stack, from the first on.</summary>
    private void WriteItem(int axis, int firstNeighbour)
    {
        if (axis == point.Length)
        {
            WriteHeight(firstNeighbour);
            return;
        }

        items.Add(new Item(Height: 0, Next: None));
        int inner = neighbours.Count;
        for (int at = firstNeighbour; at < inner; at++)
        {
            neighbours.Add(neighbours[at] + 1);
        }

        int endOfInner = neighbours.Count;
        Put('[');
        while (true)
        {
            int item = items.Count;
            WriteItem(axis + 1, inner);
            CollectionsMarshal.SetCount(neighbours, endOfInner);
            point[axis]++;
            if (!TryMoveOn(inner) || TryPassEnd())
            {
                break;
            }

            items[item] = items[item] with { Next = items.Count };
            neighbours.Add(item);
            Put(',');
        }

        point[axis] = 0;
        CollectionsMarshal.SetCount(neighbours, inner);
        Put(']');
    }

    private void WriteHeight(int firstNeighbour)
    {
        entries++;
        if (entries == EntriesUncounted && staircase.Slice(0).Size() > MostEntries)
        {
            throw new LimitExceededException(
                $"a table of heights would have more than {MostEntries} entries; write the ideal instead, as json or m2");
        }

        long height = long.MaxValue;
        if (IsCornerHere())
        {
            height = staircase.Vectors[nextCorner][^1];
            nextCorner--;
        }

        for (int at = firstNeighbour; at < neighbours.Count; at++)
        {
            height = Math.Min(height, items[neighbours[at]].Height);
        }

        items.Add(new Item(height, Next: None));
        Utf8Formatter.TryFormat(height, text.GetSpan(20), out int digits);
        text.Advance(digits);
    }

    /// <summary>Moves the neighbours from the first on to the next items of their lists. Returns false if a list has ended.</summary>
    private bool TryMoveOn(int firstNeighbour)
    {
        foreach (ref int neighbour in CollectionsMarshal.AsSpan(neighbours)[firstNeighbour..])
        {
            neighbour = items[neighbour].Next;
            if (neighbour == None)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Passes a corner of height 0 on the point, which ends the list.</summary>
    private bool TryPassEnd()
    {
        bool isEnd = staircase.Vectors[nextCorner][^1] == 0 && IsCornerHere();
        nextCorner -= isEnd ? 1 : 0;
        return isEnd;
    }

    private bool IsCornerHere() => staircase.Vectors[nextCorner].AsSpan(0, point.Length).SequenceEqual(point);

    private void Put(char sign)
    {
        text.GetSpan(1)[0] = (byte)sign;
        text.Advance(1);
    }

    /// <param name="Height">If it is a height.</param>
    /// <param name="Next">The next item in its list.</param>
    private readonly record struct Item(long Height, int Next);
}
