"""Bases of lattices, beside 4ti2."""

from sympy_monoids import Lattice
from tests.helpers import dot

from .cases import Case, check, ours, rows, unsigned
from .programs import FOUR_TI_TWO, text, vectors


def ask(command, ending, files, *options):
    written = {f"p.{name}": content for name, content in files.items()}
    return [command, "-q", *options, "p"], written, lambda found: vectors(found[f"p.{ending}"])


def _lattice(rng):
    """Return the code for a lattice, and its project."""
    width = rng.randint(1, 6)
    A = rows(rng, rng.randint(1, min(width, 3)), width, rng.choice([0, -3]), 4)
    if rng.random() < 0.25 and (basis := Lattice(A).basis()):
        return f"Lattice({A})", {"lat": text(basis, width)}
    return f"Lattice.kernel({A})", {"mat": text(A, width)}


def graded_matrix(rng):
    """Draw a matrix with a positive first row: narrow and dense, or wide with entries 0 and 1."""
    if rng.random() < 0.3:
        width = rng.randint(6, 14)
        return [[1] * width, *rows(rng, rng.randint(3, 7), width, 0, 1)]
    width = rng.randint(1, 7)
    return [[rng.randint(1, 9) for _ in range(width)], *rows(rng, rng.randint(1, 2), width, -2, 5)]


def degrees(A, moves):
    return sorted([dot(row, [max(a, 0) for a in v]) for row in A] for v in moves)


@check(FOUR_TI_TWO)
def markov(rng):
    A = graded_matrix(rng)
    code = f"Lattice.kernel({A}).markov_basis()"
    question = ask("markov", "mar", {"mat": text(A, len(A[0]))})
    return Case(code, ours(code), question, lambda moves: degrees(A, moves))


@check(FOUR_TI_TWO)
def groebner(rng):
    A = graded_matrix(rng)
    width = len(A[0])
    order = [
        [rng.randint(0, 5) for _ in range(width)],
        *([int(i == j) for j in range(width)] for i in range(width)),
    ]
    code = f"Lattice.kernel({A}).groebner_basis({order})"
    files = {"mat": text(A, width), "cost": text(order, width)}
    return Case(code, ours(code), ask("groebner", "gro", files), sorted)


@check(FOUR_TI_TWO)
def graver(rng):
    lattice, files = _lattice(rng)
    code = f"{lattice}.graver_basis()"
    return Case(code, ours(code), ask("graver", "gra", files), unsigned)


@check(FOUR_TI_TWO)
def hilbert(rng):
    lattice, files = _lattice(rng)
    code = f"{lattice}.hilbert_basis()"
    return Case(code, ours(code), ask("hilbert", "hil", files), sorted)


@check(FOUR_TI_TWO)
def circuits(rng):
    width = rng.randint(1, 10)
    A = rows(rng, rng.randint(1, 7), width, rng.choice([0, -3]), rng.choice([1, 4, 999, 10**20]))
    code = f"Lattice.kernel({A}).circuits()"
    return Case(
        code, ours(code), ask("circuits", "cir", {"mat": text(A, width)}, "-parb"), unsigned
    )


@check(FOUR_TI_TWO)
def truncated(rng):
    A, most = graded_matrix(rng), rng.randint(0, 15)
    code = f"Lattice.kernel({A}).markov_basis(max_degree={most}, grading={A[0]})"
    question = ask("markov", "mar", {"mat": text(A, len(A[0]))})
    return Case(
        code,
        ours(code),
        (
            *question[:2],
            lambda found: [v for v in question[2](found) if degrees(A, [v])[0][0] <= most],
        ),
        lambda moves: degrees(A, moves),
    )


@check(FOUR_TI_TWO)
def symmetric(rng):
    A = rows(rng, rng.randint(1, 3), rng.randint(2, 6), 0, 1)
    code = f"Lattice.kernel({A}).graver_basis(up_to_symmetry=True)"
    group = ours(f"Lattice.kernel({A}).symmetries()").elements
    orbits = [set(unsigned(p(v) for p in group)) for v in ours(code)]
    return Case(
        code,
        [v for orbit in orbits for v in orbit],
        ask("graver", "gra", {"mat": text(A, len(A[0]))}),
        unsigned,
    )
