"""Uniform lattice points of a large polytope.

It is halved, and each draw goes to a half in proportion to its count, until the part fills enough
of its box for rejection to be quick.
"""

from math import prod
from random import Random

from ...control import tick
from ..linear.matrices import products
from ..vectors import Vector, combine, dot, identity, transpose, unit
from .slices import Slices, box_of, inverse_columns, slices_of

_FEW_TRIES, _TRIES_FOR_A_COUNT, _NARROW = 30, 5000, 4096


def by_halving(whole: Slices, total: int, size: int, rng: Random) -> list[Vector]:
    """Draw ``size`` uniform points from the ``total`` at level 1, by counting in halves."""
    found: dict[int, Vector] = {}
    stack = [(whole, identity(whole.frame.width), total, list(range(size)))]
    while stack:
        tick("sampling", len(found), size)
        slices, outer, number, draws = stack.pop()
        width, axes = slices.dimension + 1, slices.narrow_axes()
        back = inverse_columns(axes)
        basis = products(slices.frame.lift(back), transpose(outer, 0))
        forms = list(products(slices.cone.facets(), back))
        box = box_of(products(slices.cone.rays(), axes), 1)
        lengths = [side.stop - side.start for side in box]
        if prod(lengths) <= number * max(_FEW_TRIES, _TRIES_FOR_A_COUNT // len(draws)):
            while draws:
                tick()
                point = (*(rng.randrange(side.start, side.stop) for side in box), 1)
                if all(dot(form, point) >= 0 for form in forms):
                    found[draws.pop()] = combine(point, basis, whole.frame.width)
            continue
        narrowest = min(length for length in lengths if length > 1)
        j = lengths.index(narrowest if narrowest < _NARROW else max(lengths))
        middle, halves = box[j].start + lengths[j] // 2, []
        for sign, low, high in ((1, box[j].start, middle - 1), (-1, middle, box[j].stop - 1)):
            cut = (*unit(j, width - 1, -sign), high if sign > 0 else -low)
            halves.append(
                slices_of([*forms, cut], width, [(*unit(j, width - 1), -low)] * (low == high))
            )
        lower = halves[0].count()
        sides = [rng.randrange(number) >= lower for _ in draws]
        for side, part in enumerate((lower, number - lower)):
            if own := [draw for draw, chosen in zip(draws, sides) if chosen == side]:
                stack.append((halves[side], list(basis), part, own))
    return [found[draw] for draw in range(size)]
