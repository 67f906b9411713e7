"""Reduced bases as SymPy's ``GroebnerBasis``, whose polynomials are nested lists."""

import sys
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from math import prod
from operator import itemgetter
from typing import Any, TypeAlias

from sympy import EX, GF, ZZ, Dummy, Expr, GroebnerBasis, Poly, S, Symbol, parallel_poly_from_expr
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.orderings import MonomialOrder, lex
from sympy.polys.polyclasses import DMP
from sympy.polys.polyerrors import CoercionFailed, PolynomialError
from sympy.polys.polyoptions import Options
from sympy.polys.rings import PolyElement, PolyRing

from ..control import watched
from ..core.memo import building
from ..core.native.packed import Packed
from ..core.polynomials.packed import PackedPolynomials
from ..core.polynomials.rings import Polynomial, coefficients_in
from ..core.vectors import Rows, Vector, entries_of
from .fields.flat_field import lowest_terms
from .fields.tower_field import flat_field
from .models.binomial import LatticeBasis
from .polynomial_ring import Basis, FieldBasis

#: SymPy's ``Poly`` stores a coefficient for every exponent up to the largest.
LARGEST_DENSE_EXPONENT = 10**7

_Terms: TypeAlias = dict[Vector, DomainElement]


def check_depth(gens: Sequence[Symbol], what: str) -> None:
    """Refuse more variables than SymPy's dense polynomials can take: they recurse for each."""
    if len(gens) > (most := sys.getrecursionlimit() - 100):
        raise ValueError(
            f"SymPy's {what} takes at most {most} variables under this recursion limit, not "
            f"{len(gens)}; use generating_set, initial_ideal, reduce or Lattice.groebner_basis"
        )


class _LexOptions(Options):
    """Options with the order lex, equal also to those in which it is only the default.

    SymPy compares bases by their options, so else ``groebner(F, x, y)`` would differ.
    """

    def __init__(self, options: Options) -> None:
        self.update(options)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and dict(self) == {"order": lex, **other}


def as_groebner_basis(
    basis: Basis, gens: Sequence[Symbol], order: MonomialOrder, given: Collection[Expr]
) -> GroebnerBasis:
    """Wrap a reduced basis as ``sympy.groebner`` would for the ``given`` coefficients."""
    p = basis.ring.field.characteristic
    if isinstance(basis, LatticeBasis) and not p:
        return _of_moves(basis.moves, gens, order)
    flags: dict[str, object] = {"modulus": p} if p else {}
    if p and (field := flat_field([{(): c} for c in given], p)).values:
        flags, given = {"domain": GF(p).frac_field(*field.roots, *field.parameters)}, ()
    return with_options(basis, _options(gens, order, given, **flags))


def with_options(basis: Basis, options: Options, symbols: Sequence[Expr] = ()) -> GroebnerBasis:
    """Wrap a reduced basis with SymPy's options, whose domain should contain its coefficients.

    Other ``symbols`` may stand in the basis for those of a composite domain.
    """
    domain = options.domain
    if basis.ring.field.is_prime_field and (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField):
        return _of_packed(basis.packed(), options)
    symbols = symbols or getattr(domain, "symbols", ())
    if isinstance(basis, FieldBasis) and basis.field.is_exact:
        _check_dense(
            max(
                (e for f in basis.flat_polynomials() for m in f for e in m[: basis.ring.count]),
                default=0,
            )
        )
        if domain.is_EX or set(basis.field.parameters) <= set(symbols):
            with suppress(CoercionFailed):
                return _lazy(basis.leads(), _FieldElements(basis, domain, symbols).terms, options)
    _check_dense(max((e for f in basis.polynomials() for m in f for e in m), default=0))
    ordered = sorted(basis.polynomials(), key=lambda f: options.order(next(iter(f))), reverse=True)
    terms = list(map(basis.ring.to_terms, ordered))
    try:
        return GroebnerBasis._new(_dense(terms, options), options)
    except (CoercionFailed, PolynomialError, ValueError):
        # SymPy chose ZZ[log(6)] for a basis with log(2).
        general = _options(options.gens, options.order, (), domain=EX)
        return GroebnerBasis._new(_dense(terms, general), general)


