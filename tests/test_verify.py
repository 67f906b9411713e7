"""The checker: each of its checks stands between it and a forged certificate."""

import ast
import json
import sys
from pathlib import Path

import pytest
from sympy import isprime

from sympy_monoids import verify

SOURCE = Path(verify.__file__).read_text(encoding="utf-8")
NODES = list(ast.walk(ast.parse(SOURCE)))
CHECKS = [n for n in NODES if isinstance(n, ast.Call) and getattr(n.func, "id", "") == "require"]


def document(claim, proof=None, **top):
    whole = {"field": "QQ", "variables": ["x", "y"], "generate": True} | claim
    return json.dumps(
        {"format": 1, "claim": whole, "proof": {"inside": [], "whole": []} | (proof or {})} | top
    )


def equal(first, second, derivation=(), **claim):
    """Claim that two lists give one ideal, with the same derivation both ways."""
    proof = {"inside": list(derivation), "whole": list(derivation)}
    return document({"ideal": first, "generators": second} | claim, proof)


def basis(polys, pairs, order=((1, 1),)):
    return document({"ideal": polys, "generators": polys, "order": order}, {"pairs": pairs})


def outside(member, polys, pairs):
    """Claim that a member lies outside the ideal of some polynomials, said to be a basis."""
    hints = {"basis": polys, "equations": [], "order": [[1] * 4], "pairs": pairs, "quotients": []}
    claim = {"ideal": polys, "generators": [member], "generate": False, "variables": list("xyz")}
    return document(claim, {"extra": 0, "outside": hints})


def monomial(images, generators, binomials, echelon, combinations, bases=(), **given):
    """Claim some generators for a map in t. The names are x, y, t and _0."""
    claim = {"map": {"parameters": ["t"], "orders": [0], "images": dict(zip("xy", images))} | given}
    span = {"echelon": echelon, "combinations": combinations}
    whole = {"binomials": binomials, "bases": list(bases), "derivation": []} | span
    return document(claim | {"generators": generators}, {"whole": whole, "lattice": span})


def step(polys, order=(1, 1, 1, 1)):
    return {"basis": polys, "equations": [], "order": [order], "pairs": [[]] * len(polys)}


def diagonal(generators, images=("t", "t"), **given):
    """Prove the kernel of x -> t, y -> t; which is right for the generator x - y."""
    rows, turned = [[[0, 1]], [[0, 1], [1, 1]], []], " + ".join(generators[0].split(" ", 1)[::-1])
    binomials = [turned.replace("- ", "-")]
    return monomial(
        images, generators, binomials, [[1, 0, 1, 0]], rows, [step(generators)], **given
    )


def huge_power():
    images = {"x": ["t + 1", "1"], "y": ["t", "1"]}
    given = {"parameters": ["t"], "images": images, "relations": [], "inverted": []}
    return document({"map": given, "generators": [f"x^{10**30}"]})


PAIR = ["x^2 - y", "x*y - 1"]  # Their ideal has y^2 - x.
MISSED = {"map": {"parameters": ["t"], "orders": [0], "images": {"x": "t", "y": "t"}}}
#: For each cause of refusal, a forgery that is accepted without the check that names it.
FORGERIES = {
    "format is not 1": document({"ideal": [], "generators": []}, format=2),
    "unknown key": equal([], [], note="and Fermat's last theorem"),
    "either a map or an ideal": document({"ideal": [], "generators": []} | MISSED),
    "not QQ or a prime field": equal([], [], field="GF(3215031751)"),
    "not a word": equal(["x+y"], ["x+y"], variables=["x", "y", "x+y"]),
    "names repeat": equal([], [], variables=["x", "x"]),
    "key occurs twice": equal(["x"], ["x"]).replace(
        '"generators"', '"generators": ["y"], "generators"'
    ),
    "wrong length or items": equal(["x"], ["x"], generate="no"),
    "out of range": equal(["x", "y"], ["x", "y"], [[[-1, "1"]]]),
    "out of place": equal(["_0"], ["_0"]),
    "no integer": equal(["x^1_0"], ["x^10"]),
    "is negative": document(
        {"ideal": ["x"], "generators": ["1"]}, {"inside": [[[0, "x^-1"]]], "whole": [[[0, "x"]]]}
    ),
    "monomial occurs twice": equal(["x - x"], ["-x"]),
    "not derived": equal(["x"], ["y"]),
    "no term order": basis(["y - x"], [[]], [[-1, 1]]),
    "not monic": basis(["2*x"], [[]]),
    "left out": outside("y^2 - x", PAIR, [[], []]),
    "not coprime": outside("y^2 - x", PAIR, [[], [None]]),
    "spared by a spared one": outside("y^2 - x", PAIR, [[], [0]]),
    "chain criterion": outside("y^2 - x", [PAIR[0], "z", PAIR[1]], [[], [None], [1, None]]),
    "not below its pair": outside("y^2 - x", PAIR, [[], [[[0, "y"], [1, "-x"]]]]),
    "not its combination": outside("y^2 - x", PAIR, [[], [[]]]),
    "not reduced": basis(["x - y", "y"], [[], [None]]),
    "0 or reducible": outside("x*y", ["x"], [[]]),
    "do not match": diagonal(["x - y"]).replace('"y": "t"', '"y": "t", "z": "t"'),
    "no monomial": diagonal(["x - y"], images=["t + 1", "t + 1"]),
    "does not vanish": diagonal(["x - 2*y"]),
    "polynomial vanishes": document(
        MISSED | {"generators": ["x - y"], "generate": False}, {"extra": 0, "outside": None}
    ),
    "do not span": diagonal(["x^2 - y^2"]),
    "echelon form": monomial(
        ["t", "t"], [], [], [[1, 0, 1, 0], [0, 1, 1, 0]], [[[0, 1]], [[1, 1]], []], [step([])]
    ),
    "image is not monic": monomial(
        ["2*t", "0"], ["y"], [], [[1, 0, 1, 0]], [[[0, 1]], []], [step(["y"])], lattice=[]
    ),
    "not be saturated": diagonal(["x^2*y - x*y^2"]),
}
#: Without its check, each of these is still refused, but for another cause.
SECOND_LINE = ("no monomial",)
LIMITS = {
    "work limit": ("MOST_WORK", 50),
    "memory limit": ("MOST_EXPONENTS", 5),
    "larger than": ("MOST_BYTES", 100),
    "digits": ("MOST_DIGITS", 0),
}


