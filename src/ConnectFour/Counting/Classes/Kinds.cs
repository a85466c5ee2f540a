using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Makes and remembers the kinds of a sweep and their moves, for any number of threads.</summary>
internal sealed class Kinds(CanonicalGraph graph, TallyLanes lanes, MemoryMeter meter)
{
    public const int IdBits = 22;

    private const int BytesPerKind = 112;
    private const int BytesPerMove = 80;
    private const int WorkPerMove = 32;

    private readonly Lock gate = new();
    private readonly Regions regions = new(graph, meter);

    /// <summary>By the number of the region and the size.</summary>
    private readonly Dictionary<long, Kind> known = [];
    private readonly Stack<int> freeIds = new();

    /// <summary>Zero, except while a move is worked out.</summary>
    private readonly ulong[] falls = new ulong[lanes.Words];
    private Kind[] byId = [];

    /// <summary>What it took to work out moves. With large regions that outweighs the states.</summary>
    public long Work { get; private set; }

    public Kind this[int id] => byId[id];

    public Kind Whole(int size) => Intern(regions.Whole, size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Decide(Kind kind, int node, bool takes)
    {
        int question = Question(node, takes);
        foreach (ref readonly var entry in kind.KnownMoves.AsSpan())
        {
            if (entry.Question == question)
            {
                return entry.Move;
            }
        }

        return WorkOut(kind, node, takes);
    }

    /// <summary>The kind of some of the parts of a class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Kind Resized(Kind kind, int size)
    {
        if (size == kind.Size)
        {
            return kind;
        }

        var smaller = kind.Smaller;
        return size < smaller.Length && smaller[size] is { } found ? found : MakeSmaller(kind, size);
    }

    /// <summary>Drops the kinds that hold a node now settled in every state. No other kind leads to them.</summary>
    public void Forget(int node)
    {
        foreach (var (key, kind) in known)
        {
            if (kind.Region.Contains(node))
            {
                known.Remove(key);
                byId[kind.Id] = null!;
                freeIds.Push(kind.Id);
                Charge(kind, -kind.Bytes);
            }
        }

        regions.Forget(node);
    }

    private static int Question(int node, bool takes) => (2 * node) + (takes ? 1 : 0);

    private Kind MakeSmaller(Kind kind, int size)
    {
        lock (gate)
        {
            if (kind.Smaller.Length == 0)
            {
                Charge(kind, 8 * kind.Size);
                kind.Smaller = new Kind?[kind.Size];
            }

            var smaller = Intern(kind.Region, size);
            kind.Smaller[size] = smaller;
            return smaller;
        }
    }

    private Move WorkOut(Kind kind, int node, bool takes)
    {
        var outcome = regions.Decide(kind.Region, node, takes);
        lock (gate)
        {
            Work += WorkPerMove + kind.Region.Count;
            Region[] rest = outcome.Rest.Count == 0 ? [] : [outcome.Rest];
            var results = kind.Size == 1 && outcome.HasFewPieces ? outcome.Pieces : rest;
            int[] ids = new int[results.Length];
            for (int at = 0; at < ids.Length; at++)
            {
                ids[at] = Intern(results[at], kind.Size).Id;
            }

            var move = new Move(InLanes(outcome.Settled, takes), ids);
            Charge(kind, BytesPerMove + (16 * move.Settled.Length) + (4 * ids.Length));
            var moves = new (int Question, Move Move)[kind.KnownMoves.Length + 1];
            Array.Copy(kind.KnownMoves, moves, kind.KnownMoves.Length);
            moves[^1] = (Question(node, takes), move);
            kind.KnownMoves = moves;
            return move;
        }
    }

    private (int Word, ulong Ones)[] InLanes(int[] nodes, bool takes)
    {
        int words = 0;
        foreach (int node in nodes)
        {
            var (word, one) = lanes.Of(node);
            words += falls[word] == 0 ? 1 : 0;
            falls[word] |= one;
        }

        var settled = new (int Word, ulong Ones)[words];
        for (int at = 0, word = 0; at < words; at++)
        {
            word += falls.AsSpan(word).IndexOfAnyExcept(0UL);
            settled[at] = (takes ? word : word + 1, falls[word]);
            falls[word] = 0;
        }

        return settled;
    }

    private Kind Intern(Region region, int size)
    {
        long key = ((long)region.Id * (ClassSweep.MostParts + 1)) + size;
        if (!known.TryGetValue(key, out var kind))
        {
            kind = new Kind(freeIds.TryPop(out int id) ? id : known.Count, region, size);
            if (kind.Id >> IdBits != 0)
            {
                throw new LimitExceededException($"a table grew past 2^{IdBits} entries");
            }

            Charge(kind, BytesPerKind);
            meter.Grow(ref byId, kind.Id + 1);
            byId[kind.Id] = kind;
            known[key] = kind;
        }

        return kind;
    }

    private void Charge(Kind kind, long bytes)
    {
        meter.Charge(bytes);
        kind.Bytes += bytes;
    }
}
