"""Whether an ideal of any polynomials is prime, in the cases that a Gröbner basis settles."""

from ..core.vectors import subtract, unit
from ..errors import UndecidedError
from .conversion import Terms
from .general import General
from .models import Binomials, specialised


def is_prime(model: General) -> bool:
    """Decide it over the algebraic closure, or raise ``UndecidedError``."""
    if isinstance(own := specialised(model), Binomials):
        return own.structure().prime() is not None
    # A linear generator only takes away its leading variable, which no other generator has.
    curved = [f for f in model.reduced(()) if max(map(sum, f)) > 1]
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


def _is_smooth_in_codimension_one(model: General, f: Terms) -> bool:
    """Two factors of a form vanish together in codimension 2, and there its derivatives do too.

    So a form whose singular points have a higher codimension is irreducible.
    """
    count, degree = model.count + 1, max(map(sum, f))
    form = {(*m, degree - sum(m)): c for m, c in f.items()}
    derivatives = [
        {subtract(m, unit(j, count)): m[j] * c for m, c in form.items() if m[j]}
        for j in range(count)
    ]
    return model.like([form, *derivatives], count).dimension() < count - 2