def verdict(text):
    return verify.verdict(text.encode())


def line_of(cause):
    """Return the line of the one check with a cause."""
    lines = [n.lineno for n in CHECKS if cause in ast.unparse(n.args[1])]
    return lines if not cause else min(lines)


def without_check(line, monkeypatch):
    require = verify.require
    monkeypatch.setattr(
        verify, "require", lambda *given: sys._getframe(1).f_lineno == line or require(*given)
    )


def test_the_forgeries_start_from_proofs():
    assert verdict(diagonal(["x - y"]))[0] and verdict(diagonal(["x - y"], lattice=[[-1, 1]]))[0]
    assert verdict(outside("y", ["x"], [[]]))[0] and verdict(basis(["x", "y"], [[], [None]]))[0]


@pytest.mark.parametrize("cause", FORGERIES)
def test_each_check_stops_a_forgery(cause, monkeypatch):
    is_proof, text = verdict(FORGERIES[cause])
    assert not is_proof and cause in text.splitlines()[-1]
    without_check(line_of(cause), monkeypatch)
    is_proof, other = verdict(FORGERIES[cause])
    assert other != text and is_proof == (cause not in SECOND_LINE), other


@pytest.mark.parametrize("cause", LIMITS)
def test_each_limit_holds(cause, monkeypatch):
    monkeypatch.setattr(verify, *LIMITS[cause])
    assert cause in verdict(diagonal(["x - y"]))[1]
    without_check(line_of(cause), monkeypatch)
    assert verdict(diagonal(["x - y"]))[0]


def test_every_check_is_tested():
    assert set(map(line_of, [*FORGERIES, *LIMITS])) == set(line_of(""))


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"\xff\xfe\x00",
        b"null",
        b"[" * 10**5,
        b'{"claim":' * 10**5,
        b"9" * 10**6,
        diagonal(["x - y"]).encode()[:-20],
        diagonal([f"x^{10**3000} - y^{10**3000}"], images=["3*t", "3*t"]).encode(),
        huge_power().encode(),
        equal(["__import__('os')"], ["\x1b[2J"]).encode(),
    ],
    ids=range(10),
)
def test_damaged_files_are_refused_in_words(data):
    is_proof, text = verify.verdict(data)
    assert not is_proof and text.splitlines()[-1].startswith("REFUSED: ")
    assert all(line.isprintable() for line in text.splitlines())


def test_any_part_may_be_of_the_wrong_kind():
    def variants(value):
        yield from (None, True, 1.5, "", [[]], {})
        keys = (
            value
            if isinstance(value, dict)
            else range(len(value))
            if isinstance(value, list)
            else ()
        )
        for key in keys:
            for other in variants(value[key]):
                copy = value.copy()
                copy[key] = other
                yield copy

    for copy in variants(json.loads(diagonal(["x - y"]))):
        is_proof, text = verdict(json.dumps(copy))
        assert is_proof == ("VERIFIED" in text) and (not is_proof or "x - y" in text)


def test_primes():
    strong = [2047, 3215031751, 3825123056546413051, 318665857834031151167461]
    assert all(verify.is_prime(n) == isprime(n) for n in [*range(2000), *strong, 2**61 - 1])


def test_the_checker_is_short_and_stands_alone():
    modules = [n.module or "" for n in NODES if isinstance(n, ast.ImportFrom) and not n.level]
    modules += [alias.name for n in NODES if isinstance(n, ast.Import) for alias in n.names]
    assert {name.partition(".")[0] for name in modules} <= sys.stdlib_module_names
    assert not any(isinstance(n, ast.ImportFrom) and n.level for n in NODES)
    assert not {"eval", "exec", "__import__"} & {getattr(n, "id", "") for n in NODES}
    assert len(SOURCE.splitlines()) <= 500
