"""What makes an element of a semigroup ring one of SymPy's expressions.

To SymPy it is an atom. A sum, a product or a power that holds one is evaluated in the ring at once.
What would take it for a constant or for an unknown is refused.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import add, mul
from typing import TYPE_CHECKING, Any, NoReturn

from sympy import Add, Basic, Expr, Integer, Mul, Symbol, Tuple
from sympy.printing.printer import Printer

from ...base.fields.field import is_zero
from ...base.inputs.variables import name_of
from ...base.objects import MathObject, model_of
from ...errors import brief
from ..algebra import Algebra
from ..indeterminate import Indeterminate

if TYPE_CHECKING:
    from ..semigroup_ring import SemigroupRing


def _refusal(what: str) -> Callable[..., NoReturn]:
    def refuse(self: object, *arguments: object, **options: object) -> NoReturn:
        raise TypeError(f"{what} is not defined in a semigroup ring; apply it to as_expr()")

    refuse.__doc__ = "Raises ``TypeError``: use ``as_expr()``."
    return refuse


class ExpressionMixin(MathObject, Expr):
    """The answers of a ``SemigroupRingElement`` to SymPy's functions."""

    is_Atom = True
    #: Above that of any other expression, and below that of a matrix.
    _op_priority = 10.005

    _eval_factor = _refusal("factor")
    _eval_derivative = _eval_derivative_n_times = _refusal("diff")
    _eval_Integral = _refusal("integrate")
    _eval_evalf = _refusal("a numerical value")
    _eval_nseries = _eval_as_leading_term = _refusal("a series")
    __rpow__ = _refusal("a power with this exponent")
    __abs__ = __lt__ = __le__ = __gt__ = __ge__ = _refusal("size")
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusal("division with remainder")
    as_independent = has_free = has_xfree = _refusal("an unknown, as for solve,")
    coeff = _refusal("coeff")
    series = _eval_nseries
    #: Every function of ``sympy.polys`` asks this first.
    is_Poly = property(_refusal("a function for polynomials, such as gcd,"))

    @property
    def _algebra(self) -> Algebra:
        ring: SemigroupRing = self.args[0]
        return model_of(ring)

    @property
    def free_symbols(self) -> set[Basic]:
        """The symbols of ``as_expr()``, and those of a presentation.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> (R.t**3 + 1).free_symbols
        {t}

        See Also
        ========

        subs
        """
        return self.as_expr().free_symbols | self.args[0].free_symbols

    def subs(self, *arguments: Any, **options: Any) -> Any:
        """Evaluate at a value of ``t``, or at values of ``t1``, ``t2``, ...

        Parameters
        ==========

        *arguments : Symbol and Expr, or dict
            A symbol and its value, or a dict or a list of such pairs.
        **options : bool
            As for SymPy's ``subs``.

        Returns
        =======

        Expr
            The value. In GF(p) a rational one is reduced.

        Raises
        ======

        ValueError
            If the numbers break a relation, such as ``t**d = 1`` for a coordinate modulo ``d``.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> (R.t**3 + 1).subs(t, 2)
        9

        See Also
        ========

        as_expr
        """
        if len(arguments) == 2:
            pairs = [arguments]
        else:
            pairs = list(arguments[0].items() if hasattr(arguments[0], "items") else arguments[0])
        given = {name_of(old): old for old, _ in pairs if isinstance(old, Symbol)}
        pairs = [
            (Symbol("t") if isinstance(old, Indeterminate) else old, new) for old, new in pairs
        ]
        symbols = [given.get(t.name, t) for t in self._algebra.variables(None)]
        values = Tuple(*symbols).subs(pairs, **options)
        if list(values) == symbols:
            return super().subs(pairs, **options)
        return self._value_at(values.args)

    def _value_at(self, values: tuple[Expr, ...]) -> Expr:
        p = self._algebra.domain.characteristic()

        def in_field(value: Expr) -> Expr:
            return Integer(value.p * pow(value.q, -1, p) % p) if p and value.is_Rational else value

        for relation in self._algebra.equations(values):
            if relation.is_number and not is_zero(in_field(relation)):
                raise ValueError(f"the values {brief(values)} break a relation of the ring")
        return in_field(Add(*[c * Mul(*map(pow, values, m)) for m, c in self.args[1]]))

    def _eval_subs(self, old: Basic, new: Any) -> Basic | None:
        names = [t.name for t in self._algebra.variables(None)]
        is_own = isinstance(old, Symbol) and old.name in names
        return self.subs(old, new) if is_own and old != new else super()._eval_subs(old, new)

    def _has(self, iterargs: Any, *patterns: Any) -> bool:
        return self.as_expr().has(*patterns) or super()._has(iterargs, *patterns)

    def _eval_Eq(self, other: Basic) -> bool | None:
        return self == other if isinstance(other, ExpressionMixin) or other.is_number else None

    def _eval_simplify(self, **options: object) -> Basic:
        return self

    def _eval_power(self, exponent: Expr) -> Basic:
        return self**exponent

    def _pythoncode(self, printer: Printer) -> str:
        if (
            self._algebra.equations(self._algebra.variables(None))
            or self._algebra.domain.is_FiniteField
        ):
            _refusal("lambdify, with torsion or relations,")(self)
        return f"({printer._print(self.as_expr())})"

    _lambdacode = _mpmathcode = _numpycode = _sympycode = _pythoncode


def evaluate_in_ring(kind: type[Expr]) -> None:
    """Have SymPy's ``Add`` and ``Mul`` leave their work to the operators of a class."""

    def by(operator: Callable[[Any, Any], Any]) -> Callable[[Expr], Expr]:
        def evaluated(whole: Expr) -> Expr:
            is_compound = whole.is_Add or whole.is_Mul
            parts = sorted(whole.args, key=lambda part: not isinstance(part, kind))
            return reduce(operator, parts) if is_compound and isinstance(parts[0], kind) else whole

        return evaluated

    Basic._constructor_postprocessor_mapping[kind] = {"Add": [by(add)], "Mul": [by(mul)]}
