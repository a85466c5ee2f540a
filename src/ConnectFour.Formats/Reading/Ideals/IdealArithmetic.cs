using System.Numerics;
using ConnectFour.Support;
using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Products, powers and intersections of monomial ideals, within a fixed allowance of work.</summary>
internal sealed class IdealArithmetic(int dimension, Func<string, Exception> limit)
{
    private long exponentsLeft = Limits.Exponents;

    public long Checked(BigInteger exponent) => exponent <= long.MaxValue ? (long)exponent : throw limit("an exponent is beyond the limit of 2^63 - 1");

    public void Spend(BigInteger monomials)
    {
        exponentsLeft -= monomials * Math.Max(dimension, 2) <= exponentsLeft ? (long)monomials * Math.Max(dimension, 2) : throw TooLarge();
    }

    public long[] Times(long[] left, long[] right)
    {
        var product = new long[dimension];
        for (int axis = 0; axis < dimension; axis++)
        {
            product[axis] = left[axis] + right[axis] >= 0 ? left[axis] + right[axis] : Checked(BigInteger.One << 63);
        }

        return product;
    }

    public long[] Raised(long[] monomial, BigInteger exponent) => Array.ConvertAll(monomial, own => own == 0 ? 0 : Checked(own * exponent));

    public long[][] Product(long[][] left, long[][] right) => Pairs(left, right, Times);

    public long[][] Intersection(long[][] left, long[][] right) => Pairs(left, right, Monomials.Join);

    public long[][] Power(long[][] ideal, BigInteger exponent)
    {
        ideal = Monomials.Minimal(ideal);
        if (exponent.IsZero || ideal.Length <= 1)
        {
            return exponent.IsZero ? [new long[dimension]] : [.. ideal.Select(generator => Raised(generator, exponent))];
        }

        // With two generators or more, each further factor adds at least one.
        if (exponent >= Limits.PowerGenerators)
        {
            throw TooLarge();
        }

        if (Enumerable.Range(0, dimension).All(axis => ideal.Count(generator => generator[axis] > 0) <= 1))
        {
            var count = Binomials.Of(exponent + ideal.Length - 1, ideal.Length - 1);
            Spend(count <= Limits.PowerGenerators ? count : throw TooLarge());
            List<long[]> products = [];
            AddProducts(ideal, (long)exponent, new long[dimension], products);
            return [.. products];
        }

        long[][] power = ideal;
        for (long bit = exponent.GetBitLength() - 2; bit >= 0; bit--)
        {
            power = Product(power, power);
            power = (exponent >> (int)bit).IsEven ? power : Product(power, ideal);
        }

        return power;
    }

    /// <summary>All products of so many of the generators, which share no variable, so that each is minimal.</summary>
    private void AddProducts(ReadOnlySpan<long[]> generators, long factors, long[] product, List<long[]> products)
    {
        if (factors == 0)
        {
            products.Add(product);
        }

        for (int first = 0; factors > 0 && first < generators.Length; first++)
        {
            for (long times = first == generators.Length - 1 ? factors : 1; times <= factors; times++)
            {
                AddProducts(generators[(first + 1)..], factors - times, Times(product, Raised(generators[first], times)), products);
            }
        }
    }

    private long[][] Pairs(long[][] left, long[][] right, Func<long[], long[], long[]> combine)
    {
        Spend((long)left.Length * right.Length);
        var seen = new KeyTable<long>();
        List<long[]> found = [];
        foreach (long[] first in left)
        {
            found.AddRange(right.Select(second => combine(first, second)).Where(monomial => seen.Count == seen.Intern(monomial, out _)));
            if (found.Count > Math.Max(Limits.ProductGenerators, Math.Max(left.Length, right.Length)))
            {
                throw TooLarge();
            }
        }

        return Monomials.Minimal(found);
    }

    private Exception TooLarge() => limit(
        $"written out, the ideal passes the limit of {Limits.PowerGenerators} generators for a power of variables, {Limits.ProductGenerators} for another product, or {Limits.Exponents} exponents in all");
}
