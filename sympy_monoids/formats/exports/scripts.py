"""Scripts that set up an ideal or a monoid in another system."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, count
from typing import Any, NamedTuple

from sympy import Symbol, construct_domain

from ...base.inputs.variables import name_of
from ...base.objects import MathObject, model_of
from ...base.types import (
    SystemName,
)
from ...convex.convex_body_semigroup import ConvexBodySemigroup
from ...core.polynomials.rings import Polynomial
from ...core.vectors import Vector, add, unit
from ...errors import brief, choose
from ...ideals.fields.flat_field import FlatField, atoms_in
from ...ideals.fields.tower_field import flat_field
from ...ideals.ideal_base import IdealBase
from ...polyhedra.polyhedron import Polyhedron
from ...presented.presented_monoid import PresentedMonoid
from ...rings.semigroup_ring_ideal import SemigroupRingIdeal
from ...semigroups.cancellative_monoid import CancellativeMonoid
from ...semigroups.numerical.numerical_semigroup import NumericalSemigroup
from ...semigroups.relative_ideal import RelativeIdeal
from ..matrices.tables import power_product
from . import polyhedra

#: Longer words may be among the thousands of names that those systems reserve, as ``chi`` is.
_SAFE_NAME = re.compile(
    r"(?!o[0-9])(?:[A-Za-z]|alpha|beta|gamma|delta|theta|kappa|mu|nu|xi|rho|sigma|tau|phi|chi[0-9]|psi|omega)[0-9]*"
)
_LARGEST_EXPONENT = 2**31 - 1


def _fresh(stem: str, taken: set[str]) -> str:
    name = next(n for n in (f"{stem}{k or ''}" for k in count()) if n not in taken)
    taken.add(name)
    return name


def _plain_names(gens: Sequence[Symbol]) -> tuple[list[str], list[str]]:
    """Return a safe name for each symbol, and notes on those that changed."""
    taken = {name_of(x) for x in gens if _SAFE_NAME.fullmatch(name_of(x))}
    names: list[str] = []
    notes = []
    for x in gens:
        if _SAFE_NAME.fullmatch(name_of(x)) and name_of(x) not in names:
            names.append(name_of(x))
        else:
            squeezed = re.sub(r"[][(), _]", "", name_of(x))
            names.append(_fresh(squeezed if _SAFE_NAME.fullmatch(squeezed) else "v", taken))
            notes.append(f"{names[-1]} stands for {name_of(x)!a}")
    return names, notes


def _sum(terms: Iterable[tuple[str, str]]) -> str:
    """Write pairs of a coefficient and a monomial."""
    parts = [
        c if not m else c.removesuffix("1") + m if c in ("1", "-1") else f"{c}*{m}"
        for c, m in terms
    ]
    return " + ".join(parts).replace("+ -", "- ") or "0"


class _Description(NamedTuple):
    ring: str
    name: str
    variables: list[str]
    polynomials: list[str]
    notes: list[str]
    largest_exponent: int
    #: The generator of the coefficient field and its minimal polynomial, unless that is Q.
    extension: tuple[str, str] | None
    characteristic: int
    parameters: Sequence[str] = ()


def _check_exponents(polynomials: Iterable[Iterable[Vector]]) -> int:
    largest = max((e for f in polynomials for m in f for e in m), default=0)
    if largest > _LARGEST_EXPONENT:
        raise ValueError(
            f"the exponent {brief(largest)} is past that system's limit of {_LARGEST_EXPONENT}"
        )
    return largest


def _with_parameters(
    ideal: IdealBase, polynomials: Sequence[Polynomial], field: FlatField
) -> _Description:
    """Write roots as variables with their polynomials, since parameters may stand beside them."""
    names, notes = _plain_names([*ideal.gens, *field.roots, *field.parameters])
    ring, taken = field.ring(model_of(ideal).ring.order), set(names)
    flat = [*map(field.flatten, polynomials), *ring.flat_relations()]
    notes += ["a root is a variable here, and its polynomial a generator"] * bool(field.roots)
    texts = [
        _sum((str(c), power_product(names, m)) for m, c in sorted(f.items(), reverse=True))
        for f in flat
    ]
    count = ring.count + ring.roots
    return _Description(
        _fresh("R", taken),
        _fresh("I", taken),
        names[:count],
        texts,
        notes,
        _check_exponents(flat),
        None,
        ideal.characteristic,
        names[count:],
    )


def _described(ideal: MathObject) -> _Description:
    if isinstance(ideal, SemigroupRingIdeal):
        preimage = _described(ideal.as_polynomial_ideal())
        return preimage._replace(
            notes=[*preimage.notes, "the preimage in the polynomial ring of the generators"]
        )
    if not isinstance(ideal, IdealBase):
        raise TypeError(f"expected an ideal for this system, not {brief(ideal)}")
    if not ideal.gens:
        raise ValueError("an ideal needs at least one variable to be exported")
    ring = model_of(ideal).ring
    given = [ring.from_expression(f, ideal.gens) for f in ideal.polys]
    if not all(
        x.is_number and x.is_algebraic and not ideal.characteristic for x in atoms_in(given)
    ):
        return _with_parameters(
            ideal, given, flat_field(given, ideal.characteristic, is_exact=True)
        )
    variables, notes = _plain_names(ideal.gens)
    taken, polynomials, largest = (
        set(variables),
        list(map(ring.to_terms, given)),
        _check_exponents(given),
    )
    numbers = [c for terms in polynomials for c in terms.values()]
    domain, elements = construct_domain([*numbers, 1], field=True, extension=True)
    extension, written = None, dict(zip(numbers, map(str, elements)))
    if domain.is_AlgebraicField:
        root = _fresh("a", taken)

        def in_root(element: Any) -> str:
            powers = enumerate(reversed(element.to_list()))
            return _sum((str(c), power_product([root], [k])) for k, c in powers if c)

        extension = root, in_root(domain.mod)
        notes.append(f"{root} stands for {str(domain.ext.as_expr())!a}")
        written = {
            c: str(c) if c.is_Rational else f"({in_root(e)})" for c, e in zip(numbers, elements)
        }
    texts = [
        _sum((written[c], power_product(variables, m)) for m, c in sorted(t.items(), reverse=True))
        for t in polynomials
    ]
    return _Description(
        _fresh("R", taken),
        _fresh("I", taken),
        variables,
        texts or ["0"],
        notes,
        largest,
        extension,
        ideal.characteristic,
    )


def _listed(items: Iterable[str]) -> str:
    return ",".join(f"\n  {item}" for item in items)


def _singular(value: MathObject) -> list[str]:
    J = _described(value)
    adjoined = [J.extension[0]] if J.extension else J.parameters
    field = f"({J.characteristic}, {', '.join(adjoined)})" if adjoined else str(J.characteristic)
    if J.characteristic >= 2**31:
        raise ValueError("the characteristic is past that system's limit of 2**31")
    order = "dp" if J.largest_exponent < 2**14 else f"(dp, L({_LARGEST_EXPONENT}))"
    return [
        *(f"// {note}" for note in J.notes),
        f"ring {J.ring} = {field}, ({', '.join(J.variables)}), {order};",
        *([f"minpoly = {J.extension[1]};"] if J.extension else []),
        f"ideal {J.name} ={_listed(J.polynomials)};",
    ]


def _macaulay2(value: MathObject) -> list[str]:
    if isinstance(value, Polyhedron):
        return polyhedra.macaulay2(value)
    J = _described(value)
    field = (
        "(toField(QQ[{}]/({})))".format(*J.extension)
        if J.extension
        else f"ZZ/{J.characteristic}"
        if J.characteristic
        else "QQ"
    )
    if J.parameters:
        field = f"(frac({field}[{', '.join(J.parameters)}]))"
    polynomials = (f if re.search("[A-Za-z]", f) else f"({f})*1_{J.ring}" for f in J.polynomials)
    return [
        *(f"-- {note}" for note in J.notes),
        f"{J.ring} = {field}[{', '.join(J.variables)}];",
        f"{J.name} = sub(ideal({_listed(polynomials)}), {J.ring});",
    ]


def _sage(value: MathObject) -> list[str]:
    if isinstance(value, Polyhedron):
        return polyhedra.sage(value)
    J = _described(value)
    lines, field = (
        [f"# {note}" for note in J.notes],
        f"GF({J.characteristic})" if J.characteristic else "QQ",
    )
    if J.extension:
        root, polynomial = J.extension
        field = f"{root}.parent()"
        lines += [
            f"{root} = polygen(QQ, '{root}')",
            f"{root} = NumberField({polynomial}, '{root}').gen()",
        ]
    if J.parameters:
        names = list(J.parameters)
        lines.append(
            f"{', '.join(names)}, = "
            f"PolynomialRing({field}, {len(names)}, {names}).fraction_field().gens()"
        )
        field = f"{names[0]}.parent()"
    return [
        *lines,
        f"{J.ring} = PolynomialRing({field}, {len(J.variables)}, {J.variables})",
        f"{', '.join(J.variables)}, = {J.ring}.gens()",
        f"{J.name} = {J.ring}.ideal([{_listed(J.polynomials)}])",
    ]


def _gap_presentation(monoid: PresentedMonoid) -> list[str]:
    size = len(monoid.gens)
    names, notes = _plain_names(monoid.gens)
    letters = [f"g[{j + 1}]" for j in range(size)]
    pairs: list[tuple[Vector, Vector]] = []
    for left, right in model_of(monoid).relations:
        if right is None:  # An absorbing word: Rosales' Lemma 21.
            pairs += [(add(left, unit(j, size)), left) for j in range(size)]
        else:
            pairs.append((left, right))
    relations = [f"[{b}*{a}, {a}*{b}]" for a, b in combinations(letters, 2)]
    relations += [
        "[{}, {}]".format(*(power_product(letters, w) or "One(F)" for w in pair)) for pair in pairs
    ]
    quoted = ", ".join(f'"{name}"' for name in names)
    return [
        *(f"# {note}" for note in notes),
        f"F := FreeMonoid({quoted or 0});;",
        "g := GeneratorsOfMonoid(F);;",
        f"S := F / [{_listed(relations)}];;",
    ]


def _gap(monoid: MathObject) -> list[str]:
    if isinstance(monoid, RelativeIdeal):
        return [*_gap(monoid.semigroup), f"I := {list(monoid.generators)} + S;;"]
    if isinstance(monoid, ConvexBodySemigroup):
        monoid = monoid.as_affine()
    if isinstance(monoid, PresentedMonoid):
        return _gap_presentation(monoid)
    if not isinstance(monoid, CancellativeMonoid):
        raise TypeError(f"expected a monoid for GAP, not {brief(monoid)}")
    vectors = [list(v) for v in model_of(monoid).nonzero().vectors]
    if isinstance(monoid, NumericalSemigroup):
        call = f"NumericalSemigroup({', '.join(str(g) for (g,) in vectors)})"
    elif vectors and not any(monoid.moduli) and min(map(min, vectors)) >= 0:
        call = f"AffineSemigroup({vectors})"
    else:  # The package numericalsgps has no torsion and no negative entries.
        return _gap_presentation(PresentedMonoid.from_cancellative(monoid))
    return ['LoadPackage("numericalsgps");;', f"S := {call};;"]


_WRITERS: dict[str, Callable[[Any], list[str]]] = {
    "singular": _singular,
    "macaulay2": _macaulay2,
    "sage": _sage,
    "gap": _gap,
    "normaliz": polyhedra.normaliz,
    "latte": polyhedra.latte,
}


def export(value: MathObject, system: SystemName) -> str:
    """Return a script or an input file for another system.

    A script defines the ring ``R`` and the ideal ``I``, the monoid ``S``, or the polyhedron ``P``.
    A symbol whose name is not safe there is renamed, and a comment says so. Parameters join the
    field.

    Parameters
    ==========

    value : ideal, semigroup, Cone or Polytope
        What is to be written.
    system : str
        ``"singular"``, ``"macaulay2"`` or ``"sage"`` for an ideal; ``"gap"`` for a monoid or a
        relative ideal; ``"macaulay2"``, ``"sage"``, ``"normaliz"`` or ``"latte"`` for a cone or a
        polytope. Affine semigroups and lattice ideals go to ``"normaliz"`` too.

    Returns
    =======

    str
        The text.

    Examples
    ========

    >>> from sympy_monoids import export, toric_ideal
    >>> print(export(toric_ideal([[2, 3]]), "singular"))
    ring R = 0, (x1, x2), dp;
    ideal I =
      x1^3 - x2^2;

    See Also
    ========

    read_polynomials, read_normaliz
    """
    return "".join(line + "\n" for line in choose("system", system, _WRITERS)(value))
