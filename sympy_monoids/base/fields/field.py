"""The one place where the field of some coefficients is decided, and whether one of them is zero.

The *ground field* consists of the rational functions in some generators: parameters, ``pi``,
``exp(a)``, ``log(2)`` and the like. Roots of unity, radicals, roots of polynomials and sines are
algebraic over it, and form a tower. What is zero there is zero. What is not zero there is not zero
if the generators are independent; otherwise intervals must prove it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache, reduce
from math import gcd, lcm
from operator import add, mul
from typing import TypeVar

from sympy import (
    QQ,
    ZZ,
    Add,
    Basic,
    CRootOf,
    Dummy,
    Expr,
    I,
    IndexedBase,
    MatrixExpr,
    Mul,
    Rational,
    S,
    Symbol,
    construct_domain,
    cos,
    cosh,
    exp,
    factorint,
    log,
    pi,
    sinh,
)
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement

from ...control import tick
from ...errors import UndecidedError, brief
from ..inputs.variables import in_default_order, is_variable, variables_of
from .enclosures import is_proved_nonzero, precisions
from .formulas import Exponential, Formulas, Leaf, Opaque, PolynomialRoot, Radical, RootOfUnity
from .towers import Element, Tower, retrying

T = TypeVar("T")

#: A ``p``-th root of unity has a polynomial of ``p`` terms, which every product may have to visit.
_LARGEST_CYCLOTOMIC_PRIME = 10**5


def _is_function_of_a_parameter(generator: Expr) -> bool:
    if not isinstance(generator, exp | cos | cosh):
        return False
    argument = generator.args[0].as_coeff_Mul(rational=True)[1]
    return isinstance(argument, Symbol) or isinstance(argument / I, Symbol)


def _are_independent(generators: Iterable[Expr]) -> bool:
    """Tell whether some generators are known to be algebraically independent.

    Parameters are, with their exponentials and cosines (Ax, 1971), and one transcendental number.
    """
    others = [g for g in generators if not is_variable(g) and not _is_function_of_a_parameter(g)]
    return not others or (len(others) == 1 and others[0].is_number and others[0].is_transcendental)


def _exponential(exponent: Expr) -> Expr:
    """Return ``exp(exponent)``, but ``2**a`` for ``exp(a*log(2))``."""
    for factor in Mul.make_args(exponent):
        if isinstance(factor, log):
            return factor.args[0] ** (exponent / factor)
    return exp(exponent)


def _substitute(value: Expr, same: dict[Expr, Expr]) -> Expr:
    plain = value.xreplace(same)
    if same and plain.has(S.ComplexInfinity, S.NaN):
        raise ValueError(f"the coefficient {brief(value)} divides by zero")
    return plain


class CoefficientField:
    """A SymPy ``domain`` that holds some coefficients, and never divides by zero unawares.

    Work in the domain must go through ``run``.

    >>> from sympy import sqrt
    >>> field = CoefficientField([sqrt(pi), pi])
    >>> field.run(lambda: field.expression(field.element(pi) / field.element(sqrt(pi))))
    sqrt(pi)
    """

    def __init__(self, values: Iterable[Expr]) -> None:
        given = list(values)
        same = equal_variables(given)
        self._plain = {value: _substitute(value, same) for value in given}
        self._formulas = Formulas(self._plain.values())
        self._leaves = {symbol: leaf for leaf, symbol in self._formulas.leaves.items()}
        self._steps = self._exponential_steps()
        self.generators = self._ground_generators()
        self.is_independent = bool(_are_independent(self.generators))
        self._ground = ZZ.frac_field(*[Dummy() for _ in self.generators]) if self.generators else QQ
        self._proved: set[DomainElement] = set()
        self._levels: dict[object, int] = {}
        self._root_orders: dict[object, int] = {}
        self._elements: dict[Expr, DomainElement] = {}
        self._as_given: dict[DomainElement, Expr] = {}
        self.domain: Domain = self._ground
        if not self.is_independent or self._formulas.angles or self._algebraic_leaves():
            self.domain = Tower(self._ground, self._ground_expression, self.check_nonzero)
            self._build_tower()

    def run(self, computation: Callable[[], T]) -> T:
        """Run a computation that gets its elements from ``element``; again if the tower changes."""

        def afresh() -> T:
            self._elements.clear()
            self._as_given.clear()
            return computation()

        return retrying(afresh)

    def element(self, value: Expr) -> DomainElement:
        """Return one of the values that the field was made for, as an element of the domain."""
        try:
            element = self._evaluated(self._formulas.of[self._plain[value]])
        except ZeroDivisionError:
            raise ValueError(f"the coefficient {brief(value)} divides by zero") from None
        if isinstance(element, Element):
            self._as_given.setdefault(element, self._plain[value])
            self._as_given.setdefault(-element, -self._plain[value])
        return element

    def expression(self, element: object) -> Expr:
        """Return an element for SymPy: 0 if it is zero, and else preferably as it was given."""
        if not isinstance(element, Element):
            return self._ground_expression(element)
        value = self.domain.to_sympy(element)
        if element and not is_proved_nonzero(value):
            element.inverse()  # This proves it, raises, or makes the tower see the zero.
        return value if value.is_Rational else self._as_given.get(element, value)

    def _of_kind(self, kind: type[T]) -> list[T]:
        return [leaf for leaf in self._leaves.values() if isinstance(leaf, kind)]

    def _algebraic_leaves(self) -> list[Leaf]:
        kinds = RootOfUnity | Radical | PolynomialRoot
        return [leaf for leaf in self._leaves.values() if isinstance(leaf, kinds)]

    def _exponential_steps(self) -> dict[Expr, Rational]:
        """For each argument, find the largest multiple of which all that occur are multiples."""
        multiples = defaultdict(list)
        for leaf in self._of_kind(Exponential):
            multiples[leaf.argument].append(leaf.multiple)
        return {
            argument: Rational(gcd(*(q.p for q in own)), lcm(*(q.q for q in own)))
            for argument, own in multiples.items()
        }

    def _generator_for(self, argument: Expr) -> Expr:
        """An exponential is a generator, unless it is to be written as ``cosh + sinh``."""
        exponent = self._steps[argument] * argument
        return cosh(exponent) if argument in self._formulas.angles else _exponential(exponent)

    def _ground_generators(self) -> tuple[Expr, ...]:
        opaque = [leaf.value for leaf in self._of_kind(Opaque)]
        return in_default_order({*opaque, *map(self._generator_for, self._steps)})

    def _ground_expression(self, element: DomainElement) -> Expr:
        return element.as_expr(*self.generators) if self.generators else QQ.to_sympy(element)

    def check_nonzero(self, element: DomainElement) -> None:
        """Prove that a rational function is not zero at the true values of the generators."""
        if self.is_independent or element.numer in self._proved:
            return
        value = element.numer.as_expr(*self.generators)
        if not any(is_proved_nonzero(value, bits) for bits in precisions()):
            used = [g for g, e in zip(self.generators, element.numer.degrees()) if e]
            raise UndecidedError(
                f"cannot decide whether the coefficient {brief(value)} is zero: that depends on "
                f"what relations hold for {brief(used)[1:-1]}"
            )
        self._proved.add(element.numer)

    def _build_tower(self) -> None:
        """Adjoin each root after all that its polynomial needs."""
        self._adjoin_roots_of_unity()
        for leaf in self._of_kind(PolynomialRoot):
            self._adjoin_polynomial_root(leaf.value)
        for argument in self._steps:
            if argument in self._formulas.angles:
                self._adjoin_sine(argument)
        radicals = self._of_kind(Radical)
        for radical in radicals:
            order = self._root_orders.get(radical.base, 1)
            self._root_orders[radical.base] = lcm(order, radical.exponent.q)
        for radical in sorted(radicals, key=lambda radical: not radical.base.is_number):
            if radical.base not in self._levels:
                self._adjoin_radical(radical)

    def _adjoin_roots_of_unity(self) -> None:
        """Give each prime power a level, with its cyclotomic polynomial."""
        order = lcm(*(leaf.turn.q for leaf in self._of_kind(RootOfUnity)))
        y = self.domain.polynomials.gens[0]
        for p, k in factorint(order, limit=_LARGEST_CYCLOTOMIC_PRIME).items():
            if p > _LARGEST_CYCLOTOMIC_PRIME:
                raise UndecidedError(
                    f"the coefficients have roots of unity of order {brief(order)}; sums of them "
                    f"are decided for prime factors up to {_LARGEST_CYCLOTOMIC_PRIME}"
                )
            modulus = y.ring({(i * p ** (k - 1),): 1 for i in range(p)})
            self._root_orders[RootOfUnity, p] = p**k
            self._levels[RootOfUnity, p] = self.domain.adjoin(exp(2 * pi * I / p**k), modulus)

    def _adjoin_polynomial_root(self, root: CRootOf) -> None:
        """Adjoin a ``CRootOf``, by its polynomial less the roots that are there already."""
        y = self.domain.polynomials.gens[0]
        modulus = y.ring({e: self._evaluated(c) for e, c in root.poly.monic().terms()})
        for other, level in self._levels.items():
            if isinstance(other, CRootOf) and other.poly == root.poly:
                modulus = modulus.quo(y - y.ring.ground_new(self.domain.root(level)))
        self._levels[root] = self.domain.adjoin(root, modulus)

    def _adjoin_sine(self, argument: Expr) -> None:
        """``sinh**2 = cosh**2 - 1``. For an imaginary argument these are ``I*sin`` and ``cos``."""
        y = self.domain.polynomials.gens[0]
        cosine = self._generator(self._generator_for(argument))
        modulus = y**2 - y.ring.ground_new(cosine * cosine - self.domain.one)
        sine = sinh(self._steps[argument] * argument)
        self._levels[Exponential, argument] = self.domain.adjoin(sine, modulus)

    def _adjoin_radical(self, radical: Radical) -> None:
        y = self.domain.polynomials.gens[0]
        order = self._root_orders[radical.base]

        def modulus() -> DomainElement:
            radicand = self._evaluated(radical.radicand)
            return y if self.expression(radicand) == 0 else y**order - y.ring.ground_new(radicand)

        root = radical.base ** Rational(1, order)
        self._levels[radical.base] = self.domain.adjoin(root, self.run(modulus))

    def _generator(self, generator: Expr) -> DomainElement:
        return self.domain.convert(self._ground.gens[self.generators.index(generator)])

    def _evaluated(self, formula: Expr) -> DomainElement:
        tick()
        if formula.is_Rational:
            return self.domain.convert(self._ground.from_sympy(formula))
        if formula not in self._elements:
            if formula.is_Symbol:
                element = self._leaf(self._leaves[formula])
            elif formula.is_Pow:
                element = self._evaluated(formula.base) ** formula.exp.p
            else:
                element = reduce(add if formula.is_Add else mul, map(self._evaluated, formula.args))
            self._elements[formula] = element
        return self._elements[formula]

    def _leaf(self, leaf: Leaf) -> DomainElement:
        if isinstance(leaf, Opaque):
            return self._generator(leaf.value)
        if isinstance(leaf, PolynomialRoot):
            return self.domain.root(self._levels[leaf.value])
        if isinstance(leaf, Radical):
            exponent = leaf.exponent * self._root_orders[leaf.base]
            return self.domain.root(self._levels[leaf.base], exponent.p)
        if isinstance(leaf, RootOfUnity):
            return self._root_of_unity(leaf.turn)
        count = (leaf.multiple / self._steps[leaf.argument]).p
        generator = self._generator(self._generator_for(leaf.argument))
        if leaf.argument not in self._formulas.angles:
            return generator**count
        sine = self.domain.root(self._levels[Exponential, leaf.argument])
        return (generator + sine if count > 0 else generator - sine) ** abs(count)

    def _root_of_unity(self, turn: Rational) -> Element:
        """Split the turn into partial fractions, one for each prime of its denominator."""
        product = self.domain.one
        for p, k in factorint(turn.q).items():
            numerator = turn.p * pow(turn.q // p**k, -1, p**k) % p**k
            exponent = numerator * self._root_orders[RootOfUnity, p] // p**k
            product = product * self.domain.root(self._levels[RootOfUnity, p], exponent)
        return product


def equal_variables(values: Iterable[Expr]) -> dict[Expr, Expr]:
    """Return a substitution after which the variables in some values are independent.

    An assumption may leave a variable just one value, and ``f(a*(a + 1))`` is ``f(a**2 + a)``.
    """
    same: dict[Expr, Expr] = {}
    distinct: dict[tuple[type, int], list[Expr]] = defaultdict(list)
    for x in sorted(_variables_at_any_depth(values), key=_nesting):
        if x.is_zero or (x.is_even and x.is_prime):
            same[x] = S.Zero if x.is_zero else S(2)
        elif x.args:
            plain = x.xreplace(same).doit()
            known = distinct[type(plain), len(plain.args)]
            if is_variable(plain) and not _has_plain_arguments(plain):
                plain = next((y for y in known if _have_equal_arguments(plain, y)), plain)
            known.append(plain)
            same |= {x: plain} if plain != x else {}
    return same


def _scalar_arguments(variable: Expr) -> list[Expr]:
    """Return the arguments of a function, or the indices of an entry."""
    expressions = (a for a in variable.args if isinstance(a, Expr))
    return [a for a in expressions if not isinstance(a, IndexedBase | MatrixExpr)]


def _variables_at_any_depth(values: Iterable[Expr]) -> set[Expr]:
    found = variables_of(values)
    inner = [a for x in found for a in _scalar_arguments(x) if not a.is_Number]
    return found | (_variables_at_any_depth(inner) if inner else set())


def _has_plain_arguments(variable: Expr) -> bool:
    return all(a.is_Symbol or a.is_Integer for a in _scalar_arguments(variable))


def _nesting(variable: Expr) -> tuple[int, bool, object]:
    """Sort a variable after those inside it, and after those with plain arguments."""
    inner = variables_of(_scalar_arguments(variable))
    depth = max((_nesting(x)[0] for x in inner), default=0)
    is_plain = _has_plain_arguments(variable)
    return depth + bool(variable.args), not is_plain, () if is_plain else variable.sort_key()


def _have_equal_arguments(first: Expr, second: Expr) -> bool:
    scalars = {*_scalar_arguments(first), *_scalar_arguments(second)}

    def are_equal(a: Basic, b: Basic) -> bool:
        return a == b or ({a, b} <= scalars and is_zero(a - b))

    return all(map(are_equal, first.args, second.args))


def is_zero(value: Expr) -> bool:
    """Decide whether a coefficient vanishes, or raise ``UndecidedError``.

    Symbols are independent parameters.

    >>> from sympy import sqrt
    >>> is_zero(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2))
    True
    """
    return value is S.Zero if value.is_Rational else _is_zero(value)


def _is_multiplied_out(value: Expr) -> bool:
    """Tell whether a value is a sum of distinct monomials in variables, with rational factors."""
    monomials = set()
    for term in Add.make_args(value):
        coefficient, factors = term.as_coeff_mul()
        powers = dict(f.args if f.is_Pow else (f, S.One) for f in factors)
        is_monomial = all(is_variable(x) and e.is_Integer and e for x, e in powers.items())
        if not (coefficient and is_monomial and len(powers) == len(factors)):
            return False
        monomials.add(frozenset(powers.items()))
    return len(monomials) == len(Add.make_args(value))


@lru_cache(maxsize=4096)
def _is_zero(value: Expr) -> bool:
    if same := equal_variables([value]):
        return is_zero(_substitute(value, same))
    if _is_multiplied_out(value) or isinstance(value, exp) or is_proved_nonzero(value):
        return False
    field = CoefficientField([value])
    return field.run(lambda: field.expression(field.element(value)) is S.Zero)


def sympy_field(values: Iterable[Expr]) -> Domain:
    """Return one of SymPy's own fields that holds the values, for SymPy to compute in.

    Only in a number field with independent parameters over it does SymPy recognise zero.
    """
    given = [S.One, *values]
    field = CoefficientField(given)
    roots = field.domain.roots() if isinstance(field.domain, Tower) else []
    is_plain = field.is_independent and not any(map(_is_function_of_a_parameter, field.generators))
    if not is_plain or not all(r.is_number and r.is_algebraic for r in roots):
        unusual = [c for c in given if not c.is_Rational]
        raise UndecidedError(
            f"the coefficients {brief(unusual)[1:-1]} are not known to lie in a number field with "
            "independent parameters, so SymPy might not recognise a zero among them"
        )
    if roots and field.generators:
        return QQ.algebraic_field(*roots).frac_field(*field.generators)
    return construct_domain(given, field=True, extension=True)[0]
