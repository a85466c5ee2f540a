import pickle
import random

import pytest

import connectfour as c4

sage = pytest.importorskip("sage.all")


def ring_and_variables(coefficients=sage.QQ, **options):
    ring = sage.PolynomialRing(coefficients, "x,y,z", **options)
    return (ring, *ring.gens())


@pytest.mark.parametrize("seed", range(6))
def test_parts_are_in_the_ring_and_their_colengths_add_up(seed):
    generator = random.Random(seed)
    ring = sage.PolynomialRing([sage.QQ, sage.GF(7), sage.GF(4, "a")][seed % 3], "t", 3 + seed % 2, order=["lex", "degrevlex"][seed % 2])
    monomials = [ring.monomial(*(generator.randint(0, 2) for _ in ring.gens())) * ring.gen(0) for _ in range(3)]
    ideal = ring.ideal(ring.gens()) ** 4 + ring.ideal(monomials)
    axis = generator.choice(ring.gens())
    family = c4.decompositions(ideal, axis=axis)
    assert family.count() == c4.decompositions(str(ideal), axis=str(axis)).count()
    for decomposition in [next(iter(family)), *family.sample(3, seed=seed)]:
        assert all(part.ring() is ring and axis in part and ideal <= part for part, _ in decomposition)
        assert sum(times * part.vector_space_dimension() for part, times in decomposition) == ideal.vector_space_dimension()
        assert pickle.loads(pickle.dumps(decomposition)) == decomposition


def test_polynomial_generator_is_refused_unless_it_adds_nothing():
    ring, x, y, z = ring_and_variables()
    ideal = ring.ideal(x**2 + y, y**2, z)
    with pytest.raises(c4.InputError, match="initial ideal") as refusal:
        c4.decompositions(ideal)
    initial = eval(str(refusal.value).split(" with ")[1], {"R": ring, "I": ideal})
    assert c4.info(initial)["size"] == ideal.vector_space_dimension()
    assert c4.info(ring.ideal(x**2, y**2, z, x**3 - y**2, 0))["size"] == 4


def test_coefficient_must_be_a_unit():
    parameters = sage.QQ["a"]
    for coefficients, unit, other in [(sage.ZZ, -1, 2), (sage.Zmod(6), 5, 3), (parameters, 2, parameters.gen())]:
        ring, x, y, z = ring_and_variables(coefficients)
        assert c4.info(ring.ideal(x**2, y**2, z, unit * x * y))["size"] == 3
        assert c4.info(ring.ideal(x**2, y**2, z, other * x**2 * y))["size"] == 4
        with pytest.raises(c4.InputError, match="no unit"):
            c4.info(ring.ideal(x**2, y**2, z, other * x * y))
    ring, x, y, z = ring_and_variables(sage.GF(2))
    assert c4.info(ring.ideal(x**2, y**2, z, 2 * x * y))["size"] == 4


def test_quotient_ring_brings_its_relations():
    ring, x, y, z = ring_and_variables()
    quotient = ring.quotient(ring.ideal(x * y, x**2, y**2))
    u, v, w = quotient.gens()
    family = c4.decompositions(quotient.ideal(u * w, v * w, w**2), axis=u)
    square = ring.ideal(x, y, z) ** 2
    assert family.count() == c4.decompositions(ring.quotient(square)).count() == 2
    for ours, lifted in zip(family, c4.decompositions(square, axis=x)):
        assert [part.ring() for part, _ in ours] == [quotient, quotient]
        assert [ring.ideal([g.lift() for g in part.gens()]) + quotient.defining_ideal() for part, _ in ours] == [p for p, _ in lifted]

    twisted = ring.quotient(x - y)
    with pytest.raises(c4.InputError, match="no monomial"):
        c4.decompositions(twisted.ideal([g**2 for g in twisted.gens()]))