class _FieldElements:
    """The elements of a basis with parameters or roots, put in SymPy's domain without gcds."""

    def __init__(self, basis: FieldBasis, domain: Domain, symbols: Sequence[Expr]) -> None:
        self._basis, self._domain, field = basis, domain, basis.field
        if not domain.is_EX:
            self._ground = domain.domain if domain.is_Composite else domain
            self._ring = PolyRing(getattr(domain, "symbols", ()), self._ground)
            self._values = [
                self._ring.gens[symbols.index(x)]
                if x in symbols
                else self._ring(self._ground.from_sympy(x))
                for x in (*field.roots, *field.parameters)
            ]
            self._power_product = cache(
                lambda m: prod((x**e for x, e in zip(self._values, m) if e), start=self._ring.one)
            )

    def _polynomial(self, f: Polynomial) -> PolyElement:
        total: _Terms = defaultdict(lambda: self._ground.zero)
        for m, c in f.items():
            for e, a in self._power_product(m).items():
                total[e] += a * self._ground.convert(c)
        return self._ring.from_dict(total)

    def _fraction(self, top: Polynomial, bottom: Polynomial) -> DomainElement:
        pair = map(self._polynomial, lowest_terms(top, bottom, self._basis.field.characteristic))
        (a, b), field, ground = pair, self._domain.get_field().field, self._ground
        if ground.is_ZZ or ground.is_QQ or ground.is_FiniteField:
            unit = ground.one / b.LC if ground.is_FiniteField else (1 if b.LC > 0 else -1)
            return field.raw_new(a * unit, b * unit)
        return field.new(a, b)

    def terms(self, k: int) -> _Terms:
        basis, domain = self._basis, self._domain
        if domain.is_EX:
            monic = basis.ring.to_terms(basis.polynomials()[k])
            return {m: domain.from_sympy(c.expand()) for m, c in watched(monic.items())}
        grouped = coefficients_in(basis.flat_polynomials()[k], basis.ring.count)
        lead = next(iter(grouped.values()))
        if not domain.is_Field and self._ground.is_ZZ:
            sign = 1 if self._polynomial(lead).LC > 0 else -1
            return {m: self._polynomial(c) * sign for m, c in watched(grouped.items())}
        if not domain.is_Composite:
            field, divisor = domain.get_field(), self._polynomial(lead).LC
            monic = {
                m: field.convert(self._polynomial(c).LC, domain) / field.convert(divisor, domain)
                for m, c in watched(grouped.items())
            }
        else:
            monic = {m: self._fraction(c, lead) for m, c in watched(grouped.items())}
        return _in_domain(monic, basis.ring.count, domain)


def _in_domain(monic: _Terms, count: int, domain: Domain) -> _Terms:
    """Take a polynomial from the field of a domain to that domain, as ``sympy.groebner`` does."""
    if domain.is_Field:
        return monic
    field = domain.get_field()
    cleared = PolyRing([Dummy() for _ in range(count)], field).from_dict(monic).clear_denoms()[1]
    return {m: domain.convert(c, field) for m, c in cleared.items()}


class _Unpacked(Sequence[Poly]):
    """The polynomials of a ``GroebnerBasis``, made when they are first looked at."""

    def __init__(
        self, positions: Sequence[int], terms: Callable[[int], _Terms], options: Options
    ) -> None:
        self._positions, self._terms, self._options = positions, terms, options

    @cached_property
    def _polys(self) -> tuple[Poly, ...]:
        domain, gens = self._options.domain, self._options.gens
        with building():
            dense = (DMP.from_dict(self._terms(k), len(gens) - 1, domain) for k in self._positions)
            return tuple(Poly.new(rep, *gens) for rep in dense)

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, i: Any) -> Any:
        return self._polys[i]

    def __iter__(self) -> Iterator[Poly]:
        return iter(self._polys)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | _Unpacked) and self._polys == tuple(other)

    def __hash__(self) -> int:
        return hash(self._polys)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self._polys,)


def _lazy(
    leads: Sequence[Vector], terms: Callable[[int], _Terms], options: Options
) -> GroebnerBasis:
    """Wrap a basis, given its leads and the way to the terms of each element."""
    # The leads are right, but weights that were negative may have sorted them otherwise.
    positions = sorted(range(len(leads)), key=lambda k: options.order(leads[k]), reverse=True)
    wrapped = GroebnerBasis._new((), options)
    wrapped._basis = _Unpacked(positions, terms, options)
    return wrapped


