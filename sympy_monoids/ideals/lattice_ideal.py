"""Lattice ideals, and the kernels of monomial maps."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod
from typing import Any

from sympy import Dict, Expr, FiniteSet, Integer, Mul, S, Tuple, multiplicity

from ..base.binomial_sets import binomial_set
from ..base.fields.field import equal_variables, is_zero
from ..base.inputs.expressions import as_expression, default_gens, in_characteristic
from ..base.inputs.numbers import as_characteristic, as_flag, modulus_of
from ..base.inputs.variables import as_constants, as_symbols, variables_of
from ..base.notation import SHOWN, Notation, Piece
from ..base.objects import model_of, with_model
from ..base.polynomials import monomial, positions_of, split_term
from ..base.spellings import also_accepts
from ..base.types import (
    IntegerLike,
    MatrixLike,
    PolynomialLike,
    Variable,
    Variables,
    VectorLike,
)
from ..control import threads, unwatched, watched
from ..core.lattices.lattice import IntLattice
from ..core.linear.echelon import split
from ..core.memo import once
from ..core.races import SECOND, attempt
from ..core.vectors import scale, select, sides, to_front, transpose
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.lattice import Lattice, as_lattice
from .binomial_ideal import BinomialIdeal, keep_map
from .coefficients import power_of
from .fields.symbolic import in_field
from .ideal_base import IdealBase
from .mixins.arithmetic import Operand
from .models.binomial import LatticeModel
from .polynomial_ideal import PolynomialIdeal

#: How long a display waits for the polynomials, before it shows the lattice instead.
_WORK_TO_SHOW = SECOND // 5


class LatticeIdeal(BinomialIdeal):
    """The ideal of all ``x**u - x**v`` with ``u - v`` in a lattice.

    It has all that a ``BinomialIdeal`` has. Membership, dimension and elimination need only the
    lattice, and nothing else is computed until it is asked for.

    Parameters
    ==========

    lattice : Lattice or matrix
        A lattice, or rows that generate it.
    gens : Symbol or sequence of Symbol, optional
        A variable for each coordinate; by default ``x1, x2, ...``.
    characteristic : int, default 0
        The characteristic of the field: 0 or a prime.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> from sympy_monoids import Lattice, LatticeIdeal
    >>> J = LatticeIdeal(Lattice([(2, -2)]), [x, y])
    >>> J.generating_set()
    {x**2 - y**2}
    >>> x**1000 - y**1000 in J
    True

    See Also
    ========

    toric_ideal, Lattice, BinomialIdeal

    References
    ==========

    .. [1] Miller and Sturmfels, Combinatorial Commutative Algebra (2005), chapter 7.
    """

    _model: LatticeModel

    def __new__(
        cls,
        lattice: Lattice | MatrixLike,
        gens: Variables | None = None,
        characteristic: IntegerLike = 0,
    ) -> LatticeIdeal:
        if not isinstance(lattice, Lattice):
            lattice = Lattice(lattice)
        symbols, p = (
            Tuple(*as_symbols(gens, lattice.ambient_dimension)),
            as_characteristic(characteristic),
        )
        return with_model(
            cls,
            LatticeModel(model_of(lattice), p),
            lattice,
            symbols,
            *([Integer(p)] if p else []),
        )

    @property
    def lattice(self) -> Lattice:
        """The lattice that was given.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).lattice
        Lattice([(1, 3, -3), (0, 5, -4)])

        See Also
        ========

        Lattice.markov_basis
        """
        return self.args[0]

    @property
    def polys(self) -> tuple[Expr, ...]:
        return self._generating_set().args

    # What follows needs only the lattice, and so no Gröbner basis.

    def is_subset(self, other: IdealBase) -> bool:
        if isinstance(other, LatticeIdeal) and other.args[1:] == self.args[1:]:
            return self.lattice <= other.lattice
        return super().is_subset(other)

    @also_accepts(monomial="other", f="other")
    def saturate(self, other: Operand | None = None) -> BinomialIdeal | Any:
        return self if other is None else super().saturate(other)

    def eliminate(self, symbols: Variables) -> LatticeIdeal:
        kept, count = self._kept_columns(symbols), len(self.gens)
        dropped = to_front(kept, count)[len(kept) :]
        rows = split(select(self.lattice.basis(), to_front(dropped, count)), len(dropped))[1]
        lattice = as_lattice(IntLattice([row[len(dropped) :] for row in rows], len(kept)))
        return LatticeIdeal(lattice, [self.gens[j] for j in kept], self.characteristic)

    def radical(self) -> LatticeIdeal:
        if self.is_radical:
            return self
        index = prod(self.lattice.torsion())
        separable = index // self.characteristic ** multiplicity(self.characteristic, index)
        rows = [
            *self.lattice.basis(),
            *(scale(separable, v) for v in self.lattice.saturation().basis()),
        ]
        return LatticeIdeal(rows, self.gens, self.characteristic)

    def cellular_decomposition(self) -> tuple[LatticeIdeal]:
        return (self,)

    def minimal_primes(self, absolute: bool = True) -> tuple[BinomialIdeal | Any, ...]:
        as_flag(absolute, "absolute")
        return (self.radical(),) if self.is_primary else super().minimal_primes(absolute)

    def associated_primes(self, absolute: bool = True) -> tuple[BinomialIdeal | Any, ...]:
        return self.minimal_primes(absolute)

    def primary_decomposition(self, absolute: bool = True) -> tuple[BinomialIdeal | Any, ...]:
        if self.is_radical:
            return self.minimal_primes(absolute)
        as_flag(absolute, "absolute")
        return (self,) if self.is_primary else super().primary_decomposition(absolute)

    @property
    def is_zero(self) -> bool:
        return self.lattice.is_zero

    @property
    def is_homogeneous(self) -> bool:
        return not any(map(sum, self._model.lattice.hermite))

    @property
    def is_lattice_ideal(self) -> bool:
        return True

    @property
    def is_cellular(self) -> bool:
        return True

    @property
    def is_radical(self) -> bool:
        return not self.characteristic or all(
            m % self.characteristic for m in self.lattice.torsion()
        )

    @property
    def is_prime(self) -> bool:
        return self.lattice.is_saturated

    @property
    def is_primary(self) -> bool:
        return self.radical().is_prime

    def _colon(self, other: Operand, is_repeated: bool) -> PolynomialIdeal:
        """Monomials are regular, and so is all that lies outside a prime."""
        own, divisor, _ = self._operands(other)
        is_regular = (
            len(f) == 1 or (self.is_prime and not own.contains(f)) for f in divisor.generators()
        )
        return (
            self if own is self._model and any(is_regular) else super()._colon(other, is_repeated)
        )

    @once
    def _generating_set(self) -> FiniteSet:
        return binomial_set(self.gens, self.lattice.markov_basis())

    def _nonzero(self) -> list[Expr]:
        return list(self.polys)

    def _fewest(self) -> list[Expr]:
        return list(self.polys)

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        return binomial_set(self.gens, self._model.moves_by(method, as_engine(engine)))

    def _written(self, notation: Notation) -> Piece:
        with unwatched(), threads(1):
            moves = attempt(self.lattice.markov_basis, _WORK_TO_SHOW)
            if moves is not None:
                first = binomial_set(self.gens, moves[:SHOWN]).args or (S.Zero,)
                return notation.angled(notation.listing(first, count=len(moves)))
        gens = notation.row(notation.text("["), notation.listing(self.gens), notation.text("]"))
        field = (
            notation.text(f"GF({self.characteristic})")
            if self.characteristic
            else notation.sign(r"\mathbb{C}", "ℂ", "C")
        )
        ideal = notation.row(notation.text("I("), notation.show(self.lattice), notation.text(")"))
        return notation.row(ideal, notation.subset(), field, gens)


def toric_ideal(
    A: MatrixLike,
    gens: Variables | None = None,
    moduli: VectorLike | None = None,
    characteristic: IntegerLike = 0,
) -> LatticeIdeal:
    """Return the ideal of the relations between the columns of an integer matrix.

    It is the kernel of the map that sends the variable :math:`x_j` to the Laurent monomial
    :math:`t^{a_j}` of column ``j``. Nothing is computed until it is asked for.

    Parameters
    ==========

    A : matrix
        An integer matrix, with a column for each variable. See *Matrices* in
        ``help(sympy_monoids)``.
    gens : Symbol or sequence of Symbol, optional
        A variable for each column; by default ``x1, x2, ...``.
    moduli : sequence of int, optional
        Row ``i`` is read modulo ``moduli[i]``, where 0 means exactly.
    characteristic : int, default 0
        The characteristic of the field: 0 or a prime.

    Returns
    =======

    LatticeIdeal
        The ideal of the lattice ``Lattice.kernel(A, moduli)``.

    Examples
    ========

    >>> from sympy_monoids import toric_ideal
    >>> toric_ideal([[1, 1, 1], [0, 1, 2]]).generating_set()
    {x1*x3 - x2**2}

    See Also
    ========

    monomial_kernel, LatticeIdeal, Lattice.kernel

    References
    ==========

    .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 4.
    """
    return LatticeIdeal(Lattice.kernel(A, moduli), gens, characteristic)


def monomial_kernel(
    images: Mapping[Variable, PolynomialLike],
    characteristic: IntegerLike | None = None,
    constants: Variables = (),
) -> BinomialIdeal:
    """Return the kernel of the map that sends each symbol to a Laurent monomial.

    These are the implicit equations of the parametrization: all polynomials that vanish when the
    images are put in.

    Parameters
    ==========

    images : dict
        For each variable, a monomial in some parameters. It may have negative exponents and an
        exact coefficient, or be 0.
    characteristic : int, optional
        0 or a prime; by default the modulus of the polynomials if they have one, and else 0.
    constants : Symbol or sequence of Symbol, optional
        Symbols that belong to the field, and so count as coefficients. They are generic.

    Returns
    =======

    BinomialIdeal
        An ideal in the keys, in their order, which keeps the map for ``preimage``. Without
        coefficients it is a ``LatticeIdeal``.

    Raises
    ======

    ValueError
        If an image is no monomial.

    Examples
    ========

    >>> from sympy.abc import t, x, y
    >>> from sympy_monoids import monomial_kernel
    >>> monomial_kernel({x: t**2, y: 1/t}).generating_set()
    {x*y**2 - 1}
    >>> monomial_kernel({x: 2*t**2, y: t**3/3}).generating_set()
    {x**3 - 72*y**2}

    See Also
    ========

    toric_ideal, BinomialIdeal.generating_set, BinomialIdeal.cross_check,
    BinomialIdeal.parametrization

    References
    ==========

    .. [1] Di Biase and Urbanke, Experiment. Math. 4 (1995).
    """
    if not isinstance(images, Mapping | Dict):
        raise TypeError(f"expected a dict from symbols to monomials, not {brief(images)}")
    gens = as_symbols(list(images.keys()), what="the keys of the map")
    p = as_characteristic(
        max(map(modulus_of, images.values()), default=0)
        if characteristic is None
        else characteristic
    )
    values = [
        in_characteristic(f, p) if modulus_of(f) else as_expression(f)
        for f in watched(images.values())
    ]
    fixed, same = as_constants(constants, gens), equal_variables(values)
    values = [f.xreplace(same) for f in values] if same else values
    positions = positions_of([t for t in default_gens(images.values(), values) if t not in fixed])
    columns, factors = {}, {}
    for x, value in watched(zip(gens, values)):
        term = split_term(value, positions) or split_term(value.factor(), positions)
        if term is None:
            raise ValueError(
                f"the image of {x} must be a monomial, not {brief(value)}; see polynomial_kernel"
            )
        if not is_zero(factor := in_field(term[1], p)):
            columns[x], factors[x] = term[0], factor
    matrix = transpose(list(columns.values()), len(positions))
    lattice = as_lattice(IntLattice.kernel(matrix, len(columns)))
    if len(factors) == len(gens) and all(c is S.One for c in factors.values()):
        return keep_map(LatticeIdeal(lattice, gens, p), values, fixed)
    polys = [x for x in gens if x not in columns]
    for v in lattice.markov_basis():
        factor = in_field(Mul(*[power_of(c, e, p) for c, e in zip(factors.values(), v)]), p)
        top, bottom = factor.as_numer_denom() if variables_of([factor]) else (factor, S.One)
        lead, tail = (monomial(list(columns), side) for side in sides(v))
        polys.append(bottom * lead - top * tail)
    return keep_map(BinomialIdeal(polys, gens, p), values, fixed)
