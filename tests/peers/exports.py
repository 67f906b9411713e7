"""Each kind of exported script, run in its system."""

import re

from .algebra import CHARACTERISTICS
from .cases import Case, check, ours, plain, rows
from .cones import block
from .ideals import random_ideal
from .programs import GAP, LATTE, MACAULAY2, NORMALIZ, SAGE, SINGULAR
from .semigroups import random_generators
from .systems import ask


def any_ideal(rng):
    J = random_ideal(rng, options=f", {rng.choice(CHARACTERISTICS)}")
    ring = f"SemigroupRing(NumericalSemigroup(3, 4, 5), {rng.choice(['QQ', 'GF(3)'])})"
    return rng.choice(
        [
            J,
            f"{J} * (x1**2 + x1 + 1)",
            "BinomialIdeal([x1**2 - sqrt(2)*x2, x2**2 - I*x1])",
            f"{ring}.ideal([t**3 - t**{rng.randint(3, 9)}])",
        ]
    )


def any_polyhedron(rng, kinds=("Cone", "Polytope")):
    size = rng.randint(1, 3)
    kind, first, second = (
        rng.choice(kinds),
        *(rows(rng, rng.randint(1, 6), size, -1, 4) for _ in range(2)),
    )
    return rng.choice(
        [
            f"{kind}({first})",
            f"{kind}(Matrix({first}).T / 2)",
            f"({kind}({first}) & {kind}({second}))",
        ]
    )


def exported(code, system, question, answer):
    return Case(
        f"export({code}, {system!r})",
        plain(answer(ours(code))),
        ours(f"export({code}, {system!r})") + question,
    )


@check(SINGULAR)
def singular_scripts(rng):
    case = exported(any_ideal(rng), "singular", "dim(std(I))", lambda J: [J.dimension()])
    return case._replace(question="if (defined(R)) { kill R; }\n" + case.question)


@check(MACAULAY2)
def macaulay2_scripts(rng):
    if rng.random() < 0.5:
        return exported(any_ideal(rng), "macaulay2", "dim I", lambda J: J.dimension())
    return exported(any_polyhedron(rng), "macaulay2", "dim P", lambda P: P.dimension())


@check(SAGE)
def sage_scripts(rng):
    if rng.random() < 0.5:
        return exported(any_ideal(rng), "sage", "I.dimension()", lambda J: J.dimension())
    return exported(
        any_polyhedron(rng),
        "sage",
        "[P.dimension(), P.n_inequalities()]",
        lambda P: [P.dimension(), len(P.facets())],
    )


@check(GAP)
def gap_scripts(rng):
    code = f"NumericalSemigroup({random_generators(rng)}).ideal({rows(rng, 1, 3, -5, 20)[0]})"
    return exported(code, "gap", "SmallElements(I)", lambda J: J.small_elements())


@check(NORMALIZ)
def normaliz_scripts(rng):
    code = any_polyhedron(rng)
    P = ours(code)
    title, expected = (
        ("vertices of", P.vertices()) if "Polytope" in code else ("extreme rays", P.rays())
    )
    return Case(
        code,
        len(expected),
        ask(
            ours(f"export({code}, 'normaliz')") + "ExtremeRays\n",
            lambda files: len(block(files["p.out"], title)),
        ),
    )


@check(LATTE)
def latte_scripts(rng):
    code = any_polyhedron(rng, ["Polytope"])
    files = {"p": ours(f"export({code}, 'latte')")}
    return Case(
        code,
        ours(code).count(),
        (["count", "p"], files, lambda found: int(re.sub(r"\s", "", found["numOfLatticePoints"]))),
    )
