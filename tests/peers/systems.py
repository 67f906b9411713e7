"""Linear systems and normalizations, beside Normaliz."""

import re

from sympy_monoids import AffineSemigroup
from tests.helpers import dot

from .cases import Case, check, ours, rows
from .programs import LATTE, NORMALIZ, SILENT, text, vectors


def random_system(rng, most=4):
    """Return the code of the relations and the unknowns, and the same for Normaliz."""
    width, relations = rng.randint(1, most), []
    lines = f"amb_space {width}\nnonnegative\n"
    for row in rows(rng, rng.randint(1, 3), width, rng.choice([0, -3]), 4):
        row[0] += not any(row)  # Normaliz 3.9 misreads a false constraint without unknowns.
        side = "Add(" + ", ".join(f"{a}*x{j + 1}" for j, a in enumerate(row)) + ")"
        b, m, kind = rng.randint(-2, 12), rng.randint(2, 4), rng.randrange(4)
        relations.append(
            [
                f"Eq({side}, {b})",
                f"{side} >= {b}",
                f"{side} <= {b}",
                f"Eq(Mod({side}, {m}), {b % m})",
            ][kind]
        )
        tail = [f"= {b}", f">= {b}", f"<= {b}", f"~ {b % m} ({m})"][kind]
        lines += f"constraints 1\n{text([row])} {tail}\n"
    unknowns = ", ".join(f"x{j + 1}" for j in range(width))
    return (
        f"[{', '.join(relations)}], [{unknowns}]",
        lines + f"inhom_inequalities 1\n{text([[0] * width + [1]])}",
    )


def ask(lines, read, *options):
    def checked(files):
        """Normaliz 3.11 drops a congruence that cannot be met; then its points prove it wrong."""
        for row, rest, modulus in re.findall(r"(.*)\n ~ (\d+) \((\d+)\)", lines):
            form = [*map(int, row.split()), -int(rest)]
            if any(dot(form, v) % int(modulus) for v in vectors(files.get("p.gen", "0 0"))):
                return SILENT
        return read(files)

    return ["normaliz", "-x=1", *options, "p"], {"p.in": lines}, checked


def _generators(found):
    every = vectors(found.get("p.gen", "0 0"))
    points, steps = ([v[:-1] for v in sorted(every) if v[-1] == level] for level in (1, 0))
    return points, steps if points else []


@check(NORMALIZ)
def naturals(rng):
    system, lines = random_system(rng)
    code = f"solve_naturals({system})"
    found = ours(code)
    question = ask(lines + "HilbertBasis\n", _generators, "--gen")
    return Case(code, (list(found.minimal), list(found.homogeneous)), question)


@check(NORMALIZ)
def optimum(rng):
    system, lines = random_system(rng)
    cost = [rng.randint(0, 9) for _ in range(int(lines.split()[1]))]
    code = f"find_solution({system}, minimize={cost})"
    found = ours(code)

    def least(files):
        return min((dot(cost, v) for v in _generators(files)[0]), default=None)

    return Case(code, found and dot(cost, found), ask(lines + "HilbertBasis\n", least, "--gen"))


@check(NORMALIZ)
def normalization(rng):
    size = rng.randint(1, 4)
    generators = rows(rng, rng.randint(1, 6), size, rng.choice([0, 0, -1]), 5)
    if not AffineSemigroup(generators).is_pointed:
        generators = [[abs(a) for a in v] for v in generators]
    code = f"AffineSemigroup({generators}).normalization().minimal_generators()"
    lines = (
        f"amb_space {size}\ncone_and_lattice {len(generators)}\n{text(generators)}HilbertBasis\n"
    )
    return Case(
        code,
        ours(code),
        ask(lines, lambda found: vectors(found.get("p.gen", "0 0")), "--gen"),
        sorted,
    )


@check(NORMALIZ)
def small_unknowns(rng):
    width = rng.randint(4, 14)
    A, high = rows(rng, rng.randint(1, 3), width, rng.choice([0, -2]), 3), rng.randint(1, 2)
    inside = [rng.randint(0, high) for _ in range(width)]
    unknowns = [f"x{j + 1}" for j in range(width)]
    relations = [f"{v} <= {high}" for v in unknowns]
    lines = f"amb_space {width}\nnonnegative\n"
    for j in range(width):
        lines += f"constraints 1\n{text([[int(k == j) for k in range(width)]])} <= {high}\n"
    for row in filter(any, A):
        side = " + ".join(f"{a}*{v}" for a, v in zip(row, unknowns))
        name, sign = rng.choice([("Eq", "="), ("Eq", "="), ("Le", "<=")])
        relations.append(f"{name}({side}, {dot(row, inside)})")
        lines += f"constraints 1\n{text([row])} {sign} {dot(row, inside)}\n"
    system = f"[{', '.join(relations)}], [{', '.join(unknowns)}]"
    code = f"[count_solutions({system}, method=m) for m in ('auto', 'graph', 'search')]"

    def read(files):
        return [int(re.search(r"(\d+) (lattice points|module generators)", files["p.out"])[1])] * 3

    return Case(code, ours(code), ask(lines + "NumberLatticePoints\nProjection\n", read))


@check(LATTE)
def integral(rng):
    size = rng.randint(2, 4)
    points = [[rng.randint(-4, 4) for _ in range(size)] for _ in range(rng.randint(1, 4))]
    points += [[5 * (i == j) for j in range(size)] for i in range(size + 1)]
    terms = [[rng.randint(1, 9), [rng.randint(0, 3) for _ in range(size)]] for _ in range(2)]
    f = " + ".join(f"{c}" + "".join(f"*x{j}**{e}" for j, e in enumerate(m, 1)) for c, m in terms)
    code = f"str(Polytope({points}).integrate({f}))"
    facets = [(row[-1], *row[:-1]) for row in ours(f"Polytope({points}).facets()")]
    files = {"p": text(facets, size + 1), "f": str(terms).replace(" ", "")}
    command = ["integrate", "--valuation=integrate", "--triangulate", "--monomials=f", "p"]

    def read(found):
        return re.search(r"Answer: (\S+)", found[""])[1]

    return Case(code, ours(code), (command, files, read))
