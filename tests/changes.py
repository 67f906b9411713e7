"""Changes of an input that must not change what is said about it. They need no other program."""

import csv
import io
import warnings
from functools import singledispatch
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy
import pandas
from scipy import sparse
from scipy.io import mmwrite
from sympy import (
    CRootOf,
    I,
    IndexedBase,
    Matrix,
    MatrixBase,
    Rational,
    Symbol,
    cbrt,
    cos,
    exp,
    expand,
    eye,
    log,
    pi,
    sin,
    sqrt,
)

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    Cone,
    Lattice,
    PolynomialIdeal,
    Polytope,
    exact_test,
    read_matrix,
)

a, z = Symbol("a"), Symbol("z")
OMEGA, ROOT = exp(2 * pi * I / 3), CRootOf(z**3 - z - 1, 0)
#: For each kind of field: some numbers, and a 1 in disguise.
FIELDS = {
    "rationals": ([Rational(-7, 3), Rational(10**20 + 39), Rational(1, 6)], Rational(1)),
    "radicals": ([sqrt(2), sqrt(6), cbrt(2), 1 + sqrt(3)], sqrt(3 + 2 * sqrt(2)) - sqrt(2)),
    "roots of unity": ([I, OMEGA, exp(2 * pi * I / 5), sqrt(3)], -OMEGA - OMEGA**2),
    "roots of polynomials": ([ROOT, ROOT + 1], ROOT**3 - ROOT),
    "parameters": ([a, a + 1, sqrt(a), OMEGA * a], (a + OMEGA) * (a + OMEGA**2) - a**2 + a),
    "pi": ([pi, sqrt(pi), pi - 1], (sqrt(pi) + 1) * (1 - sqrt(pi)) + pi),
    "logarithms": ([log(2), log(3), log(6)], log(6) - log(2) - log(3) + 1),
    "angles": ([cos(a), sin(a), sin(2 * a)], cos(a) ** 2 + sin(a) ** 2),
    "powers": ([2**a, 4**a, exp(a), 6**a], 6**a / (2**a * 3**a)),
}
LABELS = ["plain", "#1", "5%", "a b", "18-25", "<5", "x//y", "é", "a,b"]


def disagreements(value, rng):
    """Yield for each change of a value ``None``, or a report if the answers differ."""
    for what, before, after in changes(value, rng):
        yield None if before == after else f"{value}\n  {what}\n  {before}\n  becomes {after}"


@singledispatch
def changes(value, rng):
    """Yield what was changed, with an answer before and after."""
    return iter(())


def unimodular(size, rng):
    """Return an integer matrix of determinant 1 or -1 whose entries have some 20 digits."""
    U = eye(size)[rng.sample(range(size), size), :]
    while size > 1 and max(map(abs, U)) < 10**19:
        i, j = rng.sample(range(size), 2)
        U[i, :] += rng.randint(-(10**4), 10**4) * U[j, :]
    return U


def mapped(vectors, U):
    return sorted(tuple(U * Matrix(v)) for v in vectors)


def _about_ideal(J, members):
    found = [J.dimension(), J.degree(), [f in J for f in members]]
    if isinstance(J, BinomialIdeal):
        found += [J.is_prime, J.is_radical, J.is_cellular, J.radical().degree()]
    return found


@changes.register(BinomialIdeal)
@changes.register(PolynomialIdeal)
def _(J, rng):
    kind = BinomialIdeal if isinstance(J, BinomialIdeal) else PolynomialIdeal
    gens, polys, p = J.gens, J.polys, J.characteristic
    member = expand(sum(rng.choice(gens) * f for f in polys))
    members = [member, member + rng.choice(gens)]
    before = _about_ideal(kind(polys, gens, p), members)

    names = [IndexedBase("p")[10], *map(Symbol, ["chi", "I", "x 1", "E", "λ"])]
    names += [Symbol(f"v{k}") for k in range(len(gens))]
    renamed = dict(zip(gens, rng.sample(names, len(gens))))
    shuffled = [f.subs(renamed) for f in rng.sample(polys, len(polys))]
    other = kind(shuffled, rng.sample(list(renamed.values()), len(gens)), p)
    yield other, before, _about_ideal(other, [f.subs(renamed) for f in members])
    if p or a in J.free_symbols:
        return

    # The members are scaled by the same numbers, but those are written differently.
    numbers, one = FIELDS[rng.choice(list(FIELDS))]
    scaled = {x: rng.choice(numbers) * x for x in rng.sample(gens, min(len(gens), 2))}
    moved = [f.subs(scaled, simultaneous=True) * rng.choice([1, one]) for f in polys]
    disguised = {x: one * image for x, image in scaled.items()}
    others = [f.subs(disguised, simultaneous=True) for f in members]
    for made in dict.fromkeys([kind, PolynomialIdeal]):
        after = _about_ideal(other := made(moved, gens), others)
        yield other, before[: len(after)], after

    shift = {(x := rng.choice(gens)): x + rng.choice(numbers)}
    other = PolynomialIdeal([f.subs(shift) for f in polys], gens)
    yield other, before[:3], _about_ideal(other, [f.subs(shift) for f in members])