def _of_packed(basis: PackedPolynomials, options: Options) -> GroebnerBasis:
    """Wrap a basis for SymPy's options, whose domain is ZZ, QQ or a prime field."""
    if not isinstance(basis.exponents, Packed):  # The exponents of the C extension are small.
        _check_dense(max(map(max, basis.exponents), default=0))
    domain, polynomials = options.domain, cache(lambda: list(basis))

    def terms(k: int) -> _Terms:
        f = polynomials()[k]
        lead = next(iter(f.values()))
        return {m: domain(c, lead) if domain.is_QQ else domain(c) for m, c in f.items()}

    return _lazy(basis.leads(), terms, options)


def _check_dense(largest: int) -> None:
    if largest > LARGEST_DENSE_EXPONENT:
        raise ValueError(
            f"the basis has an exponent above {LARGEST_DENSE_EXPONENT}, too large for SymPy's "
            "dense polynomials; use initial_ideal, reduce or Lattice.groebner_basis"
        )


def _dense(basis: Sequence[dict[Vector, Expr]], options: Options) -> list[Poly]:
    """Convert to the domain of the options. Over a ring, denominators are cleared."""
    domain, field = options.domain, options.domain.get_field()
    polys = []
    for terms in watched(basis):
        monic = {m: field.from_sympy(c if c.is_Rational else c.expand()) for m, c in terms.items()}
        polys.append(Poly._from_dict(_in_domain(monic, len(options.gens), domain), options))
    return polys


def _options(
    gens: Sequence[Symbol], order: MonomialOrder, given: Collection[Expr], **flags: object
) -> Options:
    """Return the options that ``sympy.groebner`` would have for these coefficients."""
    if not gens:
        raise ValueError("SymPy's GroebnerBasis needs at least one variable, but there is none")
    try:
        options = parallel_poly_from_expr([S.One, *given], *gens, order=order, **flags)[1]
    except (CoercionFailed, PolynomialError):  # SymPy took the x of a CRootOf for a variable.
        options = parallel_poly_from_expr([S.One], *gens, order=order, domain=EX)[1]
    return _LexOptions(options) if order == lex else options


class _Nests:
    """Nested lists for ``x**u - x**v``. Equal parts are shared, as SymPy never changes them."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._zeros: list[Any] = [ZZ.zero, []]
        while len(self._zeros) < count:
            self._zeros.append([self._zeros[-1]])
        self._known: dict[tuple[object, ...], list[Any]] = {(1,): [ZZ.one], (-1,): [-ZZ.one]}

    def _term(self, key: tuple[Any, ...], column: int) -> Any:
        """Return a term from this column on. Its key is its sign and its powers, last first."""
        size = 1
        while key[: size + 1] in self._known and size < len(key):
            size += 1
        while size < len(key):
            (j, e), inner = key[size], key[:size]
            size += 1
            self._known[key[:size]] = [
                [self._wrapped(inner, j + 1), *[self._zeros[self._count - j - 1]] * e]
            ]
        return self._wrapped(key, column)

    def _wrapped(self, key: tuple[Any, ...], column: int) -> Any:
        chain, depth = self._known[key], (key[-1][0] if len(key) > 1 else self._count) - column
        while len(chain) <= depth:
            chain.append([chain[-1]])
        return chain[depth]

    def binomial(self, entries: list[tuple[int, int]]) -> list[Any]:
        (j, first), rest = entries[0], entries[:0:-1]
        sign = 1 if first > 0 else -1
        upper = self._term((sign, *[(k, e * sign) for k, e in rest if e * sign > 0]), j + 1)
        lower = self._term((-sign, *[(k, -e * sign) for k, e in rest if e * sign < 0]), j + 1)
        nest = [upper, *[self._zeros[self._count - j - 1]] * (abs(first) - 1), lower]
        for _ in range(j):
            nest = [nest]
        return nest


@building()
def _of_moves(moves: Rows, gens: Sequence[Symbol], order: MonomialOrder) -> GroebnerBasis:
    """Wrap the vectors of a lattice's basis, many times faster than as polynomials."""
    keyed, largest = [], 0
    for entries in map(entries_of, watched(moves)):
        lead = [0] * len(gens)
        for j, e in entries:
            lead[j], largest = max(e, 0), max(largest, e, -e)
        keyed.append((order(tuple(lead)), entries))
    _check_dense(largest)
    options, nests = _options(gens, order, ()), _Nests(len(gens))
    keyed.sort(key=itemgetter(0), reverse=True)
    dense = (DMP.new(nests.binomial(entries), ZZ, len(gens) - 1) for _, entries in watched(keyed))
    return GroebnerBasis._new([Poly.new(rep, *gens) for rep in dense], options)
