using ConnectFour.Values;

namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>Makes one ideal of monomials, numbers, ideals and lists of these.</summary>
internal static class IdealMaker
{
    /// <summary>With more generators than this, a sum of ideals drops the redundant ones, so that repeated sums stay small.</summary>
    private const int FewGenerators = 64;

    /// <param name="values">What generates it.</param>
    /// <param name="target">The ring that it must lie in; if null, all values must lie in one.</param>
    /// <param name="offset">The place to name if it is unknown.</param>
    public static Value Make(IEnumerable<Value> values, Ring? target, int offset)
    {
        List<Value> leaves = [.. LeavesOf(values)];
        if (leaves.OfType<Unknown>().FirstOrDefault() is { } unknown)
        {
            return unknown.Spread(Guess.LikelyIdeal);
        }

        var ring = target ?? leaves.Select(RingOf).FirstOrDefault(own => own is not null);
        if (ring is null || !leaves.TrueForAll(leaf => leaf is Number or Term or Ideal))
        {
            return new Unknown(offset, "an ideal is made of something other than monomials", Guess.LikelyIdeal);
        }

        List<long[]> generators = [];
        List<(long[] Monomial, int Offset)> doubtful = [];
        foreach (var leaf in leaves)
        {
            var part = AsIdeal(leaf, ring, offset);
            if ((part.Ring == ring ? part : target is null ? null : Moved(part, ring)) is not { } moved)
            {
                return new Unknown(offset, "these generators belong to different rings", Guess.LikelyIdeal);
            }

            generators.AddRange(moved.Generators);
            doubtful.AddRange(moved.Doubtful);
        }

        bool isLongSum = generators.Count > FewGenerators && leaves.Exists(leaf => leaf is Ideal);
        long[][] all = ring.IdealOf(isLongSum ? Monomials.Minimal(generators) : [.. generators]).Generators;
        return new Ideal(ring, all) { Doubtful = [.. doubtful.Distinct()] };
    }

    /// <summary>The ideal that a value stands for where one is needed, or unknown.</summary>
    public static Value Certain(Value value, int offset)
    {
        var made = value switch
        {
            Ideal or Unknown => value,
            Ring quotient => quotient.IdealOf([]),
            _ => Make([value], null, offset),
        };
        return made is Ideal ideal ? ideal.Certain() : made;
    }

    /// <summary>The ring of a monomial or an ideal, or of the first in a list.</summary>
    public static Ring? RingOf(Value value) => value switch
    {
        Term term => term.Ring,
        Ideal ideal => ideal.Ring,
        Items items => items.Leaves().Select(RingOf).FirstOrDefault(ring => ring is not null),
        _ => null,
    };

    private static IEnumerable<Value> LeavesOf(IEnumerable<Value> values) =>
        values.SelectMany(value => value is Items items ? items.Leaves() : [value]).Distinct();

    private static Ideal AsIdeal(Value leaf, Ring ring, int offset)
    {
        if (leaf is Ideal ideal)
        {
            return ideal;
        }

        var term = leaf as Term ?? new Term(ring, new long[ring.Dimension], ring.Coefficients.KindOf(((Number)leaf).Value));
        return term.Coefficient switch
        {
            Coefficient.Unit => new Ideal(term.Ring, [term.Exponents]),
            Coefficient.Zero => new Ideal(term.Ring, []),
            _ => new Ideal(term.Ring, []) { Doubtful = [(term.Exponents, offset)] },
        };
    }

    /// <summary>The image in a quotient of its ring, or in a ring that has its variables by name. Null if there is none.</summary>
    private static Ideal? Moved(Ideal ideal, Ring target)
    {
        if (target.DescendsFrom(ideal.Ring))
        {
            return ideal;
        }

        if (ideal.Ring.Ambient is not null || ideal.Doubtful.Length > 0 || !ideal.Ring.Coefficients.IsSameAs(target.Coefficients))
        {
            return null;
        }

        List<long[]> images = [];
        foreach (long[] generator in ideal.Generators)
        {
            var image = new long[target.Dimension];
            foreach (var (axis, exponent) in generator.Index().Where(factor => factor.Item > 0))
            {
                int other = target.Spelling.AxisOf(ideal.Ring.Variables[axis]);
                if (other < 0)
                {
                    return null;
                }

                image[other] = exponent;
            }

            images.Add(image);
        }

        return new Ideal(target, [.. images]);
    }
}
