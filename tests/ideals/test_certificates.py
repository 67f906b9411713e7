"""Certificates of true claims are accepted, and those of false ones are not."""

import json
import shutil
import subprocess
import sys
from copy import deepcopy
from io import StringIO
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import sympy
from sympy import IndexedBase, Matrix, Symbol, cos, latex, sin, sqrt
from sympy.abc import a, s, t, w, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    BudgetExceeded,
    LatticeIdeal,
    PolynomialIdeal,
    UndecidedError,
    budget,
    monomial_kernel,
    polynomial_kernel,
    read_matrix,
    read_normaliz,
    read_polynomials,
    read_system,
    toric_ideal,
    verify,
)
from sympy_monoids.cli.main import main
from tests.helpers import matrix, random_polynomials, random_sparse_map, seeded

CURVE = toric_ideal([[3, 4, 5]], [x, y, z])
NODE = polynomial_kernel({x: t**2 - 1, y: t**3 - t})
P = IndexedBase("p")


def document_of(certificate):
    with TemporaryDirectory() as folder:
        certificate.write(path := Path(folder, "proof.json"))
        return json.loads(path.read_text(encoding="utf-8"))


def is_accepted(document):
    return verify.verdict(json.dumps(document).encode())[0]


@pytest.mark.parametrize(
    "J",
    [
        CURVE,
        NODE,
        toric_ideal([[1, -1, 2]]),
        toric_ideal([[1, 0], [0, 1]]),
        toric_ideal([[0, 0]]),
        toric_ideal([[10**30, 10**30 + 1]]),
        toric_ideal([[1, 1, 1], [0, 1, 1]], moduli=[0, 2], characteristic=2),
        LatticeIdeal([[2, -2, 0], [1, 1, -2]]),
        monomial_kernel({x: 2 * t**2, y: t**3 / 3, z: 0, w: 5}),
        monomial_kernel({}),
        monomial_kernel({P[0, -1]: 1 / t, Symbol("a b"): t, t: s, Symbol("_0"): s}),
        polynomial_kernel({x: cos(t), y: sin(2 * t)}),
        polynomial_kernel({x: (1 - t**2) / (1 + t**2), y: 2 * t / (1 + t**2)}),
        polynomial_kernel({x: s, y: t + 1 / s}, [s * t * (t - 1)], 5),
        PolynomialIdeal([x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1]),
        PolynomialIdeal([x, x + 1]),
        PolynomialIdeal([0], [x]),
        BinomialIdeal([x**2 - y, x * y], characteristic=2**61 - 1),
    ],
    ids=str,
)
def test_ideals_are_certified(J):
    assert J.certificate().verify() and J.certificate("grevlex").verify()
    claim = document_of(J.certificate("grevlex"))["claim"]
    assert len(claim["generators"]) == len(J.initial_ideal("grevlex").polys)


@pytest.mark.parametrize(
    ("A", "moduli"),
    [
        ([[3, 2, 1, 0], [0, 1, 2, 3]], None),
        ([[2, 5, 4, 1, 1, 0], [3, 2, 4, 0, 0, 2], [5, 3, 2, 2, 5, 0], [0, 1, 1, 4, 3, 2]], None),
        ([[0, 2, 1, -2], [0, 1, 0, -1], [1, 1, 3, 3]], [0, 2, 4]),
        ([[4, 3, 2, 7, 12], [1, 1, 1, -1, 0]], [20, 3]),
        ([[1, 1, -1, 1], [-11, 2, 2, 1]], None),
        ([[1, 0, 1, 2], [2, 3, 1, 3]], None),
        ([[1, 2], [2, 5]], [3, 0]),
        ([[10, 11, 23, 35]], None),
        ([[31, 47, 57]], None),
        ([[1, 1, 1, 1], [0, 3, 5, 7]], None),
    ],
)
def test_the_kernels_of_the_papers_are_certified(A, moduli):
    J = toric_ideal(A, moduli=moduli)
    assert J.certificate().verify() and J.certificate("lex").verify()


@pytest.mark.slow
def test_a_grassmannian_is_certified():
    M = Matrix(2, 8, sympy.symbols("m:16"))
    minors = {P[pair]: M[:, list(pair)].det() for pair in combinations(range(8), 2)}
    assert polynomial_kernel(minors).certificate().verify()


