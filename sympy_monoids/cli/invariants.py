"""The invariants that the command ``semigroup`` knows by name."""

from collections.abc import Callable
from operator import attrgetter, methodcaller
from typing import Any

from ..semigroups.factorization.distances import CATENARY

_METHODS = (
    "minimal_generators multiplicity frobenius_number genus gaps pseudo_frobenius_numbers "
    "apery_set minimal_presentation primitive_relations betti_elements delta_set elasticity "
    "catenary_degree tame_degree omega_primality conductor embedding_dimension type "
    "small_elements special_gaps fundamental_gaps kunz_coordinates weight wilf_number "
    "eliahou_number gluings holes class_group depth projective_dimension regularity"
)

_PROPERTIES = (
    "is_pointed is_symmetric is_half_factorial is_simplicial is_normal is_complete_intersection "
    "is_cohen_macaulay is_gorenstein is_buchsbaum is_irreducible is_pseudo_symmetric "
    "is_almost_symmetric is_nearly_gorenstein is_free is_telescopic is_arf is_saturated "
    "is_cyclotomic is_uniquely_presented has_maximal_embedding_dimension "
    "has_cohen_macaulay_tangent_cone"
)

INVARIANTS: dict[str, Callable[[Any], Any]] = {
    **{name: methodcaller(name) for name in _METHODS.split()},
    **{
        f"{k}_catenary_degree": methodcaller("catenary_degree", kind=k)
        for k in CATENARY
        if k != "ordinary"
    },
    **{name: attrgetter(name) for name in _PROPERTIES.split()},
}
