"""Numbers, as exact integers and fractions."""

import operator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Rational as AnyRational
from random import Random
from typing import Any

from mpmath.libmp import prec_to_dps
from sympy import Basic, Expr, Float, Integer, Rational, SympifyError, Tuple, isprime, sympify
from sympy.polys.domains.modularinteger import ModularInteger
from sympy.polys.rings import PolyElement

from ...errors import brief

#: A float with more digits than this was computed, and so rounded, and not typed.
MOST_TYPED_DIGITS = 12

_DOUBLE_BITS = 53
_NUMPY_BITS = {"float16": 11, "float32": 24, "longdouble": 53, "float128": 53}


def is_float(value: object) -> bool:
    is_foreign = type(value).__name__ in _NUMPY_BITS or type(value).__name__ == "mpf"
    return is_foreign or isinstance(value, float | Float)


def _digits_and_bits(value: Any) -> tuple[Decimal, int]:
    """Return the shortest decimal that gives this float, and the float's precision."""
    if type(value).__name__ == "mpf":
        value = Float(value)
    bits = value._prec if isinstance(value, Float) else _NUMPY_BITS.get(type(value).__name__)
    if bits is None or (
        isinstance(value, Float) and bits == _DOUBLE_BITS and value == float(value)
    ):
        return Decimal(repr(float(value))), _DOUBLE_BITS
    return Decimal(str(value)), bits


def decimal_of(value: object) -> Fraction:
    """Return the decimal that a finite float prints as, however long it is."""
    return Fraction(_digits_and_bits(value)[0])


def typed_decimal(value: Any) -> Fraction:
    """Return the decimal that was typed for a float. One that may have been rounded is refused.

    >>> typed_decimal(0.1), typed_decimal(2.0**50)
    (Fraction(1, 10), Fraction(1125899906842624, 1))
    """
    digits, bits = _digits_and_bits(value)
    if not digits.is_finite():
        raise ValueError(f"expected a finite number, not {brief(value)}")
    number = Fraction(digits)
    if abs(number) >= 2**bits:
        raise InexactError(f"the float {digits} may have lost digits; write the integer in full")
    limit = min(MOST_TYPED_DIGITS, prec_to_dps(bits) - 2)
    length = len("".join(map(str, digits.as_tuple().digits)).strip("0"))
    is_whole = number.denominator == 1 and not value - number.numerator
    if length > limit and not is_whole:
        raise InexactError(
            f"the float {digits} has over {limit} digits, so it may have been rounded; "
            "use an exact number such as Rational(1, 3), which nsimplify can find"
        )
    return number


class InexactError(TypeError, ValueError):
    """A float does not say which number it stands for."""


def modulus_of(value: object) -> int:
    """Return the number modulo which an object's entries or coefficients count, or 0."""
    if isinstance(value, ModularInteger):
        return int(value.mod)
    if type(value).__name__ in ("nmod", "fmpz_mod"):
        return int(value.modulus()) if hasattr(value, "modulus") else -1
    domain: Any = getattr(value.ring if isinstance(value, PolyElement) else value, "domain", None)
    while getattr(domain, "is_Composite", False):
        domain = domain.domain
    return int(domain.mod) if getattr(domain, "is_FiniteField", False) else 0


def check_characteristic(value: object) -> None:
    """Refuse an object whose entries or coefficients count modulo a prime."""
    if modulus_of(value):
        raise ValueError(
            f"expected numbers of characteristic 0, not {brief(value)}; for congruences give "
            "integers and moduli"
        )


def as_characteristic(value: object) -> int:
    if (number := as_integer(value, "the characteristic")) and not isprime(number):
        raise ValueError(f"the characteristic must be 0 or a prime, not {brief(number)}")
    return number


def as_exact(value: object) -> Any:
    """Convert a number or a tuple of them for SymPy. Text is never parsed."""
    if isinstance(value, tuple | list):
        return Tuple(*map(as_exact, value), sympify=False)
    if not isinstance(value, Basic):
        check_characteristic(value)
    if isinstance(value, Decimal) and value.is_finite():
        return Rational(Fraction(value))
    if type(value).__name__ in _NUMPY_BITS:  # SymPy would take over the binary digits.
        return Rational(typed_decimal(value))
    try:
        return sympify(value, strict=True)
    except SympifyError:
        raise TypeError(f"expected a SymPy expression or a number, not {brief(value)}") from None


def rational_value(value: Any) -> int | Fraction | None:
    """Return a rational number of any type as Python's, and ``None`` for any other value."""
    if type(value) is int:
        return value
    if isinstance(value, Integer):
        return value.p
    if is_float(value):
        return typed_decimal(value)
    if isinstance(value, Decimal):
        return Fraction(value) if value.is_finite() else None
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        return None
    check_characteristic(value)
    with suppress(TypeError):
        return operator.index(value)
    if isinstance(value, AnyRational) or type(value).__name__ in ("PythonMPQ", "fmpq"):
        return Fraction(int(value.numerator), int(value.denominator))
    return None


def as_rational(value: object, what: str) -> int | Fraction:
    if (number := rational_value(value)) is None:
        error = ValueError if isinstance(value, Expr) else TypeError
        raise error(f"{what} must be a rational number, not {brief(value)}")
    return number


def as_integer(value: Any, what: str) -> int:
    if type(value) is int:
        return value
    is_fractional = is_float(value) and value - value == 0 and bool(value % 1)
    number = None if is_fractional else rational_value(value)
    if number is None or number.denominator != 1:
        raise TypeError(f"{what} must be an integer, not {brief(value)}")
    return number.numerator


def as_natural(value: object, what: str, least: int = 0) -> int:
    if (number := as_integer(value, what)) < least:
        raise ValueError(f"{what} must be {least} or more, not {brief(number)}")
    return number


def as_flag(value: object, what: str) -> bool:
    """Check a truth value, of Python, SymPy or NumPy."""
    if value not in (True, False):
        raise TypeError(f"{what} must be True or False, not {brief(value)}")
    return bool(value)


def as_random(seed: Any) -> Random:
    """Return a source of random numbers from a seed, or from Python's or NumPy's generator."""
    if seed is None or isinstance(seed, Random):
        return seed or Random()
    return Random(
        seed.bytes(32) if hasattr(seed, "standard_normal") else as_integer(seed, "the seed")
    )
