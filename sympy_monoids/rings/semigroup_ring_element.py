"""The public class ``SemigroupRingElement``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, cast

from sympy import Add, Expr, S, Symbol, Tuple
from sympy.polys.domains.domainelement import DomainElement
from sympy.printing.printer import Printer

from ..base.fields.field import is_zero
from ..base.inputs.expressions import as_expression
from ..base.inputs.numbers import as_integer
from ..base.inputs.tables import as_list
from ..base.notation import Notation, Piece
from ..base.objects import (
    MathObject,
    SetLike,
    ambiguous,
    checked_model,
    integer_rows,
    model_of,
    packed,
    with_model,
)
from ..base.polynomials import monomial
from ..base.types import Element, IntegerLike, NumberLike, Variables, Word
from ..control import watched
from ..core.vectors import Vector
from ..errors import brief
from .algebra import Algebra, Sum
from .division import divides, exact_quotient
from .domains import coefficient
from .indeterminate import Indeterminate
from .mixins.expressions import ExpressionMixin, evaluate_in_ring

if TYPE_CHECKING:
    from .semigroup_ring import SemigroupRing


class SemigroupRingElement(ExpressionMixin):
    """An element of a semigroup ring: a sum of terms ``c * t**m``.

    It is easier made from the ring's ``t``, with which its ``str`` evaluates back. It has ``+``,
    ``-``, ``*``, ``**`` and exact division; a unit has negative powers. It may be an entry of a
    matrix. ``subs`` and ``lambdify`` evaluate it. For ``factor``, ``gcd``, ``diff`` and the like,
    take ``as_expr()``; so too for ``solve``, which sees no unknown in an element.

    Parameters
    ==========

    ring : SemigroupRing
        The ring.
    terms : sequence of pairs
        An element ``m`` of the monoid with its coefficient ``c``.

    Examples
    ========

    >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
    >>> t = SemigroupRing(NumericalSemigroup(2, 3)).t
    >>> (t**2 - t**3)**2 + 1
    t**6 - 2*t**5 + t**4 + 1

    See Also
    ========

    SemigroupRing.t, SemigroupRing.from_polynomial
    """

    _model: Sum

    def __new__(
        cls, ring: SemigroupRing, terms: Iterable[tuple[Element | Word, NumberLike]]
    ) -> SemigroupRingElement:
        algebra = checked_model(ring, Algebra, "a SemigroupRing")
        pairs = [
            (algebra.exponent(m), coefficient(algebra.domain, as_expression(c)))
            for m, c in as_list(terms, "terms")
        ]
        return element_of(ring, pairs, cls)

    @property
    def ring(self) -> SemigroupRing:
        """The ``SemigroupRing`` of the element.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).one.ring
        SemigroupRing(NumericalSemigroup(2, 3), QQ)

        See Also
        ========

        terms
        """
        return self.args[0]

    def terms(self) -> dict[Any, Expr]:
        """Return the non-zero coefficient of each element of the monoid.

        Returns
        =======

        dict
            From the elements of the monoid to SymPy's numbers.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> t = SemigroupRing(NumericalSemigroup(2, 3)).t
        >>> (t**3 - 5).terms()
        {3: 1, 0: -5}

        See Also
        ========

        as_expr
        """
        return {model_of(self.ring).shown(m): c for m, (_, c) in zip(self._model, self.args[1])}

    def as_expr(self, t: Variables | None = None) -> Expr:
        """Return the element as one of SymPy's expressions.

        Parameters
        ==========

        t : Symbol or sequence of Symbol, optional
            A symbol for each coordinate; by default ``t``, or ``t1, t2, ...``.

        Returns
        =======

        Expr
            A Laurent polynomial.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> sum(SemigroupRing(AffineSemigroup([(1, 2), (1, -1)])).gens).as_expr()
        t1*t2**2 + t1/t2

        See Also
        ========

        terms, SemigroupRing.to_polynomial
        """
        symbols = model_of(self.ring).variables(t)
        return Add(*[c * monomial(symbols, m) for m, c in self.args[1]])

    def expand(self, *arguments: object, **hints: object) -> SemigroupRingElement:
        """Return the element, which is always multiplied out.

        So SymPy's ``expand`` works on it.

        Parameters
        ==========

        *arguments : object
            Ignored.
        **hints : object
            Ignored.

        Returns
        =======

        SemigroupRingElement
            The element itself.

        Examples
        ========

        >>> from sympy import expand
        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> expand((SemigroupRing(NumericalSemigroup(2, 3)).t**2 + 1)**2)
        t**4 + 2*t**2 + 1

        See Also
        ========

        as_expr
        """
        return self

    def equals(self, other: SemigroupRingElement | NumberLike) -> bool:
        """Tell whether the difference is zero; the same as ``==``.

        Parameters
        ==========

        other : SemigroupRingElement or number
            An element of the same ring, or a number.

        Returns
        =======

        bool
            Whether they are one element.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> x, y = SemigroupRing(NumericalSemigroup(2, 3)).gens
        >>> (x**3).equals(y**2)
        True

        See Also
        ========

        divides
        """
        return not self - other

    def _operand(self, other: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        return self.ring(other)

    def __add__(self, other: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        if _is_container(other):
            return NotImplemented
        return element_of(
            self.ring, [*self._model.items(), *model_of(self._operand(other)).items()]
        )

    def __mul__(self, other: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        if _is_container(other):
            return NotImplemented
        product = model_of(self.ring).product(self._model, model_of(self._operand(other)))
        return wrapped(self.ring, product)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> SemigroupRingElement:
        return self * -1

    def __sub__(self, other: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        return self + -self._operand(other)

    def __rsub__(self, other: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        return -self + other

    def __truediv__(self, number: SemigroupRingElement | NumberLike) -> SemigroupRingElement:
        """Divide by a number, or exactly by an element that divides no zero."""
        if isinstance(number, SemigroupRingElement | Indeterminate):
            if not (element := self._operand(number)):
                raise ZeroDivisionError("division by zero")
            if (
                terms := exact_quotient(model_of(self.ring), self._model, model_of(element))
            ) is None:
                raise ValueError(f"{brief(element)} does not divide {brief(self)}")
            return wrapped(self.ring, terms)
        divisor = number if self.ring.domain.of_type(number) else as_expression(number)
        if not isinstance(divisor, Expr):
            divisor = self.ring.domain.to_sympy(divisor)
        if is_zero(divisor):
            raise ZeroDivisionError("division by zero")
        return self * (1 / divisor)

    def __rtruediv__(self, number: NumberLike) -> SemigroupRingElement:
        return self._operand(number) / self

    def divides(self, other: SemigroupRingElement | NumberLike) -> bool:
        """Tell whether another element is a multiple of this one.

        Parameters
        ==========

        other : SemigroupRingElement or number
            An element of the same ring, or a number.

        Returns
        =======

        bool
            Whether ``other / self`` lies in the ring.

        Raises
        ======

        UndecidedError
            Over ``ZZ``, for some zero-divisors.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> t = R.t
        >>> (t**2).divides(t**3), (t**2 - 1).divides(t**6 - 1)
        (False, True)

        See Also
        ========

        SemigroupRing.ideal
        """
        return divides(model_of(self.ring), self._model, model_of(self._operand(other)))

    def __pow__(self, exponent: IntegerLike) -> SemigroupRingElement:
        if (k := as_integer(exponent, "the exponent")) < 0:
            if not self.divides(1):
                raise ValueError(f"the exponent must be 0 or more, as {brief(self)} is no unit")
            return (self.ring.one / self) ** -k
        result = self._operand(1)
        for bit in bin(k)[2:]:
            result = result * result * self if bit == "1" else result * result
        return result

    def __bool__(self) -> bool:
        return bool(self._model)

    @property
    def is_zero(self) -> bool:
        """Whether there is no term.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).zero.is_zero
        True

        See Also
        ========

        terms
        """
        return not self

    @property
    def is_commutative(self) -> bool:
        """Always: every ring here is commutative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).one.is_commutative
        True

        See Also
        ========

        ring
        """
        return True

    @property
    def is_prime(self) -> bool:
        """Whether the element is not 0, and generates a prime ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> (SemigroupRing(NumericalSemigroup(2, 3)).t**2).is_prime
        False

        See Also
        ========

        SemigroupRingIdeal.is_prime
        """
        return bool(self) and self.ring.ideal([self]).is_prime

    is_positive = ambiguous("is_positive", "see terms() or as_expr()")
    is_negative = ambiguous("is_negative", "see terms() or as_expr()")
    is_nonnegative = ambiguous("is_nonnegative", "see terms() or as_expr()")
    is_nonpositive = ambiguous("is_nonpositive", "see terms() or as_expr()")
    is_integer = ambiguous("is_integer", "see terms() or as_expr()")
    is_rational = ambiguous("is_rational", "see terms() or as_expr()")
    is_real = ambiguous("is_real", "see terms() or as_expr()")
    is_algebraic = ambiguous("is_algebraic", "see terms() or as_expr()")
    is_even = ambiguous("is_even", "see terms() or as_expr()")
    is_odd = ambiguous("is_odd", "see terms() or as_expr()")
    is_composite = ambiguous("is_composite", "see terms() or as_expr()")
    is_finite = ambiguous("is_finite", "see terms() or as_expr()")

    def _constant(self) -> Expr | None:
        return None if any(map(any, self._model)) else next(iter(self.terms().values()), S.Zero)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, MathObject) or self._constant() is None:
            return super().__eq__(other)
        try:  # A number is compared in the ring: in GF(5), 3 is -2 and 1/2.
            is_number = not isinstance(other, Expr) or other.is_number
            return is_number and self.equals(
                int(other) if isinstance(other, bool) else cast(Expr, other)
            )
        except (TypeError, ValueError):
            return False

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__() if self._constant() is None else hash(self._constant())

    def _sympystr(self, printer: Printer) -> str:
        text = ""
        for m, (_, c) in zip(self._model, self.args[1]):
            power = Symbol(f"t**{model_of(self.ring).shown(m)}") if any(m) else S.One
            term = printer._print(c * power)
            text += term if not text else f" - {term[1:]}" if term.startswith("-") else f" + {term}"
        return text or "0"

    def _written(self, notation: Notation) -> Piece:
        pieces: list[Any] = []
        for m, (_, c) in zip(self._model, self.args[1]):
            is_negative = c.could_extract_minus_sign()
            size = -c if is_negative else c
            if pieces or is_negative:
                pieces.append(notation.text((" - " if is_negative else " + ") if pieces else "-"))
            if size != 1 or not any(m):
                shown = notation.show(size)
                pieces += (
                    [notation.text("("), shown, notation.text(")")] if size.is_Add else [shown]
                )
            if any(m):
                pieces.append(notation.power("t", str(model_of(self.ring).shown(m))))
        return notation.row(*pieces) if pieces else notation.text("0")


def _is_container(value: object) -> bool:
    """Tell whether an operand is a matrix or an ideal, whose own operator must answer."""
    return isinstance(value, SetLike) or bool(getattr(value, "is_Matrix", False))


def all_wrapped(
    ring: SemigroupRing,
    elements: Sequence[Sum],
    kind: type[SemigroupRingElement] = SemigroupRingElement,
) -> tuple[SemigroupRingElement, ...]:
    """Return the public elements for some of the ring's model. Each number is converted once."""
    exponents = iter(integer_rows([m for f in elements for m in f]))
    shared = {id(c): c for f in elements for c in f.values()}  # A hash costs as much as converting.
    numbers = {key: ring.domain.to_sympy(c) for key, c in shared.items()}

    def terms(f: Sum) -> Tuple:
        return packed([packed((next(exponents), numbers[id(c)])) for c in f.values()])

    return tuple([with_model(kind, f, ring, terms(f)) for f in watched(elements)])


def wrapped(
    ring: SemigroupRing, terms: Sum, kind: type[SemigroupRingElement] = SemigroupRingElement
) -> SemigroupRingElement:
    """Return the public element for one of the ring's model."""
    return all_wrapped(ring, [terms], kind)[0]


def element_of(
    ring: SemigroupRing,
    pairs: Iterable[tuple[Vector, DomainElement]],
    kind: type[SemigroupRingElement] = SemigroupRingElement,
) -> SemigroupRingElement:
    """Return the sum of terms, each an exponent with a coefficient in the ring's domain."""
    return wrapped(ring, model_of(ring).summed(pairs), kind)


evaluate_in_ring(SemigroupRingElement)
