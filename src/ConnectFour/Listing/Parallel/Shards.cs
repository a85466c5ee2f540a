using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>Deals a listing out to shards, the same way on every machine and in every release.</summary>
/// <remarks>
/// The tree is cut into many more pieces than there are shards, always halving the piece that looks largest, and each
/// round of consecutive pieces is dealt out in a fixed pseudo-random order. The logarithm of a piece's size is guessed
/// from its first decomposition: each choice on the way there adds the logarithm of one more than the pivot's label.
/// Only integers are used, and nothing is counted or listed.
/// </remarks>
internal static unsafe class Shards
{
    public const int MostShards = 1 << 16;

    /// <summary>A piece that looks this large will never be finished, so there is no need to look further or to balance.</summary>
    private const long EndlessWeight = 256 * 256;

    public static Route Take(Route source, int index, int count) =>
        count == 1 ? source : source with { Stretches = Deal(Pieces(source, count), index, count) };

    /// <summary>Each run of <paramref name="count"/> items gives one to each shard, starting at a shard that varies.</summary>
    public static IEnumerable<T> Deal<T>(IEnumerable<T> items, int index, int count)
    {
        long number = 0;
        foreach (var item in items)
        {
            if ((SeededRandom.Scramble((ulong)(number / count)) % (ulong)count + (ulong)(number % count)) % (ulong)count == (ulong)index)
            {
                yield return item;
            }

            number++;
        }
    }

    private static IEnumerable<Stretch> Pieces(Route source, int shards)
    {
        int wanted = Math.Clamp(1024 * shards, 1 << 14, 1 << 20);
        using var roots = source.Stretches.GetEnumerator();
        var tree = new SearchTree<AnyWidth, ScalarLanes>(source.Graph, new ListingOptions());
        var largestFirst = new PriorityQueue<Piece, (long, int)>();
        List<Piece> firsts = [];
        int pieces = 0;
        for (; pieces < wanted && roots.MoveNext(); pieces++)
        {
            firsts.Add(new Piece(roots.Current.Labels, roots.Current.From, roots.Current.From, 0, 0));
            largestFirst.Enqueue(firsts[^1], (long.MinValue, pieces));
        }

        for (int serial = pieces; pieces < wanted && largestFirst.TryDequeue(out var piece, out var rank);)
        {
            if (rank.Item1 == -EndlessWeight && pieces >= 4 * shards)
            {
                break;
            }

            if (TrySplit(tree, piece, source.Graph.Count))
            {
                pieces++;
                largestFirst.Enqueue(piece, (-Weight(tree, piece), serial++));
                largestFirst.Enqueue(piece.Next!, (-Weight(tree, piece.Next!), serial++));
            }
        }

        foreach (var first in firsts)
        {
            for (var piece = first; piece is not null; piece = piece.Next)
            {
                yield return new Stretch(piece.Labels, piece.Start, piece.Next?.Start);
            }
        }

        while (roots.MoveNext())
        {
            yield return roots.Current;
        }
    }

    /// <summary>Splits at the highest open choice, or else among the multiplicities, or else one step further down.</summary>
    private static bool TrySplit(SearchTree<AnyWidth, ScalarLanes> tree, Piece piece, int nodes)
    {
        tree.TrySeek(piece.Labels, piece.First);
        while (true)
        {
            var first = piece.First;
            if (first.Depth > 0)
            {
                int depth = first.Depth - 1;
                var frame = tree.Ascend();
                ulong[] part = [.. first.Part(depth)];
                var (cut, cutChoice) = (default(Position), -1);
                fixed (ulong* next = part)
                {
                    for (int choice = -1; piece.OpenNodes > 0 && (choice = tree.NextPart(next, choice + 1)) >= 0 && choice < piece.OpenNodes;)
                    {
                        (cut, cutChoice) = (first.Branch(depth, part, 1), choice);
                    }
                }

                long most = Math.Min(piece.MostMultiplicity, frame.MostMultiplicity);
                if (cut is not null)
                {
                    piece.Next = new Piece(piece.Labels, cut, cut, piece.OpenNodes = cutChoice, long.MaxValue) { Next = piece.Next };
                    return true;
                }

                if (most > frame.Multiplicity)
                {
                    (piece.OpenNodes, piece.MostMultiplicity) = (0, frame.Multiplicity + ((most - frame.Multiplicity) / 2));
                    cut = first.Branch(depth, first.Part(depth), piece.MostMultiplicity + 1);
                    piece.Next = new Piece(piece.Labels, cut, cut, 0, most) { Next = piece.Next };
                    return true;
                }

                tree.Descend();
            }

            if (tree.IsComplete)
            {
                return false;
            }

            tree.Open();
            tree.Descend();
            (piece.First, piece.OpenNodes, piece.MostMultiplicity) = (tree.Here(), nodes, long.MaxValue);
        }
    }

    private static long Weight(SearchTree<AnyWidth, ScalarLanes> tree, Piece piece)
    {
        tree.TrySeek(piece.Labels, piece.First);
        var frame = tree.Ascend();
        var part = new ulong[piece.First.Words];
        long weight = Log(Math.Min(piece.MostMultiplicity, frame.MostMultiplicity) - frame.Multiplicity);
        AddChoices(piece.OpenNodes, Log(1));
        for (tree.Descend(); !tree.IsComplete && weight < EndlessWeight; tree.Descend())
        {
            AddChoices(int.MaxValue, Log(tree.Open().PivotLabel));
        }

        return Math.Min(weight, EndlessWeight);

        void AddChoices(int below, long each)
        {
            new Span<ulong>(tree.Leaf.Part, part.Length).CopyTo(part);
            fixed (ulong* next = part)
            {
                for (int choice = -1; weight < EndlessWeight && (choice = tree.NextPart(next, choice + 1)) >= 0 && choice < below;)
                {
                    weight += each;
                }
            }
        }
    }

    /// <summary>About 256 log2(1 + value).</summary>
    private static long Log(long value)
    {
        ulong above = (ulong)value + 1;
        int exponent = BitOperations.Log2(above);
        return (256 * exponent) + (long)((above << (63 - exponent) >> 55) & 255);
    }

    /// <summary>
    /// The steps from <see cref="First"/> on whose parts differ from its last only below <see cref="OpenNodes"/>, up to a
    /// multiplicity. <see cref="First"/> is <see cref="Start"/> or a first descendant of it.
    /// </summary>
    private sealed class Piece(long[] labels, Position start, Position first, int openNodes, long mostMultiplicity)
    {
        public long[] Labels => labels;

        public Position Start => start;

        public Position First { get; set; } = first;

        public int OpenNodes { get; set; } = openNodes;

        public long MostMultiplicity { get; set; } = mostMultiplicity;

        public Piece? Next { get; set; }
    }
}