def test_other_fields_and_sizes_are_refused(monkeypatch):
    for J in monomial_kernel({x: sqrt(2) * t, y: t}), PolynomialIdeal([a * x - 1], [x]):
        with pytest.raises(UndecidedError, match="over QQ and the prime fields"):
            J.certificate()
        assert J.cross_check().rows[-1].invariant != "certificate"
    with pytest.raises(ValueError, match="too large for the checker"):
        PolynomialIdeal([x - 10**4000]).certificate()
    with pytest.raises(BudgetExceeded), budget(0):
        CURVE.certificate().verify()
    monkeypatch.setattr(verify, "MOST_WORK", 100)
    assert CURVE.cross_check().rows[-1].status == "out of time"


def _drawn(rng):
    """Return a certificate of a random kernel or basis, with its ideal."""
    p, kind, gens = rng.choice([0, 0, 2, 7, 32003]), rng.randrange(5), (x, y, z, w)
    if kind == 0:
        A = matrix(rng, rng.randint(1, 3), 4, rng.choice([0, -2]), 4)
        J = toric_ideal(A, gens, [rng.choice([0, 0, 2, 6]) for _ in A], p)
    elif kind == 1:
        terms = (rng.choice([1, 1, -1, 3, 0]) * s**i * t**j for i, j in matrix(rng, 4, 2, -1, 3))
        J = monomial_kernel(dict(zip(gens, terms)), p)
    elif kind == 2:
        J = polynomial_kernel(random_sparse_map(rng, gens[:3], [t], 4), (), p)
    elif kind == 3:
        images = random_sparse_map(rng, gens[:3], [s, t], 1)
        images[x] /= rng.choice([1, t, s + 1])
        J = polynomial_kernel(images, [rng.choice([s**2 + t**2 - 1, s * t - t, s**2 - t**3])], p)
    else:
        J = PolynomialIdeal(random_polynomials(rng, gens[:3], rng.randint(1, 3)), gens[:3], p)
    return J, J.certificate(rng.choice([None, None, "grevlex"]))


def _tampered(document, rng):
    """Yield copies with other generators, and copies with one fault that must be refused."""
    texts = document["claim"]["generators"]

    def changed(**entries):
        return {**document, "claim": document["claim"] | entries}

    for k in rng.sample(range(len(texts)), min(2, len(texts))):
        f = read_polynomials(StringIO(texts[k]), (x, y, z, w))[0]
        lead, *rest = sympy.Add.make_args(f)
        for g in 0, f * x, f + lead, f + 1, lead**2 - sympy.Add(*rest) ** 2:
            terms = sympy.Poly(g, x, y, z, w).terms()
            words = (
                "*".join([str(c), *(f"{v}^{e}" for v, e in zip("xyzw", m) if e)]) for m, c in terms
            )
            yield changed(generators=[*texts[:k], " + ".join(words), *texts[k + 1 :]]), False
        yield changed(generators=texts[:k] + texts[k + 1 :]), False
    yield changed(field=f"GF({rng.choice([4, 15, 32003 * 7, 3215031751])})"), True
    yield changed(generate=False), True
    for path in _places(document["proof"], ("pairs", "order")):
        copy = deepcopy(document)
        part = copy["proof"]
        for key in path:
            part = part[key]
        if path[-1] == "order":
            part.insert(0, [-1] + [0] * (len(part[0]) - 1))
        elif len(part) > 1:
            part[-1].pop(rng.randrange(len(part[-1])))
        yield copy, copy != document


def _places(value, keys, path=()):
    items = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if path[-1:] == ("bases",)
        else ()
    )
    for key, part in items:
        yield from [(*path, key)] if key in keys else _places(part, keys, (*path, key))


def check_tampering(rng):
    """Return the number of false claims that were refused."""
    J, certificate = _drawn(rng)
    document, refused = document_of(certificate), 0
    assert is_accepted(document), J
    for copy, is_faulty in _tampered(document, rng):
        given = read_polynomials(StringIO(f"[{', '.join(copy['claim']['generators'])}]"), J.gens)
        is_false = is_faulty or not J.compare_with(given)
        assert not (is_false and is_accepted(copy)), copy
        refused += is_false
    return refused


def test_no_tampered_claim_is_accepted():
    assert sum(map(check_tampering, seeded(12))) > 60


def test_a_comparison_gives_cofactors():
    given = [x * z - y**2, x**3 - y * z, x**2 * y - z**2 + x * z - y**2]
    report = CURVE.compare_with(given)
    A, B = report.cofactors
    assert (Matrix([CURVE.polys]) * A).expand() == Matrix([given])
    assert (Matrix([given]) * B).expand() == Matrix([CURVE.polys])
    assert report.witness is report.reason is None and report.certificate().verify()
    assert r"x \mapsto t_{1}^{3}" in latex(report) and latex(report).endswith("$ generate $I$.")


