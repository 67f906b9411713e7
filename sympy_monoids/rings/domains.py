"""Coefficient domains. SymPy's are not ``Basic``, so a label stands for them in ``args``."""

from collections.abc import Sequence

from sympy import GF, QQ, ZZ, Basic, Expr, Integer, Rational, S, Tuple, isprime
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.polyerrors import CoercionFailed, NotInvertible

from ..base.polynomials import coefficient_of
from ..core.fields import Coefficient
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector
from ..errors import brief


def label_of(domain: Domain) -> Basic:
    """Return ``Integers``, ``Rationals``, a prime, or a tuple with a primitive element."""
    if isinstance(domain, Tuple) or domain is S.Integers or domain is S.Rationals:
        return domain
    if isinstance(domain, Integer):
        domain = GF(domain)
    if isinstance(domain, Domain):
        if domain.is_ZZ or domain.is_QQ:
            return S.Integers if domain.is_ZZ else S.Rationals
        if domain.is_FiniteField and isprime(domain.mod):
            return Integer(domain.mod)
        if domain.is_AlgebraicField:
            return Tuple(domain.ext.as_expr())
    error = ValueError if isinstance(domain, Domain) else TypeError
    raise error(
        f"domain must be ZZ, QQ, GF(p) for a prime p, or an algebraic field, not {brief(domain)}"
    )


def domain_of(label: Basic) -> Domain:
    if isinstance(label, Tuple):
        return QQ.algebraic_field(*label)
    return GF(label.p) if isinstance(label, Integer) else ZZ if label is S.Integers else QQ


def coefficient(domain: Domain, c: Expr) -> DomainElement:
    try:
        if domain.is_FiniteField and c.is_Rational:
            return domain(c.p) / domain(c.q)
        return domain.from_sympy(c)
    except (CoercionFailed, NotInvertible, ZeroDivisionError):
        raise ValueError(f"the coefficient {brief(c)} is not in {domain}") from None


def _dense(coefficients: Sequence[DomainElement]) -> Polynomial:
    """Return a polynomial in one variable, from rational coefficients with the highest first."""
    terms = enumerate(reversed(coefficients))
    return {(e,): coefficient_of(QQ.to_sympy(c), 0) for e, c in terms if c}


def modulus_of_domain(domain: Domain) -> Polynomial:
    """Return the minimal polynomial of the generator of a number field."""
    return _dense(domain.mod.to_list())


def in_generator(domain: Domain, c: DomainElement) -> Polynomial:
    """Return a coefficient as a polynomial in the generator of a number field, or in nothing."""
    if domain.is_AlgebraicField:
        return _dense(c.to_list())
    return {(): coefficient_of(domain.to_sympy(c), domain.characteristic())}


def of_generator(domain: Domain, power: Vector, c: Coefficient) -> DomainElement:
    """Return the value of one term of such a polynomial."""
    value = coefficient(domain, Rational(c.numerator, c.denominator))
    return value * domain.unit ** power[0] if power else value
