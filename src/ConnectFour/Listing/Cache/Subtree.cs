using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ConnectFour.Listing;

/// <summary>
/// The head of a cached record of all that lies below one node of the search tree. A small subtree is flat: the lengths
/// and bytes of its tails follow. A larger one is followed by its <see cref="Branch"/>es, which share their subtrees
/// with other records, so it takes far less room than its tails would.
/// </summary>
internal unsafe struct Subtree
{
    /// <summary>The number of tails.</summary>
    public int Count;

    /// <summary>The bytes in all tails.</summary>
    public int ByteCount;

    /// <summary>No tail has more bytes.</summary>
    public int Longest;

    /// <summary>The bytes in the branches; zero if it is flat.</summary>
    public int BranchBytes;

    public readonly int RecordBytes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(Subtree) + (BranchBytes > 0 ? BranchBytes : (sizeof(ushort) * Count) + ByteCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tails TailsOf(Subtree* flat)
    {
        Debug.Assert(flat->BranchBytes == 0, "Only a flat subtree holds its tails.");
        ushort* lengths = (ushort*)(flat + 1);
        return new Tails
        {
            Lengths = lengths,
            Bytes = (byte*)(lengths + flat->Count),
            Count = flat->Count,
            ByteCount = flat->ByteCount,
            Longest = flat->Longest,
        };
    }

    /// <summary>Counts in the tails of a child, each after a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(int stepLength, in Subtree child)
    {
        Count += child.Count;
        ByteCount = (int)Math.Min(int.MaxValue, (long)ByteCount + child.ByteCount + ((long)child.Count * stepLength));
        Longest = Math.Max(Longest, stepLength + child.Longest);
    }
}

/// <summary>Where in the cache a step leads. The step's bytes follow, and then the next branch.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal unsafe struct Branch
{
    public int Child;
    public ushort StepLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Branch* After(Branch* branch) => (Branch*)((byte*)(branch + 1) + branch->StepLength);
}
