using System.Collections.Immutable;
using System.Numerics;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>
/// The product of 1 / (1 - t^E) over the non-empty sets E of nodes that are closed along edges, where t^E is the product
/// of their variables. The coefficient of t^w is the number of decompositions of the graph labeled by w.
/// </summary>
public sealed class GeneratingFunction
{
    private readonly LabeledGraph graph;

    /// <summary>Labeled by how many nodes lead to each, only the edges on a cycle tie, so its components are the sets E.</summary>
    internal GeneratingFunction(LabeledGraph unlabeled)
    {
        var predecessors = unlabeled.Successors.Reversed();
        graph = new LabeledGraph(Enumerable.Range(0, unlabeled.Names.Length).Select(node => (long)predecessors.Reachable(node).Count), unlabeled.Edges);
    }

    /// <summary>The sets E, one for each factor.</summary>
    public ComponentFamily<ImmutableArray<int>> Factors => graph.Components();

    /// <summary>The non-zero terms up to a total degree, by rising degree and then lexicographically largest first.</summary>
    /// <exception cref="LimitExceededException">The terms need more memory than the options allow.</exception>
    public IReadOnlyList<(ImmutableArray<long> Labels, BigInteger Count)> Expand(int degree, RunOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        options ??= RunOptions.Default;
        var meter = new MemoryMeter(options.MemoryBytes);
        var exponents = new KeyTable<long>(meter);
        var labels = new long[graph.Names.Length];
        List<BigInteger> coefficients = [1];
        List<List<int>> termsOfDegree = [[exponents.Intern(labels, out _)]];
        foreach (var factor in SmallFactors(degree))
        {
            // Dividing by 1 - t^E adds each term, lowest degree first, to the term t^E times as large.
            for (int low = 0; low < termsOfDegree.Count && low + factor.Length <= degree; low++)
            {
                foreach (int term in termsOfDegree[low])
                {
                    options.CancellationToken.ThrowIfCancellationRequested();
                    exponents[term].CopyTo(labels);
                    Array.ForEach(factor, node => labels[node]++);
                    int raised = exponents.Intern(labels, out bool added);
                    if (added)
                    {
                        meter.Charge(128 + (8 * labels.Length));
                        termsOfDegree.AddRange(Enumerable.Range(0, Math.Max(0, low + factor.Length + 1 - termsOfDegree.Count)).Select(_ => new List<int>()));
                        termsOfDegree[low + factor.Length].Add(raised);
                        coefficients.Add(0);
                    }

                    coefficients[raised] += coefficients[term];
                }
            }
        }

        var largestFirst = Comparer<int>.Create((left, right) => exponents[right].SequenceCompareTo(exponents[left]));
        return [.. termsOfDegree.SelectMany(terms => terms.Order(largestFirst)).Select(term => (exponents[term].ToImmutableArray(), coefficients[term]))];
    }

    /// <summary>The sets E of at most so many nodes. Each grows from a smaller one by a canonical node of higher number.</summary>
    private IEnumerable<int[]> SmallFactors(int mostNodes)
    {
        var canonicalization = graph.Canonicalize();
        CanonicalGraph canonical = canonicalization.Canonical;
        var pending = new Stack<(int[] Canonical, int[] Nodes)>([([], [])]);
        while (pending.TryPop(out var set))
        {
            for (int added = set.Canonical.Length == 0 ? 0 : set.Canonical[^1] + 1; added < canonical.Count; added++)
            {
                if (set.Nodes.Length + canonicalization.Members[added].Length <= mostNodes && canonical.Successors[added].IndexOfAnyExcept(set.Canonical) < 0)
                {
                    pending.Push(([.. set.Canonical, added], [.. set.Nodes, .. canonicalization.Members[added]]));
                    yield return pending.Peek().Nodes;
                }
            }
        }
    }
}
