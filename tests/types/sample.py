"""A user's script, for mypy and pyright. It is never run."""

from sympy import Eq, Matrix, Symbol, symbols

import sympy_monoids as sm

x, t = Symbol("x"), Symbol("t")
y, z = symbols("y z")

J = sm.BinomialIdeal([x**2 - x * y, x * y**2])
primes: tuple[sm.BinomialIdeal, ...] = J.saturate(x).minimal_primes()
J.quotient(x * y).radical().eliminate([y]).primary_decomposition()
J.initial_ideal("grevlex").minimal_primes()
anything: sm.PolynomialIdeal = (J + x) * [x, y] & J
T = sm.toric_ideal(Matrix([[3, 4, 5]]), [x, y, z])
T.generating_set(method="sign-flipping", engine="python")
T.eliminate([z]).lattice.graver_basis(method="chapman-16")
T.hilbert_series(t, grading=[3, 4, 5])
agree: bool = T.cross_check().agree and T.compare_with(J).equal and T <= J
sm.monomial_kernel({x: t**2, y: t**3}).groebner([1, 2])
T.subs(x, t)

S = sm.NumericalSemigroup(6, 9, 20)
number: int = S.frobenius_number() + S[3] + S.maximal_ideal().semigroup.genus()
(S & S).arf_closure().catenary_degree(kind="equal")
sm.Cone.from_rows([[1, 0], [2, 3]]).semigroup().cone().dual().hilbert_basis(method="primal")
sm.PresentedMonoid([(x**2, x)]).ideal([x]).rees_quotient().nilradical()
sm.count_solutions([[1, 2]], b=[5])
sm.find_solution([Eq(x + y, 3), x <= 2], minimize=x)
sm.exact_test([[3, 1], [1, 3]], statistic="probability").confidence_interval()
with sm.budget(seconds=1), sm.threads(1):
    sm.export(T, "singular")

sm.toric_ideall([[1, 2]])  # type: ignore
T.generating_sett()  # type: ignore
S.frobenius()  # type: ignore
J.saturate(x).minimal_prime()  # type: ignore
sm.Polytope([0, 1]).vertexes()  # type: ignore
sm.PolynomialIdeal([x + y + 1]).cellular_decomposition()  # type: ignore
T.generating_set(method="sign-fliping")  # type: ignore
T.lattice.markov_basis(engine="fortran")  # type: ignore
sm.solve_naturals([[1, 2]], b=[5], metod="primal")  # type: ignore
