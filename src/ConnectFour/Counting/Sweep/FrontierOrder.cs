using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Finds an order of the nodes for a sweep from the edges alone.</summary>
/// <remarks>
/// The past reaches the future only through the frontier, the settled nodes with unsettled neighbours. On a chain, the
/// labels fix how many parts start at each node, so a frontier that is a chain has one state, and each incomparable
/// pair in it adds more. The order therefore grows greedily by the node that leaves the fewest incomparable pairs. When
/// the unsettled nodes fall apart, the pieces are independent, and are finished one by one. Of several tries, with ties
/// broken differently, the one whose worst stretch looks cheapest is kept. On the graph of a plane partition this finds
/// a sweep across the faces, like the order by rows, however the nodes are numbered.
/// </remarks>
internal sealed class FrontierOrder
{
    public const int MostNodes = 3000;

    private const int Tries = 16;

    private readonly int count;
    private readonly int[][] neighbours;
    private readonly ulong[][] incomparable;
    private readonly ulong[] frontier;
    private readonly int[] openNeighbours;
    private readonly int[] pieceOf;

    private FrontierOrder(CanonicalGraph graph)
    {
        count = graph.VisibleCount;
        neighbours = [.. Enumerable.Range(0, count).Select(node => graph.Successors[node].ToArray().Concat(graph.Predecessors[node].ToArray()).Where(other => other < count).ToArray())];
        incomparable = [.. Enumerable.Range(0, count).Select(_ => Bits.Of(count, Enumerable.Range(0, count)))];
        for (int node = 0; node < count; node++)
        {
            foreach (int above in graph.Successors.Reachable(node).Where(other => other < count))
            {
                Bits.Clear(incomparable[node], above);
                Bits.Clear(incomparable[above], node);
            }
        }

        (frontier, openNeighbours, pieceOf) = (new ulong[Bits.WordsFor(count)], new int[count], new int[count]);
    }

    /// <summary>The work of <see cref="Find"/>, in the units of a sweep.</summary>
    public static long Work(CanonicalGraph graph) => 4L * Tries * graph.Count * (graph.Count + graph.Successors.EdgeCount);

    /// <summary>Several orders, the most promising first.</summary>
    /// <param name="graph">The graph to sweep.</param>
    /// <param name="isForSamples">
    /// Of orders that tie, those in which pieces wait longest are the faster on random plane partitions in a box. Samples
    /// break ties the other way, since what a seed draws depends on the order, and seeds are quoted in papers.
    /// </param>
    /// <param name="cancellation">Stops the search.</param>
    public static List<int[]> Find(CanonicalGraph graph, bool isForSamples, CancellationToken cancellation)
    {
        var search = new FrontierOrder(graph);
        return [.. Enumerable.Range(0, Tries).Select(seed => search.Try((ulong)seed, cancellation))
            .OrderBy(found => found.Cost).ThenBy(found => isForSamples ? found.Waiting : -found.Waiting).Select(found => found.Order)];
    }

    /// <summary>Also counts the steps during which another piece waits.</summary>
    private (int[] Order, BigInteger Cost, int Waiting) Try(ulong seed, CancellationToken cancellation)
    {
        List<int> order = [];
        BigInteger cost = 0;
        Array.Clear(pieceOf);
        Predicate<int> isSettled = node => pieceOf[node] < 0;
        var pieces = new Stack<List<int>>();
        int marks = 0, waiting = 0;
        PushPieces([.. Enumerable.Range(0, count)], pieces, ref marks);
        while (pieces.TryPop(out var piece))
        {
            cancellation.ThrowIfCancellationRequested();
            long pairs = LoadFrontier(piece);
            var best = (Pairs: long.MaxValue, Growth: 0, Tie: 0UL, Node: -1);
            foreach (int node in piece)
            {
                if (Array.Exists(neighbours[node], isSettled) || Bits.IsEmpty(frontier))
                {
                    var (change, growth) = ChangeBy(node);
                    var rank = (change, growth, SeededRandom.Scramble((seed << 32) + (ulong)node), node);
                    best = rank.CompareTo(best) < 0 ? rank : best;
                }
            }

            order.Add(best.Node);
            waiting += Math.Min(pieces.Count, 1);
            cost += BigInteger.Pow(pairs + best.Pairs + 1, 4);
            pieceOf[best.Node] = -1;
            piece.Remove(best.Node);
            PushPieces(piece, pieces, ref marks);
        }

        return ([.. order], cost, waiting);
    }

    /// <summary>Marks the settled neighbours of a piece, and returns how many pairs of them are incomparable.</summary>
    private long LoadFrontier(List<int> piece)
    {
        Array.Clear(frontier);
        Array.Clear(openNeighbours);
        foreach (int node in piece)
        {
            foreach (int other in neighbours[node])
            {
                if (pieceOf[other] < 0)
                {
                    Bits.Set(frontier, other);
                    openNeighbours[other]++;
                }
            }
        }

        return Bits.Members(frontier).Sum(Unrelated) / 2;
    }

    /// <summary>How settling a node would change the incomparable pairs and the size of the frontier.</summary>
    private (long Pairs, int Growth) ChangeBy(int node)
    {
        long pairs = 0;
        int growth = 0;
        bool stays = false;
        foreach (int other in neighbours[node])
        {
            stays |= pieceOf[other] >= 0;
            if (openNeighbours[other] == 1)
            {
                Bits.Clear(frontier, other);
                (pairs, growth) = (pairs - Unrelated(other), growth - 1);
            }
        }

        (pairs, growth) = stays ? (pairs + Unrelated(node), growth + 1) : (pairs, growth);
        foreach (int other in neighbours[node])
        {
            if (openNeighbours[other] == 1)
            {
                Bits.Set(frontier, other);
            }
        }

        return (pairs, growth);
    }

    private long Unrelated(int node)
    {
        long found = 0;
        for (int word = 0; word < frontier.Length; word++)
        {
            found += BitOperations.PopCount(frontier[word] & incomparable[node][word]);
        }

        return found;
    }

    /// <summary>The smallest connected piece goes on top.</summary>
    private void PushPieces(List<int> nodes, Stack<List<int>> pieces, ref int marks)
    {
        int mark = ++marks;
        List<List<int>> found = [];
        foreach (int start in nodes.Where(node => pieceOf[node] != mark))
        {
            List<int> piece = [start];
            pieceOf[start] = mark;
            for (int at = 0; at < piece.Count; at++)
            {
                foreach (int other in neighbours[piece[at]])
                {
                    if (pieceOf[other] >= 0 && pieceOf[other] != mark)
                    {
                        pieceOf[other] = mark;
                        piece.Add(other);
                    }
                }
            }

            found.Add(piece);
        }

        found.OrderByDescending(piece => piece.Count).ToList().ForEach(pieces.Push);
    }
}
