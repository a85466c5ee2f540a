import pickle

import pytest

import connectfour as c4

sympy = pytest.importorskip("sympy")
x, y, z, a = sympy.symbols("x y z a")
SQUARE = [x**2, x * y, y**2, x * z, y * z, z**2]
UNEVEN = [x**2, x * y**2, x * y * z, x * z**2, y**3, y**2 * z, y * z**3, z**5]


def test_parts_are_monomials_in_the_same_symbols():
    first, second = c4.decompositions(SQUARE, variables=[x, y, z])
    assert list(first) == [((x**2, x * y, y**2, z), 1), ((x, y, z), 1)]
    assert pickle.loads(pickle.dumps(second)) == second
    positive = sympy.Symbol("x", positive=True)
    assert list(next(iter(c4.decompositions([positive**3])))) == [((positive,), 3)]


def test_order_of_variables():
    assert [c4.decompositions(UNEVEN, axis=axis, quiet=True).count() for axis in (x, "y", z)] == [2, 4, 5]
    assert c4.decompositions(UNEVEN, variables="y,z,x").count() == 2
    assert c4.decompositions([sympy.Poly(monomial, z, x, y) for monomial in UNEVEN]).count() == 4
    assert c4.decompositions(sympy.groebner(UNEVEN, z, y, x)).count() == 2
    ring, *_ = sympy.ring("z,x,y", sympy.QQ)
    assert c4.decompositions([ring(monomial) for monomial in UNEVEN]).count() == 4
    with pytest.warns(c4.Note, match="x9, x10, and parts stack along the axis x10"):
        c4.staircase(sympy.symbols("x10 x9"))
    assert c4.components(UNEVEN, node=y, axis=x, quiet=True).count() == c4.components(UNEVEN, node=(1, 0), axis=x, quiet=True).count()


def test_large_exponents_stay_sparse():
    assert c4.staircase([x ** (10**15), y], quiet=True).size == 10**15


def test_harmless_generators_change_nothing():
    generators = [-x**2, 2 * x * y, sympy.sqrt(2) * y**2, x * z / 3, y * z, z**2, 0, x**3 + a * y**2]
    assert c4.staircase(generators, variables=[x, y, z]) == c4.staircase(SQUARE, quiet=True)
    assert c4.staircase(SQUARE, quiet=True).to_sympy() == (x**2, x * y, x * z, y**2, y * z, z**2)


@pytest.mark.parametrize(
    "generators, cause",
    [
        ([x**2 + y, y**2], "no monomial; take the initial ideal"),
        ([x**2, y**2, a * x * y], "no unit"),
        ([x**2, y**2, x / y], "no polynomial"),
        ([x**2, y**2, sympy.sqrt(x)], "no polynomial"),
        ([x**2, y**2, sympy.sin(x)], "no polynomial"),
        ([x**2, y**2, x**a], "no polynomial"),
        ([x**2, y**2, "x*y"], "no polynomial"),
        ([x**2, y**2, sympy.Symbol("n", commutative=False) * x], "no polynomial"),
        ([1, x, y], "cells"),
        ([sympy.Poly(term, x, y, domain="ZZ") for term in (x**2, y**2, 2 * x * y)], "no unit"),
        ([sympy.Poly(term, x, y, modulus=4) for term in (x**2, y**2, 2 * x * y)], "no unit"),
        ([x**2], "infinite"),
    ],
)
def test_what_is_no_monomial_ideal_is_refused(generators, cause):
    with pytest.raises(c4.InputError, match=cause):
        c4.decompositions(generators, variables=[x, y])


def test_matrices_and_arrays_are_tables():
    numpy = pytest.importorskip("numpy")
    table = [[3, 2], [2, 1]]
    for form in [sympy.Matrix(table), sympy.ImmutableMatrix(table), numpy.array(table), numpy.array(table, float), [*numpy.array(table)]]:
        assert c4.staircase(form) == c4.staircase(table)
    assert c4.staircase([sympy.Integer(2), numpy.int8(1)]).heights == (2, 1)
    assert c4.game_of([(sympy.Rational(1, 2),), (sympy.Integer(1),), (1,)], quiet=True) == 2
