"""Coefficients as logarithms, so that the work on binomials stays in integers.

The coefficients of an ideal generate a group. A vector ``p`` stands for
``exp(2*pi*I*p[0]/N) * base[0]**(p[1]/N) * ...``, with ``N`` the modulus.
Pairwise coprime integers are independent, so for roots of unity and radicals the
vector alone says whether the number is 1. Any other number, such as ``1 + sqrt(2)``
or a parameter, is *opaque*: it joins the base, and ``base.fields`` decides.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from math import atan2, lcm, tau

from sympy import Add, Expr, I, Integer, Mul, Rational, S, cos, exp, multiplicity, pi, sin
from sympy.ntheory import discrete_log, n_order, primitive_root

from ..base.fields.enclosures import FIRST_PRECISION, enclosure_of_number
from ..base.fields.field import is_zero
from ..base.polynomials import residue
from ..core.powers import coprime_base
from ..core.vectors import Vector
from ..errors import UndecidedError, brief
from .fields.symbolic import in_field

#: The turn of the circle, and the exponent of each positive integer or opaque number.
Factored = tuple[Fraction, dict[Expr, Fraction]]

MOST_BITS = 10**7
_LARGEST_RECOGNISED_ORDER = 1000
#: Below this, the discrete logarithms of a prime field are quick.
_LARGEST_TABULATED_PRIME = 1 << 32


def _fraction(value: Rational) -> Fraction:
    return Fraction(value.p, value.q)


def _check_power(base: Expr, exponent: Fraction | int) -> None:
    """Refuse a power of a number that would not fit in memory."""
    size = abs(int(exponent))
    if base.is_Symbol or size < 1000 or abs(base) == 1:
        return
    bits = sum(max(abs(q.p), q.q).bit_length() for q in base.atoms(Rational))
    if size * bits > MOST_BITS:
        raise ValueError(
            f"the coefficient ({brief(base)})**{brief(int(exponent))} is past the limit of "
            f"{MOST_BITS} bits"
        )


def power_of(base: Expr, exponent: int, p: int) -> Expr:
    """Return a power of a coefficient of characteristic ``p``, if it fits in memory."""
    if p and base.is_Integer:
        return Integer(pow(base.p, exponent, p))
    _check_power(base, exponent)
    return base**exponent


def _number(turn: Fraction, powers: Iterable[tuple[Expr, Fraction]]) -> Expr:
    powers = [(base, e) for base, e in powers if e]
    for base, e in powers:
        _check_power(base, e)
    angle = 2 * pi * Rational(turn - round(turn))
    size = Mul(*[base ** Rational(e) for base, e in powers])
    if turn.denominator in (1, 2, 3, 4, 6, 8, 12):
        return Add(*[size * part for part in Add.make_args((cos(angle) + I * sin(angle)).expand())])
    return size * exp(I * angle)


def _is_radical(factored: Factored) -> bool:
    return all(base.is_Integer for base in factored[1])


def _recognise(c: Expr) -> Factored | None:
    """Write a sum such as ``1 + I`` as a radical. Floats propose; exact arithmetic decides."""
    norm = (c * c.conjugate()).expand()
    if not c.is_algebraic or norm.is_Add or norm.has(c) or not _is_radical(size := _factor(norm)):
        return None
    if (box := enclosure_of_number(c, FIRST_PRECISION)) is None or box == 0:
        return None
    angle = atan2(*(float((part / abs(box).b).a) for part in (box.imag, box.real)))
    turn = Fraction(angle / tau).limit_denominator(_LARGEST_RECOGNISED_ORDER)
    powers = {base: e / 2 for base, e in size[1].items()}
    return (turn, powers) if is_zero(c - _number(turn, powers.items())) else None


@lru_cache(maxsize=4096)
def _factor(c: Expr) -> Factored:
    if c.is_Rational:
        powers = {Integer(n): Fraction(e) for n, e in ((abs(c.p), 1), (c.q, -1)) if n > 1}
        return Fraction(c.p < 0, 2), powers
    if c is I:
        return Fraction(1, 4), {}
    if isinstance(c, exp) and (turn := c.exp / (2 * pi * I)).is_Rational:
        return _fraction(turn), {}
    if c.is_Mul:
        factors = [_factor(factor) for factor in c.args]
        total: dict[Expr, Fraction] = {}
        for base, e in (item for _, part in factors for item in part.items()):
            total[base] = total.get(base, 0) + e
        return sum((part for part, _ in factors), Fraction()), total
    if c.is_Pow and c.exp.is_Rational and (c.exp.is_Integer or _is_radical(_factor(c.base))):
        (inner, powers), e = _factor(c.base), _fraction(c.exp)
        principal = Fraction(1, 2) - (Fraction(1, 2) - inner) % 1
        return principal * e, {base: power * e for base, power in powers.items()}
    return (c.is_Add and c.is_number and _recognise(c)) or (Fraction(), {c: Fraction(1)})


@dataclass(frozen=True)
class Coefficients:
    """The base and the modulus of the logarithms.

    >>> group = Coefficients.containing([S(6), S(-4)])
    >>> group.logarithm(S(-4)), group.value((0, 2, -2))
    ((1, 4, 0), 2/3)
    """

    base: tuple[Expr, ...] = ()
    modulus: int = 2
    characteristic: int = 0

    @classmethod
    def containing(cls, numbers: Iterable[Expr]) -> "Coefficients":
        factored = [_factor(c) for c in dict.fromkeys(numbers)]
        bases = dict.fromkeys(base for _, powers in factored for base in powers)
        coprime = coprime_base(base.p for base in bases if base.is_Integer)
        exponents = [e for turn, powers in factored for e in (turn, *powers.values())]
        opaque = [base for base in bases if not base.is_Integer]
        return cls((*map(Integer, coprime), *opaque), lcm(2, *(e.denominator for e in exponents)))

    @property
    def is_opaque(self) -> bool:
        return not all(base.is_Integer for base in self.base)

    @property
    def width(self) -> int:
        return 1 + len(self.base)

    def with_roots(self, order: int) -> "Coefficients":
        """Return the group in which every logarithm is ``order`` times as large."""
        return replace(self, modulus=self.modulus * order)

    def logarithm(self, c: Expr) -> Vector:
        turn, powers = _factor(c)
        integral = [(n.p, e) for n, e in powers.items() if n.is_Integer]
        exponents = [
            sum(e * multiplicity(b.p, n) for n, e in integral) if b.is_Integer else powers.get(b, 0)
            for b in self.base
        ]
        return tuple(int(e * self.modulus) for e in (turn, *exponents))

    def value(self, logarithm: Sequence[int]) -> Expr:
        if not logarithm[0] % self.modulus and not any(logarithm[1:]):
            return S.One
        turn, *exponents = (Fraction(p, self.modulus) for p in logarithm)
        return _number(turn, zip(self.base, exponents))

    def is_one(self, logarithm: Sequence[int]) -> bool:
        if any(p and not base.is_Integer for base, p in zip(self.base, logarithm[1:])):
            return is_zero(self.value(logarithm) - 1)
        return not logarithm[0] % self.modulus and not any(logarithm[1:])


_primitive_root = lru_cache(maxsize=64)(primitive_root)


@dataclass(frozen=True)
class Residues(Coefficients):
    """The algebraic closure of a prime field.

    Its units are the turns whose order is prime to ``p``.
    """

    def logarithm(self, c: Expr) -> Vector:
        p = self.characteristic
        return (discrete_log(p, c.p % p, _primitive_root(p)) * self.modulus // (p - 1),)

    def value(self, logarithm: Sequence[int]) -> Expr:
        p, turn = self.characteristic, Fraction(logarithm[0], self.modulus) % 1
        if (p - 1) % turn.denominator:
            raise UndecidedError(
                f"the answer needs roots of unity of order {turn.denominator}, which lie in "
                f"GF({p}**{n_order(p, turn.denominator)}) but not in GF({p})"
            )
        return residue(Integer(pow(_primitive_root(p), int(turn * (p - 1)), p)), p)


@dataclass(frozen=True)
class OpaqueResidues(Coefficients):
    """Coefficients of characteristic ``p`` whose logarithms cannot be had. Each joins the base.

    That is enough for Gröbner bases, but there are no roots.
    """

    @property
    def is_opaque(self) -> bool:
        return bool(self.base)

    def logarithm(self, c: Expr) -> Vector:
        return (0, *(int(b == c) for b in self.base))

    def value(self, logarithm: Sequence[int]) -> Expr:
        powers = (power_of(b, e, self.characteristic) for b, e in zip(self.base, logarithm[1:]))
        return in_field(Mul(*powers), self.characteristic)

    def is_one(self, logarithm: Sequence[int]) -> bool:
        return self.value(logarithm) is S.One


def has_logarithms(numbers: Iterable[Expr], p: int) -> bool:
    """Tell whether the group of some coefficients of characteristic ``p`` will have all roots."""
    return not p or (p < _LARGEST_TABULATED_PRIME and all(c.is_Rational for c in numbers))


def group_of(numbers: Collection[Expr], p: int) -> Coefficients:
    """Return a group that holds some coefficients of characteristic ``p``, none of them 0."""
    if not has_logarithms(numbers, p):
        return OpaqueResidues(tuple(c for c in dict.fromkeys(numbers) if c is not S.One), 1, p)
    return Residues((), p - 1, p) if p else Coefficients.containing(numbers)
