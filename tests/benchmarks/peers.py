"""Running 4ti2, Normaliz and Macaulay2 on our inputs."""

from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from sympy_monoids import export
from sympy_monoids.formats.tables import matrix_text

from .measure import Measured, program

ENDINGS = {"markov": "mar", "graver": "gra", "hilbert": "hil"}


def _vectors(path, skip):
    return [
        tuple(map(int, line.split()))
        for line in path.read_text().splitlines()[skip:]
        if line.strip()
    ]


def four_ti_two(kind, matrix, cap):
    with TemporaryDirectory() as folder:
        Path(folder, "p.mat").write_text(matrix_text(matrix, len(matrix[0])))
        run = program([f"4ti2-{kind}", "-q", "p"], folder, cap)
        return (
            run
            if run.seconds == inf
            else run._replace(result=_vectors(Path(folder, f"p.{ENDINGS[kind]}"), 1))
        )


def normaliz(matrix, options, cap, rhs=None):
    """Return the Hilbert basis, or with a right side the lattice points."""
    rows = matrix if rhs is None else [[*row, -b] for row, b in zip(matrix, rhs)]
    kind, goal = (
        ("equations", "HilbertBasis") if rhs is None else ("inhom_equations", "LatticePoints")
    )
    body = matrix_text(rows, 0).split("\n", 1)[1]
    with TemporaryDirectory() as folder:
        Path(folder, "p.in").write_text(
            f"amb_space {len(matrix[0])}\n{kind} {len(rows)}\n{body}{goal}\n"
        )
        run = program(["normaliz", "--gen", *options, "p"], folder, cap)
        output = Path(folder, "p.gen")
        return run._replace(result=_vectors(output, 2) if output.exists() else [])


def macaulay2(ideal, function, cap):
    """Time a function of the Binomials package alone, without start-up. The result is a count."""
    script = f"""needsPackage "Binomials";
{export(ideal, "macaulay2")}
answer = elapsedTiming {function} I;
print(toString answer#0 | " " | toString(if instance(answer#1, List) then #answer#1 else 1));
"""
    with TemporaryDirectory() as folder:
        Path(folder, "p.m2").write_text(script)
        run = program(["M2", "--script", "p.m2"], folder, cap)
    if run.seconds == inf:
        return run
    seconds, count = run.result.split()[-2:]
    return Measured(float(seconds), run.megabytes, int(count))
