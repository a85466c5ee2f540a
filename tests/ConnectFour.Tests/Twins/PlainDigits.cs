namespace ConnectFour.Tests.Twins;

/// <summary>
/// Counts decompositions one binary digit at a time, in the plainest way: every up-set chooses a digit, and the even
/// remainders are halved. It knows nothing of edges' gaps, implied components, orders, keys or limbs.
/// </summary>
internal static class PlainDigits
{
    public static BigInteger Count(LabeledGraph graph)
    {
        int[] upSets = [.. Enumerable.Range(1, (1 << graph.Labels.Length) - 1)
            .Where(set => graph.Edges.All(edge => ((set >> edge.Item1) & 1) <= ((set >> edge.Item2) & 1)))];
        List<(long[] Labels, BigInteger Ways)> remainders = [([.. graph.Labels], 1)];
        while (remainders.Any(remainder => remainder.Labels.Any(label => label > 0)))
        {
            foreach (int set in upSets)
            {
                remainders = [.. remainders
                    .Concat(remainders.Select(remainder => (Labels: Less(remainder.Labels, set), remainder.Ways)))
                    .Where(remainder => remainder.Labels.All(label => label >= 0))
                    .GroupBy(remainder => string.Join(',', remainder.Labels))
                    .Select(same => (same.First().Labels, same.Select(remainder => remainder.Ways).Aggregate(BigInteger.Add)))];
            }

            remainders = [.. remainders
                .Where(remainder => remainder.Labels.All(long.IsEvenInteger))
                .Select(remainder => (Array.ConvertAll(remainder.Labels, label => label / 2), remainder.Ways))];
        }

        return remainders.Single().Ways;
    }

    private static long[] Less(long[] labels, int set) => [.. labels.Select((label, node) => label - ((set >> node) & 1))];
}
