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
/// broken differently, the one whose worst phase looks cheapest is kept. On the graph of a plane partition this finds
/// a sweep across the faces, like the order by rows, however the nodes are numbered.
/// </remarks>
internal sealed class FrontierOrder
{
    public const int MostNodes = 3000;

    private const int Tries = 16;

    private const int Settled = -1;

    private readonly int count;
    private readonly int[][] neighbours;
    private readonly Relations relations;

    /// <summary>The settled neighbours of the piece at hand.</summary>
    private readonly ulong[] frontier;

    /// <summary>For each node of the frontier, its neighbours in that piece.</summary>
    private readonly int[] openNeighbours;

    /// <summary>For each node, <see cref="Settled"/> or the number of the last search for pieces that met it.</summary>
    private readonly int[] marks;
    private int searches;

    private FrontierOrder(CanonicalGraph graph)
    {
        count = graph.VisibleCount;
        frontier = new ulong[Bits.WordsFor(count)];
        openNeighbours = new int[count];
        marks = new int[count];
        relations = Relations.Of(graph);
        neighbours = relations.Neighbours;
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
        return [.. Enumerable.Range(0, Tries)
            .Select(seed => search.Try((ulong)seed, cancellation))
            .OrderBy(found => found.Cost)
            .ThenBy(found => isForSamples ? found.Waiting : -found.Waiting)
            .Select(found => found.Order)];
    }

    /// <summary>Also counts the nodes that are settled while another piece waits.</summary>
    private (int[] Order, BigInteger Cost, int Waiting) Try(ulong seed, CancellationToken cancellation)
    {
        List<int> order = [];
        BigInteger cost = 0;
        int waiting = 0;
        var pieces = new Stack<List<int>>();
        Array.Clear(marks);
        PushPieces([.. Enumerable.Range(0, count)], pieces);
        while (pieces.TryPop(out var piece))
        {
            cancellation.ThrowIfCancellationRequested();
            long pairs = LoadFrontier(piece);
            var (node, morePairs) = BestOf(piece, seed);
            order.Add(node);
            waiting += Math.Min(pieces.Count, 1);
            cost += BigInteger.Pow(pairs + morePairs + 1, 4);
            marks[node] = Settled;
            piece.Remove(node);
            PushPieces(piece, pieces);
        }

        return ([.. order], cost, waiting);
    }

    /// <summary>The node to settle next, from those beside the frontier, and the incomparable pairs that it adds.</summary>
    private (int Node, long Pairs) BestOf(List<int> piece, ulong seed)
    {
        Predicate<int> isSettled = node => marks[node] == Settled;
        var best = (Pairs: long.MaxValue, Growth: 0, Tie: 0UL, Node: -1);
        foreach (int node in piece)
        {
            if (Array.Exists(neighbours[node], isSettled) || Bits.IsEmpty(frontier))
            {
                var (pairs, growth) = ChangeBy(node);
                var rank = (pairs, growth, SeededRandom.Scramble((seed << 32) + (ulong)node), node);
                if (rank.CompareTo(best) < 0)
                {
                    best = rank;
                }
            }
        }

        return (best.Node, best.Pairs);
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
                if (marks[other] == Settled)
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
            stays |= marks[other] != Settled;
            if (openNeighbours[other] == 1)
            {
                Bits.Clear(frontier, other);
                pairs -= Unrelated(other);
                growth--;
            }
        }

        if (stays)
        {
            pairs += Unrelated(node);
            growth++;
        }

        foreach (int other in neighbours[node])
        {
            if (openNeighbours[other] == 1)
            {
                Bits.Set(frontier, other);
            }
        }

        return (pairs, growth);
    }

    /// <summary>The number of nodes of the frontier that are incomparable with this one.</summary>
    private long Unrelated(int node) => relations.Unrelated(node, frontier);

    /// <summary>The smallest connected piece goes on top.</summary>
    private void PushPieces(List<int> nodes, Stack<List<int>> pieces)
    {
        searches++;
        List<List<int>> found = [];
        foreach (int start in nodes)
        {
            if (marks[start] != searches)
            {
                found.Add(MarkPiece(start));
            }
        }

        foreach (var piece in found.OrderByDescending(piece => piece.Count))
        {
            pieces.Push(piece);
        }
    }

    private List<int> MarkPiece(int start)
    {
        List<int> piece = [start];
        marks[start] = searches;
        for (int at = 0; at < piece.Count; at++)
        {
            foreach (int other in neighbours[piece[at]])
            {
                if (marks[other] != Settled && marks[other] != searches)
                {
                    marks[other] = searches;
                    piece.Add(other);
                }
            }
        }

        return piece;
    }
}
