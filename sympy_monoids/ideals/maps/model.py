"""The model behind the kernel of a map. Much needs only the map, and so no Gröbner basis."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

from sympy import Expr, S

from ...base.fields.field import is_zero
from ...base.polynomials import modulo, product_of
from ...control import race
from ...core.groebner.orders import eliminating
from ...core.lattices.engines import available_engines
from ...core.memo import once
from ...core.polynomials import bases, multigraded
from ...core.polynomials.conversion import converted
from ...core.polynomials.jacobian import Jacobian
from ...core.polynomials.maps import Map
from ...core.polynomials.sparse import Polynomials, homogenised_order
from ...core.vectors import Matrix, Vector, dot, unit
from ...errors import UndecidedError
from ...lattices.engines import on_engine
from ..conversion import Terms
from ..general import General
from ..prime_fields import are_rational, as_plain, as_terms
from ..reports import Attempt
from .reading import Quotients

ELIMINATION, MULTIGRADED = "elimination", "multigraded"


def _with_inverses(quotients: Quotients, p: int) -> tuple[list[Terms], list[Terms], int]:
    """Return polynomial images and relations, with one more parameter for each denominator."""
    one = {(0,) * quotients.size: S.One}
    given = [*(denominator for _, denominator in quotients.images)]
    inverted = list({frozenset(f.items()): f for f in given if f != one}.values())
    if quotients.relations:  # A part that divides zero cuts components away, even if it cancels.
        inverted += [f for f in quotients.denominators if f not in inverted]
    extra = len(inverted)

    def times(f: Terms, k: int | None = None) -> Terms:
        return {m + ((0,) * extra if k is None else unit(k, extra)): c for m, c in f.items()}

    images = [times(f, None if g == one else inverted.index(g)) for f, g in quotients.images]
    inverses = [
        times(g, k) | times(dict.fromkeys(one, S.NegativeOne)) for k, g in enumerate(inverted)
    ]
    relations = [modulo(f, p) for f in (*map(times, quotients.relations), *inverses)]
    return images, list(filter(None, relations)), quotients.size + extra


class Kernel(General):
    """Its ``terms`` are found when they are first needed."""

    def __init__(self, quotients: Quotients, characteristic: int) -> None:
        self.quotients, self.characteristic = quotients, characteristic
        self.count = len(quotients.images)
        #: The method that last gave a whole basis.
        self.method = ELIMINATION
        self._images, self._relations, self._size = _with_inverses(quotients, characteristic)

    def check_denominators(self) -> None:
        quotients, p = self.quotients, self.characteristic
        relations = General(quotients.relations, quotients.size, p)
        denominators = [*quotients.denominators, *(g for _, g in quotients.images)]
        if quotients.relations and relations.holds({(0,) * quotients.size: S.One}):
            raise ValueError("the relations contradict each other")
        is_lost = not all(denominators) or (
            quotients.relations
            and General(self._relations, self._size, p).holds({(0,) * self._size: S.One})
        )
        if is_lost:
            cause = "wherever the relations hold" if quotients.relations else "for all parameters"
            raise ValueError(f"a denominator is zero {cause}")

    @once
    def map(self) -> Map | None:
        """Return the map for the general engine, if that has its coefficients."""
        if not self.count or not self._size or not are_rational([*self._images, *self._relations]):
            return None
        plain = partial(as_plain, p=self.characteristic)
        images, relations = list(map(plain, self._images)), list(map(plain, self._relations))
        return Map(images, relations, self._size, self.characteristic)

    @once
    def _jacobian(self) -> Jacobian | None:
        if self.map() is None or self.quotients.relations:
            return None
        p = self.characteristic
        pairs = [(as_plain(f, p), as_plain(g, p)) for f, g in self.quotients.images]
        return Jacobian(pairs, self.quotients.size, p)

    def coefficients(self) -> set[Expr]:
        return {c for f in (*self._images, *self._relations) for c in f.values()}

    @cached_property
    def terms(self) -> list[Terms]:  # type: ignore[override]
        return self.generators_by("auto", "auto")

    def _graph(self) -> General:
        """Return the ideal of the graph, in the parameters and then the variables."""
        padding, width = (0,) * self.count, self._size + self.count
        padded = [{m + padding: c for m, c in f.items()} for f in (*self._relations, *self._images)]
        for j, image in enumerate(padded[len(self._relations) :]):
            image[unit(self._size + j, width)] = S.NegativeOne
        return self.like(padded, width)

    def _by_sympy(self) -> list[Terms]:
        order = tuple(eliminating(range(self._size), self._size + self.count))
        free = [f for f in self._graph().by_sympy(order) if not any(next(iter(f))[: self._size])]
        return [{m[self._size :]: c for m, c in f.items()} for f in free]

    def _thinned_by_sympy(self) -> list[Terms]:
        basis = self.like(self._by_sympy())
        grading = basis.grading()
        return basis.terms if grading is None else list(basis.irredundant(grading))

    def _least_dimension(self) -> int:
        """Images whose differentials are independent have no relation, in any characteristic."""
        jacobian = self._jacobian()
        return -1 if jacobian is None else jacobian.lower_bound()

    def _basis_by(self, own: Map, method: str) -> Polynomials:
        """Return the reduced basis in the map's order."""

        def by_linear_algebra() -> Polynomials:
            equation = multigraded.least_equation(own)
            self.method = MULTIGRADED
            return Polynomials.of(equation, own.kernel_order(), own.p)

        if method == ELIMINATION:
            return own.by_elimination()
        codimension = self.count - self._least_dimension()
        if codimension == 0:
            return bases.NOTHING
        # A prime of height at most 1 is 0 or principal; with too few parameters it is not 0.
        is_hypersurface = codimension == 1 and self.quotients.size < self.count
        if method == MULTIGRADED:
            jacobian = None if own.p else self._jacobian()
            if is_hypersurface or (codimension == 1 and jacobian and jacobian.rank() < self.count):
                return by_linear_algebra()
            raise ValueError(
                "method 'multigraded' cannot tell when it has the whole kernel, unless that is a "
                "hypersurface's; give max_degree, or use method 'elimination'"
            )
        if codimension == 1:
            return race(by_linear_algebra, own.by_elimination, share=0.1 if is_hypersurface else 1)
        return own.by_elimination()

    @once
    def _basis(self) -> Polynomials:
        own = self.map()
        assert own is not None
        return self._basis_by(own, "auto")

    def _minimal(self, basis: Polynomials, order: Matrix) -> list[Terms]:
        """Thin out a basis. Without a grading, what is kept generates the homogenisation."""
        p, weights = self.characteristic, order[0]
        if len(basis) < 2 or basis.is_homogeneous(weights):
            needed = bases.needed_generators(basis, order, p)
        elif grading := self.like(as_terms(f, p) for f in basis).grading():
            needed = bases.needed_generators(basis, [grading, *order], p)
        else:
            homogeneous = basis.homogenised(weights)
            needed = bases.generating_part(homogeneous, homogenised_order(order), p)
            needed = needed.restricted(slice(-1))
        return [as_terms(f, p) for f in needed]

    def _checked_map(self, method: str, engine: str) -> Map | None:
        """Return the map, or ``None`` if SymPy must do the work."""
        own = None if engine == "sympy" else self.map()
        is_trivial = not self.count or not self._size
        if own is None and not is_trivial and engine not in ("auto", "sympy"):
            raise ValueError(f"engine {engine!r} takes rational coefficients only; use 'sympy'")
        if own is None and not is_trivial and method == MULTIGRADED:
            raise UndecidedError("method 'multigraded' needs rational coefficients, and no SymPy")
        return own

    def generators_by(self, method: str, engine: str) -> list[Terms]:
        own = self._checked_map(method, engine)
        if own is None:
            return self._thinned_by_sympy()
        with on_engine(engine):
            basis = self._basis() if method == engine == "auto" else self._basis_by(own, method)
            return self._minimal(basis, tuple(map(tuple, own.kernel_order())))

    def generators_within(self, method: str, engine: str, weights: Vector, top: int) -> list[Terms]:
        """Return generators of the ideal that the elements up to a degree generate."""
        own, p = self._checked_map(method, engine), self.characteristic
        if own is not None and method != ELIMINATION:
            with on_engine(engine):
                found = [as_terms(f, p) for f in multigraded.up_to_degree(own, weights, top)]
            part = self.like(found)
            return found if part.inhomogeneous(weights) is None else part.minimal_generators()
        basis = self.like(self.generators_by(method, engine)).reduced((weights,))
        return self.like(
            f for f in basis if dot(weights, next(iter(f))) <= top
        ).minimal_generators()

    def cheap_order(self) -> Matrix:
        own = self.map()
        return super().cheap_order() if own is None else tuple(map(tuple, own.kernel_order()))

    @once
    def packed(self, order: Matrix) -> Polynomials | None:
        if self.map() is None:
            return super().packed(order)
        own, p = self.cheap_order(), self.characteristic
        basis = self._basis()
        if len(basis) < 2:
            return Polynomials.of(basis, order, p)
        is_own = order == own or (not order and set(own[0]) == {1})
        return basis if is_own else converted(basis, own, order, p)

    def holds(self, terms: Terms) -> bool:
        own = self.map()
        if own is not None and are_rational([terms]):
            return not own.value(as_plain(terms, self.characteristic))
        total: Terms = {}
        for exponents, c in terms.items():
            term = {(0,) * self._size: c}
            for image in (f for f, e in zip(self._images, exponents) for _ in range(e)):
                term = product_of(term, image)
            total = {m: total.get(m, S.Zero) + term.get(m, S.Zero) for m in total | term}
        value = {m: c.expand() for m, c in total.items() if not is_zero(c)}
        return self.like(self._relations, self._size).holds(value)

    @once
    def dimension(self) -> int:
        jacobian = self._jacobian()
        by_basis = partial(General.dimension, self)
        if jacobian is None or self.characteristic:
            return by_basis()
        return race(jacobian.rank, by_basis)

    def preimage(self) -> Terms | None:
        """Write the last image as a polynomial in the others, if it is one.

        It is just if the kernel has an element that is linear in the last variable, with a constant
        factor. That shows in a basis for any order that eliminates this variable.
        """
        last = unit(self.count - 1, self.count)
        basis = self.reduced((last,))
        found = next((f for f in basis if next(iter(f)) == last), None)
        if found is None:
            return None
        return modulo({m[:-1]: -c for m, c in found.items() if m != last}, self.characteristic)

    def attempts(self) -> Iterator[Attempt]:
        def attempt(method: str, engine: str) -> tuple[int, list[Terms]]:
            fresh = Kernel(self.quotients, self.characteristic)
            if method == MULTIGRADED:  # It goes as far as the default's generators.
                top = max((sum(m) for f in fresh.terms for m in f), default=0)
                found = fresh.generators_within(method, engine, (1,) * self.count, top)
            else:
                found = fresh.generators_by(method, engine)
            return len(found), self.like(found).reduced(())

        engines: Sequence[str] = available_engines()[:0:-1] if self.map() else ()
        for method in (ELIMINATION, MULTIGRADED):
            for engine in (*engines, "sympy") if method == ELIMINATION else engines:
                yield method, engine, partial(attempt, method, engine)