@pytest.mark.parametrize(
    ("J", "given", "witness", "reason"),
    [
        (CURVE, [x + y], x + y, "its image is t1**4 + t1**3"),
        (CURVE, [x * z - y**2, x**3 - y * z], x**2 * y - z**2, "vanishes on the map, but"),
        (NODE, [x], x, "its image is t**2 - 1"),
        (NODE, [], x**3 + x**2 - y**2, "leaves its remainder"),
        (PolynomialIdeal([x, y]), PolynomialIdeal([x, z + y]), y + z, "remainder in grevlex is z"),
    ],
)
def test_a_comparison_gives_a_witness(J, given, witness, reason):
    report = J.compare_with(given)
    assert report.witness == witness and reason in report.reason and report.cofactors is None
    assert "do not generate" in latex(report) and "do NOT generate" in str(report.certificate())
    assert report.certificate().verify()


@pytest.mark.parametrize(
    "text",
    [
        "_[1]=y2-xz\n_[2]=x2y-z2\n_[3]=x3-yz\n",
        "ideal(y^2-x*z,x^2*y-z^2,x^3-y*z)",
        "Ideal (y^2 - x*z, x^2*y - z^2, x^3 - y*z) of Multivariate Polynomial Ring in x, y, z "
        "over Rational Field",
    ],
)
def test_a_comparison_takes_pasted_text(text):
    assert CURVE.compare_with(text).equal and CURVE.compare_with(StringIO(text)).equal


def test_readers_take_open_files(tmp_path):
    cases = [
        (read_matrix, "1 2\n3 4\n5 6\n"),
        (read_polynomials, "x^2 - y"),
        (read_normaliz, "amb_space 2 cone 2 1 0 2 3"),
        (read_system, "2 3\n4 -1 -1\n0 1 0\n"),
    ]
    for read, text in cases:
        (path := tmp_path / "input").write_text(text)
        with open(path) as file, open(path, "rb") as raw:
            assert read(path) == read(StringIO(text)) == read(file) == read(raw)


def test_a_cross_check_needs_no_variables_and_no_rational_coefficients():
    assert PolynomialIdeal([], []).cross_check().agree
    assert PolynomialIdeal([x**2 + a * y, x * y - sqrt(2)], [x, y]).cross_check().agree


def test_a_cross_check_covers_what_comes_next():
    for J in (
        CURVE,
        NODE,
        PolynomialIdeal([x**2 + y + z - 1, x * y - z]),
        PolynomialIdeal([x, x + 1]),
    ):
        report = J.cross_check()
        agreed = {run.invariant for run in report.rows if run.status == "agreed"}
        assert report.agree and agreed >= {"ideal", "lex basis", "dimension", "degree"}
        assert (report.rows[-1].invariant, report.rows[-1].status) == ("certificate", "agreed")
    asked = {
        (run.invariant, run.method) for run in CURVE.cross_check().rows if run.status == "agreed"
    }
    assert {("associated primes", "general"), ("Betti numbers", "complexes")} <= asked


@pytest.mark.parametrize("name", ["degree", "dimension", "elimination"])
def test_a_cross_check_sees_a_wrong_answer(name, monkeypatch):
    from sympy_monoids.ideals.models.ideal import IdealModel

    wrong = (
        (lambda self, kept: self.ideal_of([], len(kept)))
        if name == "elimination"
        else lambda self: 7
    )
    monkeypatch.setattr(IdealModel, name, wrong)
    report = PolynomialIdeal([x**2 + y + z - 1, x * y - z]).cross_check()
    assert not report.agree and f"DISAGREE on {name}" in str(report)


def test_the_checker_runs_alone_and_from_the_command_line(tmp_path, capsys):
    proof, theirs = tmp_path / "proof.json", tmp_path / "theirs.txt"
    images = ["x=t^3", "y=t^4", "z=t^5"]
    shutil.copy(verify.__file__, tmp_path)

    def alone(*words):
        command = [sys.executable, "-I", "-S", "verify.py", *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    theirs.write_text("x*z - y^2")
    for status, words in (
        (0, ["kernel", *images]),
        (0, ["kernel", *images, "--order", "lex"]),
        (0, ["check", "x=t+t^2", "y=t"]),
        (1, ["check", *images, "--against", str(theirs)]),
    ):
        assert main([*words, "--certificate", str(proof)]) == status
        assert main(["verify", str(proof)]) == 0 and "VERIFIED" in capsys.readouterr().out
    assert (alone("proof.json").returncode, alone("none.json").returncode) == (0, 2)
    proof.write_text(proof.read_text().replace('"generate": false', '"generate": true'))
    assert main(["verify", str(proof)]) == alone("proof.json").returncode == 1
