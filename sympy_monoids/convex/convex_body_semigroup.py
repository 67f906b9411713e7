"""The public class ``ConvexBodySemigroup``. Numbers refer to chapter 2 of the thesis."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from math import cos, pi, sin, sqrt
from operator import attrgetter, methodcaller

from sympy import Basic, Circle, Tuple

from ..base.inputs.tables import as_vector
from ..base.notation import Notation, Piece
from ..base.objects import Call, SetLike, ambiguous
from ..base.types import BodyMethod, NumberLike, VectorLike
from ..control import as_seconds, tick
from ..core.memo import once
from ..core.polyhedra.plane import cross
from ..core.vectors import Matrix, Vector, add
from ..errors import UndecidedError, brief, choose
from ..ideals.reports import CrossCheck, Way, fresh, run_cross_check
from ..plotting.bodies import Body, draw_body
from ..plotting.canvas import Axes
from ..semigroups.affine_semigroup import AffineSemigroup, of_atoms
from . import removal
from .bodies import as_body, corners, shape_of
from .shapes import Disc, Shape
from .survey import Survey, irreducible, ray_at_fault, survey


class ConvexBodySemigroup(SetLike):
    """The points of N² in the dilations ``0*F, 1*F, 2*F, ...`` of a convex body ``F``.

    It is an affine semigroup if it is finitely generated. ``p in S`` tests membership exactly.

    Parameters
    ==========

    body : Circle, Polygon, Segment, Point or list of points
        A list stands for its hull. The body is cut to the first quadrant. Coordinates are rational
        or real algebraic; a float is read as the decimal that was typed.

    Examples
    ========

    >>> from sympy import Circle
    >>> from sympy_monoids import ConvexBodySemigroup
    >>> S = ConvexBodySemigroup(Circle((1.4, 0.8), 0.2))
    >>> (4, 2) in S, (2, 1) in S, len(S.minimal_generators())
    (True, False, 27)

    See Also
    ========

    AffineSemigroup, NumericalSemigroup.from_interval

    References
    ==========

    .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 2.
    """

    def __new__(cls, body: Basic | Iterable[Iterable[NumberLike]]) -> ConvexBodySemigroup:
        return Basic.__new__(cls, as_body(body))

    @property
    def body(self) -> Basic:
        """The body that was given.

        Examples
        ========

        >>> from sympy import Circle
        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup(Circle((3, 2), 1)).body
        Circle(Point2D(3, 2), 1)

        See Also
        ========

        plot
        """
        return self.args[0]

    def __contains__(self, point: VectorLike) -> bool:
        p = as_vector(point, "a point", 2)
        return not any(p) or self._shape().has(*p)

    def equals(self, other: ConvexBodySemigroup) -> bool:
        """Tell whether two semigroups have the same points.

        Parameters
        ==========

        other : ConvexBodySemigroup
            The semigroup of any body.

        Returns
        =======

        bool
            Whether they are one set.

        Raises
        ======

        UndecidedError
            If the bodies differ, and neither semigroup is finitely generated.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> S = ConvexBodySemigroup([(1, 0), (0, 1)])
        >>> S.equals(ConvexBodySemigroup([(0, 0), (2, 0), (0, 5)]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, ConvexBodySemigroup)
        if self.is_finitely_generated and other.is_finitely_generated:
            return self.minimal_generators() == other.minimal_generators()
        if self == other or self.is_finitely_generated or other.is_finitely_generated:
            return self == other
        raise UndecidedError("equality is decided only if one semigroup is finitely generated")

    def is_subset(self, other: ConvexBodySemigroup) -> bool:
        """Tell whether every point lies in another semigroup; also written ``S <= T``.

        Parameters
        ==========

        other : ConvexBodySemigroup
            The semigroup of any body.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Raises
        ======

        UndecidedError
            If the bodies differ, and this semigroup is not finitely generated.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]) <= ConvexBodySemigroup([(1, 0), (0, 1)])
        True

        See Also
        ========

        equals, as_affine
        """
        self._same_kind(other, ConvexBodySemigroup)
        if self == other:
            return True
        if not self.is_finitely_generated:
            raise UndecidedError("inclusion is decided only for a finitely generated semigroup")
        return all(g in other for g in self.minimal_generators())

    @property
    def is_finitely_generated(self) -> bool:
        """Whether finitely many points generate it.

        For a body with an interior, each extremal ray must meet it in a rational point other than
        0.

        Examples
        ========

        >>> from sympy import Circle
        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup(Circle((3, 2), 1)).is_finitely_generated
        False

        See Also
        ========

        minimal_generators

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), Theorems 2.16 and 2.22.
        """
        return ray_at_fault(self._shape()) is None

    @property
    def is_zero(self) -> bool:
        """Whether the origin is the only element.

        Examples
        ========

        >>> from sympy import sqrt
        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(1, sqrt(2))]).is_zero
        True

        See Also
        ========

        minimal_generators
        """
        return self.is_finitely_generated and not self.minimal_generators()

    @property
    def is_finite(self) -> bool:
        """The same as ``is_zero``.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]).is_finite
        False

        See Also
        ========

        is_zero
        """
        return self.is_zero

    @property
    def is_commutative(self) -> bool:
        """Always: every monoid here is commutative.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]).is_commutative
        True

        See Also
        ========

        as_affine
        """
        return True

    @property
    def is_nonnegative(self) -> bool:
        """Always: the elements lie in N².

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]).is_nonnegative
        True

        See Also
        ========

        is_positive
        """
        return True

    @property
    def is_positive(self) -> bool:
        """Always: the origin is the only unit.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]).is_positive
        True

        See Also
        ========

        is_nonnegative
        """
        return True

    is_rational = ambiguous("is_rational", "see is_finitely_generated")

    def minimal_generators(self, *, method: BodyMethod = "auto") -> Matrix:
        """Return the members that are no sum of two others.

        Parameters
        ==========

        method : str, default "auto"
            ``"auto"`` scans a region that holds them all. ``"removal"`` starts from the cone, and
            removes one gap at a time.

        Returns
        =======

        tuple of tuples of int
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2.5, 0), (3, 0)]).minimal_generators()
        ((3, 0), (5, 0))

        See Also
        ========

        is_finitely_generated, as_affine

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 2.
        """
        is_default = choose("method", method, {"auto": True, "removal": False})
        if is_default or not self.is_finitely_generated:
            return tuple(self._survey().generators)
        if not removal.applies(self._shape()):
            raise ValueError("method 'removal' needs a rational point on both extremal rays")
        return tuple(removal.generators(self._shape()))

    @once
    def as_affine(self) -> AffineSemigroup:
        """Return the semigroup as an ``AffineSemigroup``, for its ideal and its invariants.

        Returns
        =======

        AffineSemigroup
            The semigroup of the minimal generators.

        Raises
        ======

        ValueError
            If it is not finitely generated.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (0, 2)]).as_affine()
        AffineSemigroup([(0, 2), (1, 1), (2, 0)])

        See Also
        ========

        minimal_generators
        """
        return of_atoms(self.minimal_generators(), 2)

    def interior_gaps(self) -> Matrix:
        """Return the integer points strictly inside the cone that are not members.

        Returns
        =======

        tuple of tuples of int
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many.
        UndecidedError
            If the semigroup is not finitely generated.

        Examples
        ========

        >>> from sympy import Circle
        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup(Circle((1.4, 0.8), 0.2)).interior_gaps()
        ((2, 1), (3, 2))

        See Also
        ========

        closure, is_cohen_macaulay
        """
        if not self.is_finitely_generated:
            raise UndecidedError(
                f"the gaps are found only for finitely generated semigroups: {self._fault()}"
            )
        _, gaps, recurring = self._survey()
        if recurring is not None:
            raise ValueError(f"there are infinitely many interior gaps, such as {brief(recurring)}")
        return tuple(
            p for p in gaps if all(cross(ray.direction or (), p) for ray in self._shape().rays)
        )

    @once
    def closure(self) -> AffineSemigroup:
        """Return the points of the cone that every non-zero member moves into the semigroup.

        Returns
        =======

        AffineSemigroup
            A semigroup that holds this one.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 0), (3, 0)]).closure()
        AffineSemigroup([(1, 0)])

        See Also
        ========

        is_buchsbaum, interior_gaps

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 2.
        """
        candidates = [*self.minimal_generators(), *self._added()]
        return of_atoms(irreducible(candidates, self._in_closure), 2)

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the semigroup ring is Cohen-Macaulay.

        That is so if no gap is moved into the semigroup along both extremal rays.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 1), (3, 1), (2.5, 2)]).is_cohen_macaulay
        True

        See Also
        ========

        is_buchsbaum, interior_gaps

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), Corollary 2.23.
        """
        return self._has_no_hole(self._survey().gaps, self._shape().has)

    @property
    def is_buchsbaum(self) -> bool:
        """Whether the semigroup ring is Buchsbaum: whether the closure is Cohen-Macaulay.

        Examples
        ========

        >>> from sympy import Circle
        >>> from sympy_monoids import ConvexBodySemigroup
        >>> S = ConvexBodySemigroup(Circle((1.4, 0.8), 0.2))
        >>> S.is_cohen_macaulay, S.is_buchsbaum
        (False, True)

        See Also
        ========

        closure, is_cohen_macaulay

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), Proposition 2.25 and Theorem 2.27.
        """
        return self._has_no_hole(set(self._survey().gaps) - self._added(), self._in_closure)

    def plot(self, ax: Axes | None = None, window: VectorLike | None = None) -> Axes:
        """Draw the body, its dilations, the rays, members, gaps and generators.

        Parameters
        ==========

        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.
        window : pair of int, optional
            The top right corner; by default it shows the generators.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ax = ConvexBodySemigroup([(2, 1), (3, 1), (2.5, 2)]).plot(window=(20, 12))
        >>> [text.get_text() for text in ax.get_legend().get_texts()]
        ['body', 'dilations', 'extremal rays', 'members', 'gaps', 'minimal generators']

        See Also
        ========

        minimal_generators, interior_gaps
        """
        corner = None if window is None else as_vector(window, "the window", 2)
        if corner is not None and min(corner) < 1:
            raise ValueError(
                f"the window must have a positive width and height, not {brief(corner)}"
            )
        generators = self.minimal_generators() if self.is_finitely_generated else ()
        return draw_body(_to_draw(self._shape()), generators, corner, ax)

    def cross_check(self, seconds: float = 10) -> CrossCheck:
        """Compute the generators and the ring's properties in every way, and compare the results.

        A semigroup that is not finitely generated has no second method, and is not confirmed.

        Parameters
        ==========

        seconds : float, default 10
            The time that each run may take.

        Returns
        =======

        CrossCheck
            A report, as for a cancellative monoid.

        Examples
        ========

        >>> from sympy_monoids import ConvexBodySemigroup
        >>> ConvexBodySemigroup([(2, 1), (3, 1), (2.5, 2)]).cross_check().agree
        True

        See Also
        ========

        CancellativeMonoid.cross_check, minimal_generators
        """
        return run_cross_check(self._ways(), as_seconds(seconds))

    def _ways(self) -> Iterator[Way]:
        def way(name: str, method: str, compute: Callable[[ConvexBodySemigroup], object]) -> Way:
            return Way(name, method, lambda: compute(fresh(self)))

        if not self.is_finitely_generated:
            yield way("is_finitely_generated", "auto", attrgetter("is_finitely_generated"))
            return
        shape = self._shape()
        for method in ("auto", "removal") if removal.applies(shape) else ("auto",):
            compute = methodcaller("minimal_generators", method=method)
            yield way("minimal_generators", method, compute)
        if vertices := removal.rational_vertices(shape):
            yield Way(
                "minimal_generators",
                "hilbert-basis",
                lambda: tuple(irreducible(removal.by_lifting(vertices), shape.has)),
            )
        yield way("is_cohen_macaulay", "auto", attrgetter("is_cohen_macaulay"))
        yield way("is_cohen_macaulay", "apery-set", lambda S: S.as_affine().is_cohen_macaulay)
        yield way("is_buchsbaum", "auto", attrgetter("is_buchsbaum"))
        yield way("is_buchsbaum", "apery-set", lambda S: S.as_affine().is_buchsbaum)

    @once
    def _shape(self) -> Shape:
        return shape_of(self.body)

    def _fault(self) -> str:
        i = ray_at_fault(self._shape()) or 0
        x, y = map(float, self._shape().rays[i].point)
        return (
            f"the {('lower', 'upper')[i]} extremal ray, through about ({x:.6g}, {y:.6g}), "
            "meets the body in no rational point but the origin"
        )

    @once
    def _survey(self) -> Survey:
        if not self.is_finitely_generated:
            raise ValueError(f"the semigroup is not finitely generated: {self._fault()}")
        return survey(self._shape())

    @once
    def _added(self) -> set[Vector]:
        """Return the points of the closure outside the semigroup."""
        (generators, gaps, _), has = self._survey(), self._shape().has
        added = set()
        for done, p in enumerate(gaps):
            tick("closure", done, len(gaps))
            if all(has(*add(p, g)) for g in generators):
                added.add(p)
        return added

    def _in_closure(self, x: int, y: int) -> bool:
        return self._shape().has(x, y) or (x, y) in self._added()

    def _has_no_hole(self, gaps: Collection[Vector], has: Callable[[int, int], bool]) -> bool:
        shape = self._shape()
        if not gaps or shape.is_radial:
            return True
        generators = self.minimal_generators()
        steps = [
            min(g for g in generators if not cross(g, ray.direction or ())) for ray in shape.rays
        ]
        return not any(all(has(*add(p, step)) for step in steps) for p in gaps)

    def _call(self) -> Call:
        return [list(self.body) if isinstance(self.body, Tuple) else self.body], {}

    def _written(self, notation: Notation) -> Piece:
        body = self.body
        if isinstance(body, Circle):
            name, parts = "disc", [Tuple(*body.center), body.radius]
        else:
            name, parts = "conv", corners(body)
        shown = notation.sign(rf"\operatorname{{{name}}}(", f"{name}(", f"{name}(")
        dilations = notation.row(notation.naturals(), notation.sign(r"\cdot", "⋅", "*"), shown)
        plane = notation.sign(r") \cap \mathbb{N}^2", ") ∩ ℕ²", ") n N^2")
        return notation.row(dilations, notation.listing(parts), plane)


def _to_draw(shape: Shape) -> Body:
    if isinstance(shape, Disc):
        x, y = map(float, shape.centre)
        radius = sqrt(float(shape.radius_squared))
        angles = [degrees * pi / 180 for degrees in range(0, 360, 3)]
        outline = [(x + radius * cos(a), y + radius * sin(a)) for a in angles]
    else:
        outline = [(float(x), float(y)) for x, y in shape.outline]
    rays = [[float(a / (ray.point[0] + ray.point[1])) for a in ray.point] for ray in shape.rays]
    return Body(outline, rays, shape.in_cone, shape.has)
