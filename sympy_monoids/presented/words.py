"""Words and relations as users write them."""

from collections.abc import Sequence
from typing import Any

from sympy import Eq, Expr, S, Symbol

from ..base.inputs.expressions import as_expression
from ..base.inputs.tables import as_list, as_vector, is_sequence
from ..base.inputs.variables import variables_of
from ..base.polynomials import monomial, positions_of, split_term
from ..base.types import Relation, Word
from ..control import tick
from ..core.groebner.rewriting import Term
from ..errors import brief


def as_word(word: Word, gens: Sequence[Symbol]) -> Term:
    """Return the exponents of a monomial or a tuple, or ``None`` for the number 0."""
    tick()
    if is_sequence(word):
        exponents = as_vector(word, "an exponent tuple", len(gens))
    else:
        word = as_expression(word)
        if word is S.Zero:
            return None
        term = split_term(word, positions_of(gens))
        is_word = term is not None and term[1] is S.One
        if not is_word and (foreign := variables_of([word]) - set(gens)):
            name = min(foreign, key=str)
            raise ValueError(
                f"the word {brief(word)} has the symbol {name}, "
                f"which is not among the generators {brief(tuple(gens))}"
            )
        if term is None:
            raise ValueError(
                f"{brief(word)} is not a word: expected a product of powers of the generators"
            )
        exponents, coefficient = term
        if coefficient is not S.One:
            raise ValueError(
                f"the word {brief(word)} has the coefficient {brief(coefficient)}; a word has none"
            )
    if min(exponents, default=0) < 0:
        raise ValueError(
            f"the word {brief(word)} has the negative exponent {brief(min(exponents))}"
        )
    return exponents


def relation_sides(relation: Relation) -> list[Any]:
    if relation is S.true:  # SymPy evaluates Eq(w, w).
        return [1, 1]
    if isinstance(relation, Eq):
        return list(relation.args)
    if not is_sequence(relation) or len(pair := as_list(relation, "a relation")) != 2:
        raise TypeError(f"a relation must be a pair or an Eq of two words, not {brief(relation)}")
    return pair


def written(word: Term, gens: Sequence[Symbol]) -> Expr:
    return S.Zero if word is None else monomial(gens, word)
