"""The public function ``groebner_basis``."""

from __future__ import annotations

from typing import Any

from sympy import GroebnerBasis, groebner, isprime, parallel_poly_from_expr
from sympy.polys.polyerrors import PolificationFailed

from ..base.polynomials import modulo
from ..base.types import Order, Polynomials, Variables
from ..core.groebner.orders import is_term_order
from ..core.polynomials import sparse
from ..core.vectors import Matrix
from ..lattices.orders import as_order
from .dense import packed_groebner_basis
from .general import General
from .models import Binomials
from .prime_fields import as_plain

#: The binomial engine tabulates a prime field's logarithms, which it can below this.
_BINOMIAL_PRIMES = 1 << 32


def groebner_basis(
    polys: Polynomials,
    *gens: Variables,
    order: Order | None = None,
    modulus: int | None = None,
    domain: Any = None,
    **options: Any,
) -> GroebnerBasis:
    """Return what ``sympy.groebner`` returns, faster.

    Over Z, Q and prime fields it runs Faugère's F4, and a result over Q is proved. Other domains go
    to SymPy.

    Parameters
    ==========

    polys : sequence of Expr
        The generators of the ideal.
    *gens : Symbol
        The variables, largest first; by default in SymPy's order.
    order : str, optional, optional
        ``"lex"``, which is the default, ``"grlex"`` or ``"grevlex"``.
    modulus : int, optional, optional
        A prime.
    domain : Domain, optional, optional
        That of the coefficients.
    **options : dict
        Any other option of ``sympy.groebner``.

    Returns
    =======

    GroebnerBasis
        The reduced basis.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> from sympy_monoids import groebner_basis
    >>> groebner_basis([x**2 + y**2 - 1, x*y - x - 1], x, y).exprs
    [x + y**3 - y**2 - y + 1, y**4 - 2*y**3 + 2*y]

    See Also
    ========

    PolynomialIdeal.groebner, polynomial_kernel

    References
    ==========

    .. [1] Faugère, A new efficient algorithm for computing Gröbner bases (F4), J. Pure Appl.
       Algebra 139 (1999).
    .. [2] Arnold, Modular algorithms for computing Gröbner bases, J. Symbolic Comput. 35 (2003).
    """
    named = {"order": order, "modulus": modulus, "domain": domain}
    options |= {name: value for name, value in named.items() if value is not None}
    listed = list(polys)  # type: ignore[arg-type]
    if any(isinstance(item, str) for item in (*listed, *gens)):
        raise TypeError("expected SymPy expressions, not strings")
    try:
        given, settled = parallel_poly_from_expr(listed, *gens, **options)
    except PolificationFailed:
        return groebner(listed, *gens, **options)  # It words the error.
    rows = _weight_rows(settled.order, len(settled.gens))
    field = settled.domain
    p = int(field.characteristic()) if field.is_FiniteField else 0
    if rows is None or not (field.is_ZZ or field.is_QQ or isprime(p)):
        return groebner(listed, *gens, **options)
    terms = [modulo(f.as_dict(), p) for f in given]
    count = len(settled.gens)
    if all(len(f) <= 2 for f in terms) and p < _BINOMIAL_PRIMES:
        found = (as_plain(f, p) for f in Binomials(terms, count, p).reduced(rows))
        basis = sparse.Polynomials.of(found, rows, p).by_leads(rows)
    else:
        basis = General(terms, count, p).packed(rows) or sparse.Polynomials([], [], [])
    return packed_groebner_basis(basis, settled)


def _weight_rows(order: Any, count: int) -> Matrix | None:
    """Return those of a term order, or ``None`` for an order that only SymPy knows."""
    try:
        rows = as_order(order, count)[0]
    except (TypeError, ValueError):
        return None
    return rows if is_term_order(rows, count) else None
