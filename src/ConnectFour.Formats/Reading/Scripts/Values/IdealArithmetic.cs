using System.Numerics;
using ConnectFour.Formats.Text;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Products, powers, intersections and colons of monomial ideals, within the allowance of one statement.</summary>
internal sealed class IdealArithmetic(SourceText source)
{
    private long exponentsLeft = Limits.Exponents;

    /// <summary>The place that a passed limit names.</summary>
    public int Offset { get; set; }

    public long Checked(BigInteger exponent) => exponent <= long.MaxValue ? (long)exponent : throw TooHigh();

    public void Spend(BigInteger monomials, int dimension)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        var exponents = monomials * Math.Max(dimension, 2);
        if (exponents > exponentsLeft)
        {
            throw TooLarge();
        }

        exponentsLeft -= (long)exponents;
    }

    public long[] Times(long[] left, long[] right)
    {
        var product = new long[left.Length];
        for (int axis = 0; axis < product.Length; axis++)
        {
            product[axis] = left[axis] + right[axis];
            if (product[axis] < 0)
            {
                throw TooHigh();
            }
        }

        return product;
    }

    public long[] Raised(long[] monomial, BigInteger exponent) => Array.ConvertAll(monomial, own => own == 0 ? 0 : Checked(own * exponent));

    public long[][] Product(long[][] left, long[][] right) => Pairs(left, right, Times);

    public long[][] Intersection(long[][] left, long[][] right) => Pairs(left, right, Monomials.Join);

    /// <summary>I : J is the intersection of the I : m over the generators m of J, and I : m has the generators g / gcd(g, m).</summary>
    public long[][] Colon(long[][] ideal, long[][] divisors, int dimension)
    {
        long[][] colon = [new long[dimension]];
        foreach (long[] divisor in Monomials.Minimal(divisors))
        {
            colon = Intersection(colon, Pairs(ideal, [divisor], Cancelled));
        }

        return colon;
    }

    public long[][] Power(long[][] ideal, BigInteger exponent, int dimension)
    {
        if (exponent.IsZero)
        {
            return [new long[dimension]];
        }

        ideal = Monomials.Minimal(ideal);
        if (ideal.Length <= 1)
        {
            return [.. ideal.Select(generator => Raised(generator, exponent))];
        }

        // With two generators or more, each further factor adds at least one.
        if (exponent >= Limits.PowerGenerators)
        {
            throw TooLarge();
        }

        bool sharesNoVariable = Enumerable.Range(0, dimension).All(axis => ideal.Count(generator => generator[axis] > 0) <= 1);
        return sharesNoVariable ? PowerOfCoprime(ideal, (long)exponent, dimension) : PowerBySquaring(ideal, (long)exponent);
    }

    private static long[] Cancelled(long[] monomial, long[] divisor) => [.. monomial.Zip(divisor, (own, less) => Math.Max(0, own - less))];

    private long[][] PowerBySquaring(long[][] ideal, long exponent)
    {
        long[][] power = ideal;
        for (int bit = BitOperations.Log2((ulong)exponent) - 1; bit >= 0; bit--)
        {
            power = Product(power, power);
            if (((exponent >> bit) & 1) == 1)
            {
                power = Product(power, ideal);
            }
        }

        return power;
    }

    /// <summary>Generators that share no variable have only minimal products, whose number is known beforehand.</summary>
    private long[][] PowerOfCoprime(long[][] ideal, long exponent, int dimension)
    {
        var count = Binomials.Of(exponent + ideal.Length - 1, ideal.Length - 1);
        if (count > Limits.PowerGenerators)
        {
            throw TooLarge();
        }

        Spend(count, dimension);
        List<long[]> products = [];
        var pending = new Stack<(int First, long Factors, long[] Product)>([(0, exponent, new long[dimension])]);
        while (pending.TryPop(out var partial))
        {
            if (partial.Factors == 0)
            {
                products.Add(partial.Product);
                continue;
            }

            for (int next = partial.First; next < ideal.Length; next++)
            {
                long least = next == ideal.Length - 1 ? partial.Factors : 1;
                for (long times = least; times <= partial.Factors; times++)
                {
                    pending.Push((next + 1, partial.Factors - times, Times(partial.Product, Raised(ideal[next], times))));
                }
            }
        }

        return [.. products];
    }

    private long[][] Pairs(long[][] left, long[][] right, Func<long[], long[], long[]> combine)
    {
        Spend((long)left.Length * right.Length, left.FirstOrDefault()?.Length ?? 0);
        int most = Math.Max(Limits.ProductGenerators, Math.Max(left.Length, right.Length));
        var seen = new KeyTable<long>();
        List<long[]> found = [];
        foreach (long[] first in left)
        {
            foreach (long[] second in right)
            {
                long[] monomial = combine(first, second);
                seen.Intern(monomial, out bool isNew);
                if (isNew)
                {
                    found.Add(monomial);
                }
            }

            if (found.Count > most)
            {
                throw TooLarge();
            }
        }

        return Monomials.Minimal(found);
    }

    private LimitExceededException TooHigh() => source.Limit(Offset, "an exponent is beyond the limit of 2^63 - 1");

    private LimitExceededException TooLarge() => source.Limit(
        Offset,
        $"written out, the ideal passes the limit of {Limits.PowerGenerators} generators for a power of variables, "
        + $"{Limits.ProductGenerators} for another product, or {Limits.Exponents} exponents in all");
}