@changes.register
def _(cone: Cone, rng):
    vectors = [*cone.rays(), *cone.lineality(), *(-Matrix(v) for v in cone.lineality())]
    if not vectors:
        return
    U = unimodular(len(vectors[0]), rng)
    other = Cone(mapped(vectors, U))
    yield other, (cone.dimension(), cone.f_vector()), (other.dimension(), other.f_vector())
    if cone.is_pointed:
        yield other, mapped(cone.hilbert_basis(), U), list(other.hilbert_basis())


@changes.register
def _(polytope: Polytope, rng):
    if not (vertices := polytope.vertices()):
        return
    U = unimodular(size := len(vertices[0]), rng)
    shift = Matrix([rng.randint(-(10**20), 10**20) for _ in range(size)])
    for matrix in eye(size), U:
        other = Polytope([tuple(Matrix(v) + shift) for v in mapped(vertices, matrix)])
        facts = [(P.f_vector(), P.count(), P.normalized_volume()) for P in (polytope, other)]
        yield other, *facts


@changes.register
def _(S: AffineSemigroup, rng):
    generators = [v if isinstance(v, tuple) else (v,) for v in S.generators]
    U = unimodular(len(generators[0]), rng)
    other = AffineSemigroup(rng.sample(mapped(generators, U), len(generators)))
    facts = [
        (T.is_pointed, T.is_normal, T.is_pointed and len(T.minimal_generators()))
        for T in (AffineSemigroup(generators), other)
    ]
    yield other, *facts


@changes.register
def _(lattice: Lattice, rng):
    if not (basis := lattice.basis()):
        return
    width = lattice.ambient_dimension
    order = rng.sample(range(width), width)
    other = Lattice((unimodular(len(basis), rng) * Matrix(basis))[:, order])

    def unsigned(vectors):
        return sorted(max(tuple(v), tuple(-entry for entry in v)) for v in vectors)

    before = unsigned([v[j] for j in order] for v in lattice.circuits())
    yield other, (lattice.torsion(), before), (other.torsion(), unsigned(other.circuits()))
    if lattice.positive_grading():
        yield other, len(lattice.markov_basis()), len(other.markov_basis())


def read_back(content, **options):
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        path = Path(folder, "table.csv")
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_matrix(path, **options).tolist()


def _files(frame, rng):
    """Yield what pandas, SciPy and NumPy write, with the options that a reader of it needs."""
    array = frame.to_numpy()
    separator = rng.choice(",;\t")
    yield frame.to_csv(sep=separator, quoting=csv.QUOTE_NONNUMERIC), {}
    yield frame.astype(float).to_csv(sep=separator), {"header": True, "row_labels": True}
    yield frame.to_csv(index=False, header=False), {}
    yield pandas.DataFrame(array).to_csv(), {}
    mmwrite(buffer := io.BytesIO(), rng.choice([array, array * 1.0, sparse.coo_array(array * 1.0)]))
    yield buffer.getvalue(), {}
    numpy.savetxt(buffer := io.BytesIO(), array, delimiter=rng.choice(" ,"), header="counts")
    yield buffer.getvalue(), {}


@changes.register
def _(table: MatrixBase, rng):
    rows = [list(map(int, row)) for row in table.tolist()]
    index, columns = ([f"{rng.choice(LABELS)}{'z' * k}" for k in range(n)] for n in table.shape)
    frame = pandas.DataFrame(rows, pandas.Index(index, name="item"), columns)
    for content, options in _files(frame, rng):
        yield repr(content), rows, read_back(content, **options)
    if min(table) >= 0 and sum(table) <= 25 and len(table) <= 12:
        statistic = rng.choice(["pearson", "likelihood-ratio", "probability"])
        before = exact_test(rows, statistic=statistic).pvalue
        shuffled = frame.iloc[rng.sample(range(table.rows), table.rows)]
        for other in shuffled, frame.T, frame.stack():
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # A row may be the sum of the others by chance.
                yield other, before, exact_test(other, statistic=statistic).pvalue


def random_table(rng):
    entries = rng.choice([range(4), range(-9, 10), [0, 1500, 10**5, 15 * 10**6, 1234567, -20]])
    height, width = rng.randint(1, 4), rng.randint(1, 4)
    return Matrix(height, width, rng.choices(entries, k=height * width))