def test_other_rings_are_refused():
    boolean = sage.BooleanPolynomialRing(2, "b")
    laurent = sage.LaurentPolynomialRing(sage.QQ, "s,t")
    free = sage.FreeAlgebra(sage.QQ, 2, "p,q")
    skew = free.g_algebra({free.gen(1) * free.gen(0): -free.gen(0) * free.gen(1)})
    line = sage.QQ["t"]
    truncated = line.quotient(line.gen() ** 3)
    for ideal in [ring.ideal(list(ring.gens())) for ring in (boolean, laurent, skew, truncated)] + [sage.ZZ.ideal(2), sage.Zmod(4)]:
        with pytest.raises(c4.InputError):
            c4.decompositions(ideal)


def test_generators_nodes_and_conversions():
    ring, x, y, z = ring_and_variables()
    ideal = ring.ideal(x**2, x * y**2, x * y * z, x * z**2, y**3, y**2 * z, y * z**3, z**5)
    assert [c4.decompositions(ideal, axis=axis).count() for axis in (x, "y", z)] == [2, 4, 5]
    assert c4.decompositions(ideal.groebner_basis(), variables=(y, z, x), max_parts=sage.Integer(9)).count() == 2
    assert all(y not in part for part in c4.components(ideal, node=y))
    assert c4.staircase(ideal).to_sage(ring) == ideal
    line = sage.QQ["t"]
    assert list(c4.decompositions(line.ideal(line.gen() ** 3)).sample()[0]) == [(line.ideal(line.gen()), 3)]
    with pytest.raises(c4.InputError, match="cells"):
        c4.decompositions(ideal.normal_basis())


def test_partitions_and_matrices():
    table = [[3, 2], [2, 1]]
    first, _ = c4.decompositions(sage.PlanePartition(table))
    assert list(first) == [(sage.Partition(part), 1) for part in ([2, 2], [2, 1], [1])]
    assert c4.staircase(sage.matrix(table)) == c4.staircase(table)
    assert c4.staircase(sage.Partition([3, 1])).heights == (3, 1)
    with pytest.raises(c4.InputError, match="no whole number"):
        c4.staircase(sage.matrix(sage.GF(5), table))


@pytest.mark.parametrize("field", [sage.QQ, sage.GF(5), sage.GF(9, "a")])
def test_staircase_of_points_is_their_lex_initial_ideal(field):
    sage.set_random_seed(1)
    ring, *variables = ring_and_variables(field, order="lex")
    values = [field.random_element() for _ in range(3)]
    generator = random.Random(1)
    points = [[generator.choice(values) for _ in variables] for _ in range(9)]
    ideal = ring.ideal(1)
    for point in points:
        ideal = ideal.intersection(ring.ideal([variable - value for variable, value in zip(variables, point)]))
    assert c4.staircase(points, as_="points", quiet=True).to_sage(ring) == ring.ideal([f.lm() for f in ideal.groebner_basis()])


def test_coordinates_are_compared_in_their_field():
    assert c4.game_of([[sage.GF(5)(1)], [6], [2]], quiet=True) == 2
    assert c4.game_of([[sage.QQbar(2).sqrt() ** 2], [2]], quiet=True) == 1
    for inexact in [sage.RR(0.5), sage.sqrt(2)]:
        with pytest.raises(c4.InputError, match="exact"):
            c4.game_of([[inexact], [1]])


def test_parallel_gives_each_child_its_own_process():
    ring, x, y, z = ring_and_variables()
    assert c4.decompositions(ring.ideal(x, y, z)).count() == 1

    @sage.parallel(ncpus=2)
    def first_and_count(power):
        family = c4.decompositions(ring.ideal(x, y, z) ** power)
        return next(iter(family)), family.count()

    for ((power,), _), (first, count) in list(first_and_count([2, 3, 4, 5])):
        assert count == 2 ** (power * (power - 1) // 2)
        assert first == next(iter(c4.decompositions(ring.ideal(x, y, z) ** power)))
