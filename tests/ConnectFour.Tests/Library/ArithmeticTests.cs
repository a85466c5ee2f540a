using ConnectFour.Counting;
using ConnectFour.Support;

namespace ConnectFour.Tests.Library;

/// <summary>The numbers and tables under the counts, each beside its plain twin.</summary>
public class ArithmeticTests
{
    [Fact]
    public void LabelingsAreNumberedAsInADictionary()
    {
        var lists =
            from bits in Gen.Int[0, 62]
            from length in Gen.Int[1, 70]
            from labelings in Gen.OneOf(Gen.Const(0L), Gen.Const(0L), Gen.Long[0, 1L << bits]).Array[length].Array[1, 100]
            select labelings;
        lists.ForAll(200, labelings =>
        {
            long[] largest = [.. labelings[0].Select((_, slot) => labelings.Max(labeling => labeling[slot]))];
            var packing = new LabelPacking(largest);
            var table = new LabelingTable(packing.Words, MemoryMeter.Unlimited);
            var shared = new SharedCounts(packing.Words, MemoryMeter.Unlimited);
            var room = new ulong[packing.Words];
            var unpacked = new long[largest.Length];
            Dictionary<string, int> numbers = [];
            foreach (long[] labeling in labelings.Concat(labelings))
            {
                string name = string.Join(',', labeling);
                var key = packing.Pack(labeling, room);
                Assert.Equal(numbers.GetValueOrDefault(name, -1), table.Find(key));
                Assert.Equal(table.Find(key), shared.Find(key, SharedCounts.Hash(key)));
                bool isNew = numbers.TryAdd(name, numbers.Count);
                Assert.Equal(numbers[name], table.Intern(key, out bool added));
                Assert.Equal(isNew, added);
                if (isNew)
                {
                    Assert.Equal(numbers[name], shared.Add(key, SharedCounts.Hash(key)));
                }

                packing.Unpack(table.KeyOf(numbers[name]), unpacked);
                Assert.Equal(labeling, unpacked);
            }
        });
    }

    [Fact]
    public void RememberedBinomialsMatchTheFormula()
    {
        var binomials = new Binomials();
        for (int total = 0; total < 70; total++)
        {
            for (int chosen = 0; chosen <= total; chosen++)
            {
                Assert.Equal(Binomials.Of(total, chosen), binomials.Get(total, chosen).Value);
            }
        }
    }

    [Fact]
    public void NaturalsAgreeWithBigIntegers()
    {
        var nearPowerOfTwo = Gen.Select(Gen.Int[0, 140], Gen.Int[-1, 1], (bits, offset) => (BigInteger.One << bits) + offset);
        Gen.Select(nearPowerOfTwo, nearPowerOfTwo).ForAll(3000, pair =>
        {
            var (left, right) = pair;
            Assert.Equal(left + right, ((Natural)left + (Natural)right).Value);
            Assert.Equal(left * right, ((Natural)left * (Natural)right).Value);
            Assert.Equal(left / 7, ((Natural)left).DividedBy(7).Value);
        });
    }

    [Fact]
    public void CompositionsMatchPolynomialMultiplication() => Gen.Select(Gen.Long[1, 90], Gen.Long[1, 3]).Array[1, 3].ForAll(60, groups =>
    {
        var compositions = new Compositions(new Binomials());
        BigInteger[] product = [1];
        foreach (var (bound, terms) in groups)
        {
            compositions.Add(bound, terms);
            for (int term = 0; term < terms; term++)
            {
                product = TimesAllPowersUpTo(product, (int)bound);
            }
        }

        Assert.Equal(product, product.Select((_, amount) => compositions.Ways(amount).Value));
    });

    private static BigInteger[] TimesAllPowersUpTo(BigInteger[] polynomial, int bound)
    {
        var product = new BigInteger[polynomial.Length + bound];
        for (int degree = 0; degree < polynomial.Length; degree++)
        {
            for (int power = 0; power <= bound; power++)
            {
                product[degree + power] += polynomial[degree];
            }
        }

        return product;
    }
}
