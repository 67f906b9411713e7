"""Whether an ideal of any polynomials is prime, in the cases that a Gröbner basis settles."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from ..core.polynomials.rings import Polynomial
from ..core.search import linked_by_support
from ..errors import UndecidedError
from .models.binomial import BinomialModel, specialize
from .models.ideal import IdealModel
from .models.kernel import KernelModel


def is_prime(model: IdealModel) -> bool:
    """Decide whether an ideal is prime over the algebraic closure, or raise ``UndecidedError``."""
    if isinstance(own := specialize(model), BinomialModel):
        return own.structure().prime() is not None
    # A linear generator only takes away its leading variable, which no other generator has.
    curved = [f for f in model.basis(model.ring.order).polynomials() if max(map(sum, f)) > 1]
    if not curved:
        return True
    if model.dimension() == 0:
        return False  # The only such primes are points, and those are linear.
    if len(curved) == 1:
        if any(map(min, zip(*curved[0]))):
            return False  # A variable is a factor.
        if _is_smooth_in_codimension_one(model, curved[0]):
            return True
    raise UndecidedError(
        "whether an ideal is prime is decided if it is binomial, linear, of dimension 0, or that "
        "of a hypersurface that is smooth in codimension 1"
    )


def is_prime_kernel(kernel: KernelModel) -> bool:
    """Decide whether the kernel of a map is prime over the algebraic closure.

    Its quotient ring lies in a localization of that of the relations, so is a domain if that is.
    """
    relations = kernel.given_relations()
    with suppress(UndecidedError):
        if all(map(is_prime, _independent_parts(relations))):
            return True
    return is_prime(kernel)


def _independent_parts(model: IdealModel) -> Iterator[IdealModel]:
    """Split the generators into ideals with no variable in common.

    Over an algebraically closed field, a tensor product of domains is a domain.
    """
    by_variables = defaultdict(list)
    for f in model.generators():
        by_variables[tuple(map(max, zip(*f)))].append(f)
    for group in linked_by_support(by_variables):
        yield model.ideal_of(f for variables in group for f in by_variables[variables])


def _is_smooth_in_codimension_one(model: IdealModel, f: Polynomial) -> bool:
    """Two factors of a form vanish together in codimension 2, and there its derivatives do too.

    So a form whose singular points have a higher codimension is irreducible.
    """
    count, degree = model.count + 1, max(map(sum, f))
    form = {(*m, degree - sum(m)): c for m, c in f.items()}
    derivatives = [model.ring.with_count(count).derivative(form, j) for j in range(count)]
    return model.ideal_of([form, *derivatives], count).dimension() < count - 2
