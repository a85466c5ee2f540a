using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>Goes through the flat subtrees of a cached one, in order, with no look at any residual.</summary>
internal unsafe struct Replay(SubtreeCache cache, int mostSubtreeBytes)
{
    /// <summary>
    /// A level stays only while it has another branch. The k-th then has a tail of 2k bytes or more, so k levels need k^2.
    /// </summary>
    private readonly Pinned stack = new(((int)Math.Sqrt(mostSubtreeBytes) + 2) * sizeof(Level), zeroed: false);
    private int depth;

    public readonly bool HasMore => depth > 0;

    public void Stop() => depth = 0;

    /// <summary>The first flat subtree at or below this one. The steps that lead there are added to the prefix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subtree* First(Subtree* subtree, byte* prefix, ref int prefixLength)
    {
        while (subtree->BranchBytes > 0)
        {
            Level* level = (Level*)stack.Start + depth;
            Debug.Assert(stack.Reaches(level + 1), "A subtree has too few bytes for more levels.");
            level->Next = (Branch*)(subtree + 1);
            level->End = (byte*)(subtree + 1) + subtree->BranchBytes;
            level->PrefixLength = prefixLength;
            depth++;
            subtree = TakeBranch(prefix, out prefixLength);
        }

        return subtree;
    }

    /// <summary>Takes the next branch, and returns where it leads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subtree* TakeBranch(byte* prefix, out int prefixLength)
    {
        Debug.Assert(HasMore, "A level is open.");
        Level* level = (Level*)stack.Start + (depth - 1);
        Branch* branch = level->Next;
        byte* endOfPrefix = Tails.Copy(prefix + level->PrefixLength, (byte*)(branch + 1), branch->StepLength);
        prefixLength = (int)(endOfPrefix - prefix);
        Branch* following = Branch.After(branch);
        Debug.Assert(following <= level->End, "The branches fill their record exactly.");
        level->Next = following;
        if (following == level->End)
        {
            depth--;
        }

        return cache[branch->Child];
    }

    private struct Level
    {
        public Branch* Next;
        public byte* End;
        public int PrefixLength;
    }
}
