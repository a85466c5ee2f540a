using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Multiplies out the product of 1 / (1 - t^E) over the components E of a graph, up to a total degree.</summary>
internal sealed class SeriesExpansion
{
    private const int BytesPerTerm = 128;

    private readonly int mostDegree;
    private readonly MemoryMeter meter;
    private readonly KeyTable<long> exponents;
    private readonly List<BigInteger> coefficients = [];
    private readonly List<List<int>> termsOfDegree = [];
    private readonly long[] scratch;

    private SeriesExpansion(int variables, int mostDegree, MemoryMeter meter)
    {
        this.mostDegree = mostDegree;
        this.meter = meter;
        exponents = new KeyTable<long>(meter);
        scratch = new long[variables];
        Add(scratch, degree: 0, coefficient: 1);
    }

    /// <summary>The non-zero terms, by rising degree and then lexicographically largest first.</summary>
    public static IReadOnlyList<(ImmutableArray<long> Labels, BigInteger Count)> Of(Canonicalization graph, int degree, RunOptions run)
    {
        var series = new SeriesExpansion(graph.NodeOf.Length, degree, new MemoryMeter(run.MemoryBytes));
        foreach (int[] factor in SmallComponents(graph, degree))
        {
            series.DivideBy(factor, run.CancellationToken);
        }

        var exponents = series.exponents;
        var largestFirst = Comparer<int>.Create((left, right) => exponents[right].SequenceCompareTo(exponents[left]));
        return [.. series.termsOfDegree
            .SelectMany(terms => terms.Order(largestFirst))
            .Select(term => (exponents[term].ToImmutableArray(), series.coefficients[term]))];
    }

    /// <summary>The components of at most so many nodes. Each grows from a smaller one by a canonical node of higher number.</summary>
    private static IEnumerable<int[]> SmallComponents(Canonicalization graph, int mostNodes)
    {
        var pending = new Stack<(int[] Canonical, int[] Nodes)>([([], [])]);
        while (pending.TryPop(out var set))
        {
            int first = set.Canonical.Length == 0 ? 0 : set.Canonical[^1] + 1;
            for (int added = first; added < graph.Canonical.Count; added++)
            {
                bool fits = set.Nodes.Length + graph.Members[added].Length <= mostNodes;
                if (fits && !graph.Canonical.Successors[added].ContainsAnyExcept(set.Canonical))
                {
                    int[] nodes = [.. set.Nodes, .. graph.Members[added]];
                    pending.Push(([.. set.Canonical, added], nodes));
                    yield return nodes;
                }
            }
        }
    }

    /// <summary>Dividing by 1 - t^E adds each term, lowest degree first, to the term t^E times as large.</summary>
    private void DivideBy(int[] factor, CancellationToken cancellation)
    {
        for (int low = 0; low < termsOfDegree.Count && factor.Length <= mostDegree - low; low++)
        {
            foreach (int term in termsOfDegree[low])
            {
                cancellation.ThrowIfCancellationRequested();
                exponents[term].CopyTo(scratch);
                foreach (int node in factor)
                {
                    scratch[node]++;
                }

                Add(scratch, low + factor.Length, coefficients[term]);
            }
        }
    }

    private void Add(long[] exponent, int degree, BigInteger coefficient)
    {
        int term = exponents.Intern(exponent, out bool added);
        if (added)
        {
            meter.Charge(BytesPerTerm + (8 * exponent.Length));
            while (termsOfDegree.Count <= degree)
            {
                termsOfDegree.Add([]);
            }

            termsOfDegree[degree].Add(term);
            coefficients.Add(0);
        }

        coefficients[term] += coefficient;
    }
}
