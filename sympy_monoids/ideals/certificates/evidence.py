"""What backs the verdict of a comparison: cofactors, a reason, a certificate, a paragraph."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sympy import Expr, ImmutableMatrix, cancel, latex

from ...base.objects import model_of
from ...core.polynomials.orders import Grading
from ...core.polynomials.rings import Polynomial
from ..cofactors import cofactors
from .certificate import Certificate, of_difference, of_generators
from .subjects import Subject, check_field


def _formulas(parts: Sequence[str]) -> str:
    return ", ".join(f"${part}$" for part in parts)


class Evidence(NamedTuple):
    """A public ideal, and some polynomials in its variables."""

    ideal: Any
    given: Sequence[Expr]
    subject: Callable[[], Subject]
    #: The images and the relations, if the ideal is a kernel.
    map: tuple[Sequence[Expr], Sequence[Expr]] | None

    def _polynomials(self, expressions: Sequence[Expr]) -> list[Polynomial]:
        return [model_of(self.ideal).ring.from_expression(f, self.ideal.gens) for f in expressions]

    def _matrix(self, generators: Sequence[Expr], members: Sequence[Expr]) -> ImmutableMatrix:
        model, own = model_of(self.ideal), self._polynomials(generators)
        grading = model.ideal_of(own).grading() or Grading.standard(model.count)
        columns = cofactors(model.ring, grading, own, self._polynomials(members))
        entries = [model.ring.to_expression(f, self.ideal.gens) for own in columns for f in own]
        return ImmutableMatrix(len(members), len(generators), entries).T

    def cofactors(self) -> tuple[ImmutableMatrix, ImmutableMatrix]:
        """Write the given polynomials in the ideal's, and those in the given ones."""
        own = self.ideal.polys
        return self._matrix(own, self.given), self._matrix(self.given, own)

    def _reason(self, witness: Expr, is_extra: bool, show: Callable[[Expr], str]) -> str:
        ideal, model = self.ideal, model_of(self.ideal)
        if is_extra and self.map:
            value = cancel(witness.xreplace(dict(zip(ideal.gens, self.map[0]))))
            return f"{show(witness)} does not vanish on the map: its image is {show(value)}"
        if is_extra:
            rest = show(ideal.reduce(witness, "grevlex"))
            return f"{show(witness)} is not in the ideal: its remainder in grevlex is {rest}"
        basis = model.ideal_of(self._polynomials(self.given)).basis(model.ring.order)
        rest = show(
            model.ring.to_expression(basis.normal_form(*self._polynomials([witness])), ideal.gens)
        )
        return (
            f"{show(witness)} {'vanishes on the map' if self.map else 'is in the ideal'}, but the "
            f"grevlex basis of the given polynomials leaves its remainder {rest}"
        )

    def reason(self, witness: Expr, is_extra: bool) -> str:
        """Say why a polynomial lies in only one of the two ideals."""
        return self._reason(witness, is_extra, str)

    def certificate(self, witness: Expr | None) -> Certificate:
        """Prove that the ideals are equal, or with a witness that they are not."""
        given = self._polynomials(self.given)
        check_field(model_of(self.ideal).ideal_of(given))
        if witness is None:
            return of_generators(self.subject(), given)
        return of_difference(self.subject(), given, *self._polynomials([witness]))

    def paragraph(self, witness: Expr | None, is_extra: bool) -> str:
        """Return the ideal and the verdict as a paragraph of LaTeX."""
        ideal, p = self.ideal, self.ideal.characteristic
        names = ", ".join(map(latex, ideal.gens))
        text = f"Let $k$ be a field of characteristic ${p}$, and $I \\subseteq k[{names}]$ "
        if self.map:
            arrows = [f"{latex(x)} \\mapsto {latex(f)}" for x, f in zip(ideal.gens, self.map[0])]
            relations = _formulas([f"{latex(f)} = 0" for f in self.map[1]])
            text += f"the kernel of the map {_formulas(arrows)}" + (
                relations and f", where {relations}"
            )
        else:
            text += f"the ideal of {_formulas(list(map(latex, ideal.polys or [0])))}"
        text += f".\nThe polynomials {_formulas(list(map(latex, self.given or [0])))} "
        if witness is None:
            return text + "generate $I$."
        reason = self._reason(witness, is_extra, lambda f: f"${latex(f)}$")
        return text + f"do not generate $I$, since {reason}."
