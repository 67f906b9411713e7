"""The same files for our commands and for 4ti2's and Normaliz's programs."""

import io
import json
import os
import re
from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import sympy
from sympy.abc import t

from sympy_monoids.cli.main import main
from sympy_monoids.core.vectors import primitive
from tests.helpers import dot
from tests.polyhedra.brute import coefficients

from .cases import Case, check, rows, unsigned
from .cones import block, blocks
from .lattices import graded_matrix
from .programs import FOUR_TI_TWO, NORMALIZ, text, vectors


def command(words, files):
    """Run our command among some files, and return them all, with what it prints under no name."""
    with (
        TemporaryDirectory() as folder,
        ExitStack() as stack,
        redirect_stdout(io.StringIO()) as shown,
    ):
        stack.callback(os.chdir, os.getcwd())
        os.chdir(folder)
        for name, content in files.items():
            Path(name).write_text(content)
        if main(words):
            raise ValueError(f"{words} fails on {files}")
        return {"": shown.getvalue(), **{p.name: p.read_text() for p in Path().iterdir()}}


def both(words, files, read):
    return Case(f"{words} on {files}", read(command(words, files)), (words, files, read))


@check(FOUR_TI_TWO)
def elementary(rng):
    name, ending, signs = rng.choice(
        [("rays", "ray", [1]), ("qsolve", "qhom", [1, 2]), ("circuits", "cir", [2])]
    )
    width, height = rng.randint(2, 6), rng.randint(1, 3)
    files = {
        "p.mat": text(rows(rng, height, width, -3, 3), width),
        "p.sign": text([rng.choices(signs, k=width)], width),
    }
    files["p.rel"] = text(
        [rng.choices([0, 3, -1, 1, 0 if name == "rays" else 2], k=height)], height
    )
    view = unsigned if name == "circuits" else sorted
    return both([name, "-q", "p"], files, lambda found: view(vectors(found[f"p.{ending}"])))


@check(FOUR_TI_TWO)
def fibres(rng):
    A = graded_matrix(rng)
    width = len(A[0])
    cost, points = rows(rng, 1, width, 0, 9), rows(rng, 3, width, 0, 4)
    files = {"p.mat": text(A, width), "p.cost": text(cost, width)}
    name = rng.choice(["minimize", "normalform", "groebner", "groebner"])
    if name == "minimize":
        files["p.zsol"] = text(points[:1], width)
        return both(
            [name, "-q", "p"],
            files,
            lambda found: dot(cost[0], map(int, found["p.min"].split()[1:])),
        )
    if name == "normalform":
        files = {**command(["groebner", "p"], files), "p.feas": text(points, width)}
        return both(
            [name, "-q", "p"],
            {k: v for k, v in files.items() if k},
            lambda found: vectors(found["p.nf"]),
        )
    files.update({"p.weights": text(A[:1], width), "p.weights.max": f"1 1\n{rng.randint(1, 20)}\n"})
    return both([name, "-q", "p"], files, lambda found: sorted(vectors(found["p.gro"])))


def normaliz_answers(out):
    """Return the lists of an output file under our keys, and the start of its series."""
    size = -1 if "dehomogenization:" in out else None
    found = {
        "hilbert_basis": blocks(
            out, "(?:lattice points in polytope \\(H|further Hilbert basis el|Hilbert basis el)"
        ),
        "module_generators": blocks(out, "(?:module generators|lattice points in polytope \\(m)"),
        "extreme_rays": block(out, "extreme rays"),
    }
    found = {key: sorted({v[:size] for v in own}) for key, own in found.items()}
    found.update(
        vertices=[primitive(v) for v in block(out, "vertices of")],
        support_hyperplanes=block(out, "support hyperplanes"),
    )
    if series := re.search(
        r"(?:Hilbert|Ehrhart) series(?: \(HSOP\))?:\n"
        r"(.*)\ndenominator.*\n(.*)\n(?:\s*shift = (-?\d+))?",
        out,
    ):
        top = sum(int(c) * t ** (e + int(series[3] or 0)) for e, c in enumerate(series[1].split()))
        found["hilbert_series"] = top / sympy.prod(
            (1 - t ** int(d)) ** int(k) for d, k in re.findall(r"(\d+): ?(\d+)", series[2])
        )
    return found


def comparable(answer, keys, generators):
    """Facets are compared by their zeros, since there is a choice in a subspace."""
    view = {key: sorted(map(tuple, answer.get(key, ()))) for key in keys if key != "hilbert_series"}
    if "support_hyperplanes" in view:
        view["support_hyperplanes"] = sorted(
            [not dot(f, v) for v in generators] for f in view["support_hyperplanes"]
        )
    if "hilbert_series" in keys:
        view["hilbert_series"] = coefficients(
            sympy.cancel(sympy.sympify(answer.get("hilbert_series", 0)) * t**40), t, 70
        )
    return view


@check(NORMALIZ)
def normaliz_files(rng):
    size = rng.randint(1, 3)

    def part(kind, extra=0, low=0, last=(1, 2, 3)):
        found = [
            [*v, *rng.choices(last, k=extra)] for v in rows(rng, rng.randint(1, 3), size, low, 3)
        ]
        return f"{kind} {len(found)}\n{text(found)}"

    sign = rng.choice(["<", "<=", ">", "="])
    relation = f"x[1] + {rng.randint(1, 3)}/2x[{size}] {sign} {rng.randint(1, 9)}/2;"
    body = rng.choice(
        [
            part("cone") + rng.choice(["", part("congruences", 1), part("inequalities", low=-2)]),
            part("cone_and_lattice"),
            part("vertices", 1) + rng.choice(["", part("cone")]),
            part("lattice", low=-1) + rng.choice(["", f"offset {text(rows(rng, 1, size, 0, 2))}"]),
            # Normaliz ignores a saturation of zeros, and errs on some congruences that always hold.
            f"saturation 1\n{text([rng.choices(range(1, 4), k=size)])}",
            part("strict_inequalities", low=-1) + "nonnegative\n",
            part("inhom_inequalities", 1, -2, (-2, 5))
            + f"inhom_congruences 1\n{text([[*rng.choices(range(1, 4), k=size + 1), 5]])}"
            + "nonnegative\n",
            f"constraints 1 symbolic {relation}\nnonnegative\n",
        ]
    )
    goals = "total_degree HilbertBasis HilbertSeries SupportHyperplanes"
    files = {"p.in": f"amb_space {size}\n{body}{goals}\n"}
    found = json.loads(command(["normaliz", "p", "--format", "json"], files)[""])
    generators = [[*v, 0] for v in found["extreme_rays"]] + found.get("vertices", [])
    keys = [
        "hilbert_basis",
        "module_generators",
        "extreme_rays",
        "vertices",
        "support_hyperplanes",
        "hilbert_series",
    ]
    if found.get("module_generators") == []:  # Of an empty set Normaliz describes nothing more.
        keys = ["module_generators"]
    question = ["normaliz", "-x=1", "p"], files, lambda written: normaliz_answers(written["p.out"])
    return Case(
        f"normaliz on {files}", found, question, lambda answer: comparable(answer, keys, generators)
    )
