"""Objects and reports of every class. Run on the release 61a9231, this file stores them."""

import pickle
from pathlib import Path

from sympy import Circle, cos, sin, srepr
from sympy.abc import a, b, s, t, x, y, z

import sympy_monoids as sm

FOLDER = Path(__file__).parent


def objects():
    S, M = sm.NumericalSemigroup(3, 5), sm.PresentedMonoid([(a**2, a), (a * b, b)], [a, b])
    R = sm.SemigroupRing(S)
    return [
        sm.polynomial_kernel({x: cos(t), y: sin(2 * t)}),
        sm.polynomial_kernel({x: s + t, y: 1 / s}, [s**2 + t**2 - 1], 7),
        sm.monomial_kernel({x: t**2, y: t**3}),
        sm.monomial_kernel({x: 2 * t**2, y: t**3}),
        sm.PolynomialIdeal([x + y + z, a * x * y - 1], [x, y, z]),
        sm.Lattice([(1, -2)]),
        sm.Cone([(1, 0), (2, 3)]),
        sm.Polytope([(0, 0), (2, 0), (0, 3)]),
        sm.CancellativeMonoid([(1, 1), (1, 0)], [0, 2]),
        sm.AffineSemigroup([(2, 0), (1, 1), (0, 2)]),
        sm.ConvexBodySemigroup(Circle((2, 2), 1)),
        sm.solve_naturals([[1, -2]], [3]),
        *(S, S.ideal([0, 1]), R, R.monomial(3) + 1, R.ideal([R.monomial(3)])),
        *(M, M.ideal([b]), M.archimedean_components()[0]),
    ]


def reports():
    K = sm.polynomial_kernel({x: t + t**2, y: t**3})
    return [
        K.cross_check(),
        sm.NumericalSemigroup(3, 5).cross_check(),
        K.compare_with([x - y]),
        K.explain(),
        K.groebner([1, 2]),
        sm.toric_ideal([[1, 1, 1], [0, 1, 2]]).betti_numbers(),
        sm.exact_test([[3, 1], [1, 3]], alternative="greater"),
        sm.exact_test([[3, 1, 2], [1, 3, 5]], samples=1000, seed=1),
    ]


if __name__ == "__main__":
    (FOLDER / "stored_61a9231.pickle").write_bytes(pickle.dumps((objects(), reports()), 4))
    (FOLDER / "stored_61a9231.txt").write_text("".join(f"{srepr(own)}\n" for own in objects()))
