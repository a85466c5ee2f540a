using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// The ways to write an amount as an ordered sum of terms with given upper bounds: a coefficient of the product of
/// (1 - x^(bound + 1)) / (1 - x). Expanding only the numerator makes large amounts cost nothing.
/// </summary>
internal sealed class Compositions(Binomials binomials)
{
    private const int MostTabulated = 64;

    private readonly List<(long Bound, long Terms)> groups = [];
    private readonly Natural[] table = new Natural[MostTabulated + 1];

    /// <summary>The table is right up to this amount.</summary>
    private int tabulated = -1;

    /// <summary>The largest amount.</summary>
    public long Room { get; private set; }

    public void Clear()
    {
        groups.Clear();
        Room = 0;
        tabulated = -1;
    }

    public void Add(long bound, long terms)
    {
        groups.Add((bound, terms));
        Room += bound * terms;
    }

    public Natural Ways(long amount)
    {
        amount = Math.Min(amount, Room - amount);
        if (amount == 0 || groups is [(_, 1)])
        {
            return 1;
        }

        if (groups is [(1, long terms)])
        {
            return binomials.Get(terms, amount);
        }

        if (amount > MostTabulated)
        {
            return Count(groups, amount);
        }

        if (amount > tabulated)
        {
            Tabulate((int)amount);
        }

        return table[amount];
    }

    /// <summary>One of the ways, uniformly.</summary>
    public static long[] Draw(long[] bounds, long amount, SeededRandom random)
    {
        var terms = new long[bounds.Length];
        if (!bounds.AsSpan().ContainsAnyExcept(1))
        {
            terms.AsSpan(0, (int)amount).Fill(1);
            random.Shuffle(terms.AsSpan());
            return terms;
        }

        for (int at = 0; at < bounds.Length && amount > 0; at++)
        {
            terms[at] = DrawFirst(bounds[at..], amount, random);
            amount -= terms[at];
        }

        return terms;
    }

    /// <summary>The ways in which the first term is at most t are the ways with t as its bound, so bisection finds it.</summary>
    private static long DrawFirst(long[] bounds, long amount, SeededRandom random)
    {
        var later = bounds[1..].CountBy(bound => bound).Select(group => (group.Key, (long)group.Value)).ToList();
        var drawn = random.Below(Count([.. later, (bounds[0], 1)], amount));
        long low = 0;
        long high = Math.Min(bounds[0], amount);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            if (drawn < Count([.. later, (middle, 1)], amount))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    private static BigInteger Count(List<(long Bound, long Terms)> groups, long amount)
    {
        Dictionary<long, BigInteger> numerator = new() { [0] = 1 };
        foreach (var (bound, terms) in groups.Where(group => group.Bound < amount))
        {
            Dictionary<long, BigInteger> product = [];
            foreach (var (degree, coefficient) in numerator)
            {
                var factor = coefficient;
                for (long times = 0; times <= Math.Min(terms, (amount - degree) / (bound + 1)); times++)
                {
                    long raised = degree + (times * (bound + 1));
                    product[raised] = product.GetValueOrDefault(raised) + factor;
                    factor = -factor * (terms - times) / (times + 1);
                }
            }

            numerator = product;
        }

        long bars = groups.Sum(group => group.Terms) - 1;
        BigInteger ways = 0;
        foreach (var (degree, coefficient) in numerator)
        {
            ways += coefficient * Binomials.Of((BigInteger)amount - degree + bars, bars);
        }

        return ways;
    }

    private void Tabulate(int most)
    {
        Array.Clear(table, 0, most + 1);
        table[0] = 1;
        foreach (var (bound, terms) in groups)
        {
            for (long term = 0; term < terms; term++)
            {
                for (int amount = most; amount > 0; amount--)
                {
                    for (int taken = 1; taken <= Math.Min(bound, amount); taken++)
                    {
                        table[amount] += table[amount - taken];
                    }
                }
            }
        }

        tabulated = most;
    }
}
