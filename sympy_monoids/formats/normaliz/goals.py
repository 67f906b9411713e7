"""The answers to a Normaliz input, in the coordinates of its file."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import gcd, prod
from typing import Any, cast

from sympy import Expr, Rational, S, Symbol

from ...base.series import sum_of_fractions
from ...control import watched
from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.cones.normal import has_gorenstein_point
from ...core.cones.primal import is_generated
from ...core.cones.series import Fractions, level_one_series
from ...core.cones.triangulations import face_numbers
from ...core.cones.volumes import volume
from ...core.counting.slices import Slices, slices_of
from ...core.lattices.cone_bases import CONE_METHODS
from ...core.lattices.lattice import IntLattice
from ...core.linear.echelon import LinearMap, kernel
from ...core.linear.lll import shortened
from ...core.linear.matrices import arranged
from ...core.memo import once
from ...core.races import with_size_check
from ...core.vectors import Matrix, Vector, dot, identity, negate, primitive, transpose, up_to_sign
from ...errors import UndecidedError
from ...ideals.lattice_ideal import LatticeIdeal
from ...lattices.lattice import as_lattice
from ...semigroups.affine_semigroup import AffineSemigroup
from ...semigroups.saturation import ClassGroup, class_group_of
from .meaning import Meaning

#: The keys that each goal adds.
GOALS = {
    "HilbertBasis": "hilbert_basis module_generators",
    "ModuleGenerators": "module_generators",
    **dict.fromkeys(["Deg1Elements", "LatticePoints"], "lattice_points"),
    "NumberLatticePoints": "number_of_lattice_points",
    **dict.fromkeys(
        [
            "SupportHyperplanes",
            "ExtremeRays",
            "VerticesOfPolyhedron",
            "MaximalSubspace",
            "Equations",
        ],
        "",
    ),
    "HilbertSeries": "hilbert_series",
    "EhrhartSeries": "ehrhart_series",
    "Multiplicity": "multiplicity",
    "Volume": "volume",
    "FVector": "f_vector",
    "Rank": "rank",
    "IsPointed": "is_pointed",
    "IsIntegrallyClosed": "is_integrally_closed",
    "IsGorenstein": "is_gorenstein",
    "ClassGroup": "class_group",
    "MarkovBasis": "markov_basis",
    "GroebnerBasis": "groebner_basis",
}
#: Options that choose an algorithm or a form of the output, and those that the answers look at.
_OPTIONS = """DefaultMode DualMode PrimalMode Projection ProjectionFloat NoProjection BigInt
LongLong KeepOrder Verbose Approximate BottomDecomposition NoBottomDec Descent NoDescent
SignedDec NoSignedDec Symmetrize NoSymmetrization NoSubdivision NoNestedTri NoLLL NoRelax
NoPatching HSOP NoMatricesOutput NoSuppHypsOutput NoExtRaysOutput NoHilbertBasisOutput
NoQuasiPolynomial NoPeriodBound GradingIsPositive ExploitAutomsVectors ExploitIsosMult
NoGradingDenom RevLex Lex DegLex"""
_T = Symbol("t")


class Answers:
    """Each key of the result is a method. One that does not apply raises ``UndecidedError``."""

    def __init__(self, meaning: Meaning) -> None:
        self._meaning, self._goals, self._level = meaning, meaning.given.goals, meaning.level
        self._relations, self._size = meaning.relations(), meaning.given.width
        kinds = meaning.given.matrices
        #: A toric ideal stands for the monoid of its variables, and a normal one for its cone.
        self._is_toric = "toric_ideal" in kinds or "normal_toric_ideal" in kinds
        self._is_monoid = "monoid" in kinds or "toric_ideal" in kinds
        self._is_ideal = "lattice_ideal" in kinds or "toric_ideal" in kinds

    def all(self) -> dict[str, Any]:
        source = self._meaning.given.source
        for goal in (
            goal for goal in self._goals if goal not in GOALS and goal not in _OPTIONS.split()
        ):
            raise source.error(f"the goal {goal} is not supported", self._goals[goal])
        asked = {key: goal for goal in self._goals for key in GOALS.get(goal, "").split()}
        if not self._level and asked.get("module_generators") == "HilbertBasis":
            del asked["module_generators"]
        found: dict[str, Any] = {}
        for key, goal in asked.items():
            try:
                found[key] = getattr(self, key)()
            except UndecidedError as error:
                raise source.error(f"the goal {goal} {error}", self._goals[goal]) from None
        if "ehrhart_series" in found:
            found.setdefault("hilbert_series", found["ehrhart_series"])
        is_default = "DefaultMode" in self._goals or not GOALS.keys() & self._goals
        is_described = is_default or any(not GOALS.get(goal, " ") for goal in self._goals)
        if is_described or not asked.keys() <= {
            "markov_basis",
            "groebner_basis",
            "volume",
            "multiplicity",
            "number_of_lattice_points",
        }:
            described = [
                "generators",
                "extreme_rays",
                "vertices",
                "support_hyperplanes",
                "equations",
                "maximal_subspace",
            ]
            for key in (*(self._default_keys() if is_default else ()), *described):
                with suppress(UndecidedError):
                    found[key] = found[key] if key in found else getattr(self, key)()
        return {
            key: value
            for key, value in found.items()
            if value or key not in ("equations", "maximal_subspace")
        }

    def _default_keys(self) -> list[str]:
        if self._is_ideal or self._is_monoid:
            return ["markov_basis"] * self._is_ideal + ["hilbert_basis"] * self._is_monoid
        return ["hilbert_basis", "module_generators", "lattice_points", "hilbert_series"]

    def _need(self, condition: object, what: str) -> None:
        if not condition:
            raise UndecidedError(f"needs {what}")

    def generators(self) -> list[Vector]:
        """Return the images of the variables of a toric ideal, which fix the coordinates."""
        self._need(self._is_toric, "a toric ideal")
        rows = self._meaning.rows("toric_ideal") + self._meaning.rows("normal_toric_ideal")
        forms = shortened(kernel(rows, self._size))
        return transpose(up_to_sign(forms) if self._is_monoid else forms, self._size)

    @once
    def _cone(self) -> IntCone:
        self._need(self._is_monoid or not self._is_ideal, "a cone or a monoid")
        if self._relations is None or not self._is_toric:
            return self._meaning.cone()
        return IntCone.spanned(self.generators(), self._size - self._relations.rank)

    @once
    def frame(self) -> Frame:
        return Frame(self._cone(), self._meaning.lattice())

    def _with_level(self, vectors: Iterable[Vector], level: int) -> list[Vector]:
        if not self._level:
            return list(vectors)
        return [v[: self._size] for v in watched(vectors) if dot(self._level, v) == level]

    @once
    def _basis(self) -> Sequence[Vector]:
        frame = self.frame()
        cap = (frame.forms([self._level])[0], 1) if self._level else None
        return arranged(frame.lift(CONE_METHODS["auto"](frame.cone, cap)), range(frame.width))

    @once
    def _monoid(self) -> AffineSemigroup:
        if self._is_toric:
            return AffineSemigroup(self.generators())
        return AffineSemigroup(self._meaning.rows("monoid") or [(0,) * self._size])

    def hilbert_basis(self) -> list[Vector]:
        if self._is_monoid:
            return sorted(self._monoid().minimal_generators())
        return [] if self._is_polytope() else self._with_level(self._basis(), 0)

    def _is_polytope(self) -> bool:
        return bool(self._level) and not self.frame().units.rows and not self.extreme_rays()

    def module_generators(self) -> list[Vector]:
        self._need(self._level, "inhomogeneous input")
        return self.lattice_points() if self._is_polytope() else self._with_level(self._basis(), 1)

    @once
    def _rays(self) -> list[Vector]:
        return sorted(self.frame().lift(self.frame().cone.rays()))

    def extreme_rays(self) -> list[Vector]:
        return self._with_level(self._rays(), 0)

    def vertices(self) -> list[Vector]:
        """Return the vertices, homogeneous as in the input: a level is a denominator."""
        self._need(self._level, "inhomogeneous input")
        return sorted(primitive(v) for v in self._rays() if dot(self._level or (), v))

    def support_hyperplanes(self) -> list[Vector]:
        return list(self._cone().facets())

    def equations(self) -> list[Vector]:
        return self._cone().equations()

    def maximal_subspace(self) -> list[Vector]:
        return [v[: self._size] for v in self.frame().units.rows]

    def rank(self) -> int:
        return self._cone().dimension

    def is_pointed(self) -> bool:
        return not self._cone().lineality()

    def f_vector(self) -> list[int]:
        self._need(not self._level or self._is_polytope(), "a cone or a polytope")
        return face_numbers(self.frame().cone)

    @once
    def _grading(self) -> Vector:
        """Return the grading in the frame's coordinates, and primitive there.

        Without a given one, the rays may have degree 1.
        """
        frame, given = self.frame(), self._meaning.grading()
        self._need(
            given is None or len(given) == frame.width,
            "a grading of the monoid, not of its variables",
        )
        if given is None:
            rays = frame.cone.rays()
            form = (
                None if self._level else LinearMap(rays, frame.cone.width).preimage([1] * len(rays))
            )
            self._need(form is not None, "a grading")
            return form or ()
        form = frame.forms([given])[0]
        level = frame.forms([self._level or (0,) * frame.width])[0]
        if any(dot(given, v) for v in frame.units.rows) or any(
            dot(form, v) <= 0 for v in frame.cone.generators() if not dot(level, v)
        ):
            raise self._meaning.given.source.error("the grading is not positive on the cone")
        return form if self._level or "NoGradingDenom" in self._goals else primitive(form)

    @once
    def _slices(self) -> tuple[Slices, Frame]:
        """Return the polytope of degree or level 1, with that form as a further coordinate."""
        self._need(
            not self._is_monoid and (not self._level or self._is_polytope()),
            "a polytope or a graded cone",
        )
        frame = self.frame()
        form, cone = frame.forms([self._level])[0] if self._level else self._grading(), frame.cone
        if cone.is_dual:
            return slices_of(
                [(*f, 0) for f in cone.hull.vectors], cone.width + 1, [(*form, -1)]
            ), frame
        return Slices(
            IntCone.spanned([(*v, dot(form, v)) for v in cone.hull.vectors], cone.width + 1)
        ), frame

    @once
    def lattice_points(self) -> list[Vector]:
        slices, frame = self._slices()
        if not self._level and ("HilbertBasis" in self._goals or not GOALS.keys() & self._goals):
            form = self._grading()
            return [
                v
                for v, c in zip(self._basis(), frame.coordinates(self._basis()))
                if dot(form, c) == 1
            ]
        points = with_size_check(
            slices.listed, lambda: slices.check_size("; ask for NumberLatticePoints")
        )
        return sorted(v[: self._size] for v in frame.lift([point[:-1] for point in points]))

    def number_of_lattice_points(self) -> int:
        return self._slices()[0].count()

    def ehrhart_series(self) -> Expr:
        slices = self._slices()[0]
        return sum_of_fractions(
            slices.series() if slices.step else {(): {0: 1}}, [_T], lambda e: (e * slices.step,)
        )

    def _module_series(self) -> Fractions:
        return level_one_series(
            self.frame().cone, self._grading(), self.frame().forms([self._level or ()])[0]
        )

    def hilbert_series(self) -> Expr:
        if self._relations is not None and (self._is_ideal or self._is_monoid):
            return LatticeIdeal(as_lattice(self._relations)).hilbert_series(_T, self._weights())
        return (
            sum_of_fractions(self._module_series(), [_T], lambda e: (e,))
            if self._level
            else self.ehrhart_series()
        )

    def _weights(self) -> Vector:
        grading = self._meaning.grading() or (1,) * self._size
        if self._is_ideal:
            return grading
        generators = self._meaning.rows("monoid")
        is_even = self._meaning.grading() is None and LinearMap(generators, self._size).preimage(
            [1] * len(generators)
        )
        return (
            (1,) * len(generators) if is_even else primitive([dot(grading, v) for v in generators])
        )

    def multiplicity(self) -> Rational:
        self._need(not self._is_ideal, "a cone or a monoid")
        if not self._level:
            rays = list((cone := self.frame().cone).rays())
            return Rational(
                volume(rays, cone.facets(), [dot(self._grading(), v) for v in rays])
                * (gcd(*self._grading()) or 1)
                if rays
                else 1
            )
        series = self._module_series()
        rank = max(map(len, series), default=0)
        return sum(
            (
                Rational(sum(terms.values()), prod(degrees))
                for degrees, terms in series.items()
                if len(degrees) == rank
            ),
            S.Zero,
        )

    def volume(self) -> Rational:
        return Rational(self._slices()[0].volume())

    def is_integrally_closed(self) -> bool:
        if self._is_toric:
            return self._monoid().is_normal
        hull, frame = self._meaning.generators(), self.frame()
        given = [
            *self._meaning.rows("cone"),
            *self._meaning.rows("cone_and_lattice"),
            *self._meaning.rows("monoid"),
        ]
        given += [*self._meaning.rows("polytope", 1), *self._meaning.rows("rees_algebra", 1)]
        given += identity(self._size)[:-1] if "rees_algebra" in self._meaning.given.matrices else []
        self._need(
            hull is not None
            and self._cone().hull is hull
            and not self._level
            and not frame.units.rows,
            "generators of a pointed monoid alone",
        )
        self._need(
            not self._meaning.given.matrices.keys() & {"congruences", "lattice"}, "generators alone"
        )
        return is_generated(frame.cone, list(filter(any, frame.coordinates(given))))

    def is_gorenstein(self) -> bool:
        self._need(not self._level, "homogeneous input")
        return (
            self._monoid().is_gorenstein
            if self._is_monoid
            else has_gorenstein_point(self.frame().cone)
        )

    def class_group(self) -> ClassGroup:
        self._need(not self._level and not self._is_monoid, "a homogeneous cone")
        return class_group_of(self.frame().cone)

    def _lattice(self) -> IntLattice:
        self._need(self._relations, "a monoid or an ideal")
        return cast(IntLattice, self._relations)

    def markov_basis(self) -> Matrix:
        return self._lattice().markov_basis()

    def groebner_basis(self) -> Matrix:
        """The weights come first, and then reverse lexicographic order, unless an option says
        otherwise.
        """
        lattice = self._lattice()
        weights, units = self._meaning.rows("gb_weight"), identity(lattice.width)
        self._need(
            all(len(row) == lattice.width for row in weights), "a gb_weight for each variable"
        )
        if "Lex" in self._goals or "DegLex" in self._goals:
            return lattice.groebner_basis(
                [*weights, *[(1,) * lattice.width] * ("DegLex" in self._goals), *units]
            )
        return lattice.groebner_basis([*weights, *map(negate, reversed(units))] if weights else [])
