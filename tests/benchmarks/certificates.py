"""The size of certificates, and the time to write and to check them."""

from pathlib import Path
from tempfile import TemporaryDirectory

from sympy_monoids import PolynomialIdeal, polynomial_kernel, toric_ideal

from . import families
from .measure import figure, table, timed

CAP = 300


def _claims():
    yield (
        "Di Biase and Urbanke's 4×6 matrix",
        toric_ideal(families.stored("markov", "dbu-4x6")),
        None,
    )
    yield "Grassmannian (2, 8)", polynomial_kernel(families.stored_map("grassmannian-2-8")), None
    yield "3×3×3 tables", toric_ideal(families.table(3, 3, 3)), None
    yield "3×3×4 tables", toric_ideal(families.table(3, 3, 4)), None
    yield "cyclic-6, grevlex", PolynomialIdeal(*families.stored_system("cyclic-6")), "grevlex"


def certificates(rng, chart):
    """Certificates"""

    def rows():
        for name, ideal, order in _claims():
            made = timed(ideal.certificate, order, cap=CAP)
            checked = timed(made.result.verify, cap=CAP)
            assert checked.result, name
            with TemporaryDirectory() as folder:
                made.result.write(path := Path(folder, "proof.json"))
                size = path.stat().st_size / 10**6
            yield [name, *map(figure, (size, made.seconds, checked.seconds))]

    return table(["claim", "MB", "writing, s", "checking, s"], rows())
