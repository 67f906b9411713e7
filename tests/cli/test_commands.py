import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from sympy_monoids import read_matrix
from sympy_monoids.cli import workers
from sympy_monoids.cli.locks import appending_alone
from sympy_monoids.lattices import methods

CURVE = ("x=t^3", "y=t^4", "z=t^5")


def rows(ending):
    return sorted(map(tuple, read_matrix(f"p.{ending}").tolist()))


def test_kernel_of_a_map_a_file_and_standard_input(run, monkeypatch):
    expected = (0, "x**3 - y*z\nx*z - y**2\nx**2*y - z**2\n", "")
    assert (
        run("kernel", *CURVE)
        == run("kernel", "p.mat", "--gens", "x,y,z", mat="1 3\n3 4 5")
        == expected
    )
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"3,4,5")))
    assert run("kernel", "-", "--gens", "x,y,z") == expected
    assert run("kernel", "x = 2 * t^-1, y = t", "--order", "lex")[1] == "x*y - 2\n"
    assert "x^{3} - y z" in run("kernel", *CURVE, "--format", "latex")[1]
    assert json.loads(run("kernel", *CURVE, "--check", "--format", "json")[1])["agree"] is True


def test_check_exits_with_1_on_a_difference(run, monkeypatch):
    assert (
        run("check", *CURVE)[0] == run("check", *CURVE, "p.txt", txt="y2-xz,x3-yz,x2y-z2")[0] == 0
    )
    status, out, _ = run("check", *CURVE, "--against", "p.txt", txt="y2-xz,x3-yz")
    assert (status, "missing (not generated): x**2*y - z**2" in out) == (1, True)
    assert run("check", *CURVE, "--seconds", "0")[0] == 2
    monkeypatch.setitem(methods.METHODS, "saturation", lambda *_: [])
    assert run("check", *CURVE)[0] == 1


def test_the_commands_that_stand_in_for_4ti2(run):
    assert run("markov", "-q", "-p", "64", "p", mat="1 3\n1 2 3") == (0, "", "")
    assert rows("mar") == [(2, -1, 0), (3, 0, -1)]
    run("groebner", "-parb", "p.mat", cost="1 3\n1 1 1")
    assert rows("gro") == [(-1, 2, -1), (1, 1, -1), (2, -1, 0)]
    run("circuits", "p")
    assert rows("cir") == [(0, 3, -2), (2, -1, 0), (3, 0, -1)]
    run("graver", "p", lb="1 3\n-1 * *", ub="1 3\n1 * *")
    assert rows("gra") == [(0, 3, -2), (1, -2, 1), (1, 1, -1)]
    os.remove("p.lb")
    run("hilbert", "p", sign="1 3\n1 1 -1", ub="1 3\n2 * *")
    assert rows("hil") == [(0, 3, -2), (1, 1, -1)]
    run("zsolve", "p", sign="1 3\n1 1 1", rhs="1 1\n4", zfree="1 3\n9 9 9")
    assert (rows("zinhom"), rows("zhom"), rows("zfree")) == (
        [(0, 2, 0), (1, 0, 1), (2, 1, 0)],
        [],
        [],
    )
    os.remove("p.ub")
    run("zsolve", "p", mat="1 2\n1 -1", sign="1 2\n2 2", rhs="1 1\n1")
    assert (rows("zinhom"), rows("zhom")) == ([(0, -1), (1, 0)], [(-1, -1), (1, 1)])


def test_lattices_and_free_variables(run):
    assert run("hilbert", "p", "--format", "text", lat="1 2\n-2 -4")[1] == "1 2\n2 4\n"
    assert json.loads(
        run("markov", "p", "--format", "json", lat="2 2\n1 1\n0 3", sign="1 2\n1 0")[1]
    ) == {"mar": [[1, 1], [0, 3]]}


@pytest.mark.parametrize(
    ("words", "files", "message"),
    [
        (
            ["markov", "p"],
            {"mat": "1 2\n1 2", "weights": "1 2\n1 1"},
            "p.weights.max: No such file",
        ),
        (
            ["graver", "p"],
            {"mat": "1 2\n1 2", "rel": "1 1\n<"},
            "p.rel: this command supports only",
        ),
        (["hilbert", "p"], {"mat": "1 2\n1 2", "sign": "1 2\n1 2"}, "p.sign:2: the sign 2"),
        (["groebner", "p"], {"mat": "1 2\n1 -1", "cost": "1 2\n-1 0"}, "never end"),
        (["markov", "p"], {"mat": "1 2\n1 x"}, "p.mat:2: expected an integer"),
        (["markov", "p"], {}, "p.mat: No such file"),
        (["graver", "p", "--timeout", "0.1"], {"mat": str(list(range(1, 40)))}, "timed out"),
        (["kernel", "x=t+1", "y=t", "--betti"], {}, "no positive grading"),
        (["kernel", "x=t", "x=t"], {}, "two images"),
        (["kernel", "x=t", "--timeout", "soon"], {}, "number of seconds"),
        (["semigroup", "4", "6", "--invariants", "frobenius_number"], {}, "only for numerical"),
        (["semigroup", "3", "5", "--invariants", "colour"], {}, "unknown invariant"),
        (["markov", "p", "--maximal=no"], {}, "--maximal=no"),
    ],
)
def test_errors_are_one_line_with_status_2(run, words, files, message):
    status, out, err = run(*words, **files)
    assert (status, out, err.count("\n"), message in err) == (2, "", 1, True), err


def test_a_full_disk_leaves_the_old_files_whole(run, monkeypatch):
    calls = []

    def fail_at_the_second(handle):
        calls.append(handle)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail_at_the_second)
    status, _, err = run("zsolve", "p", mat="1 2\n1 1", zinhom="old", zhom="old")
    assert (status, err) == (2, "sympy-monoids: p.zhom: No space left on device\n")
    assert {p.name: p.read_text() for p in Path().iterdir()} == {
        "p.mat": "1 2\n1 1",
        "p.zinhom": "old",
        "p.zhom": "old",
    }


@pytest.mark.parametrize(
    "words", [["1,0", "1,3", "1,1"], ["[(1, 0), (1, 3), (1, 1)]"], ["1 0; 1 3; 1 1"], ["p.mat"]]
)
def test_semigroup_takes_vectors_in_several_spellings(run, words):
    out = run(
        "semigroup", *words, "--invariants", "betti_elements,is_normal", mat="2 3\n1 1 1\n0 3 1"
    )[1]
    assert out == "betti_elements: ((3, 3),)\nis_normal: False\n"


BATCH = "3 5 7\n# a comment\n\n4, 6\nx\n6,9,20\n"
OPTIONS = ("semigroup", "--batch", "p.txt", "--invariants", "frobenius_number,elasticity")


def check_batch(text):
    records = list(map(json.loads, text.splitlines()))
    assert [(r["line"], r["status"], r.get("frobenius_number")) for r in records] == [
        (1, "ok", 4),
        (4, "error", None),
        (5, "error", None),
        (6, "ok", 43),
    ]
    assert records[0]["elasticity"] == "7/3"


@pytest.mark.slow
def test_a_batch_streams_resumes_and_protects_other_files(run):
    check_batch(whole := run(*OPTIONS, "--jobs", "2", txt=BATCH)[1])
    kept = whole.split("\n")[0].replace('"ok"', '"ok", "mark": 1') + "\n"
    assert run(*OPTIONS, "--output", "p.out", out=kept + '{"format": 1, "li')[0] == 0
    check_batch(resumed := Path("p.out").read_text())
    assert resumed.startswith(kept)
    assert run(*OPTIONS[:3], "--output", "p.out")[0] == run(*OPTIONS, "--output", "p.txt")[0] == 2
    assert (Path("p.out").read_text(), Path("p.txt").read_text()) == (resumed, BATCH)


@pytest.mark.slow
def test_each_line_of_a_batch_has_its_own_budget(run):
    lines = " ".join(map(str, range(40, 80))) + "\n2 3"
    out = run(*OPTIONS[:4], "primitive_relations", "--timeout", "1", txt=lines)[1]
    assert [json.loads(line)["status"] for line in out.splitlines()] == ["timeout", "ok"]


def die_on_two(text):
    return os._exit(1) if text == "2" else {"status": "ok"}


@pytest.mark.slow
def test_a_dying_worker_costs_one_line():
    results = workers.results("123", die_on_two, 1, None)
    assert [result["status"] for _, result in results] == ["ok", "error", "ok"]


@pytest.mark.slow
def test_a_batch_runs_on_a_local_dask_cluster(run):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        check_batch(run(*OPTIONS, "--scheduler", cluster.scheduler_address, txt=BATCH)[1])


def test_the_module_runs_as_a_command():
    out = subprocess.run(
        [sys.executable, "-m", "sympy_monoids", "--version"], capture_output=True, text=True
    ).stdout
    assert "engines: sympy, python" in out


@pytest.mark.slow
def test_an_output_in_use_is_refused(run):
    with appending_alone("p.out"):
        status, _, error = run(*OPTIONS, "--output", "p.out", txt=BATCH)
    assert (status, "in use" in error, Path("p.out").read_text()) == (2, True, "")
    assert run(*OPTIONS, "--output", "p.out")[0] == 0


@pytest.mark.slow
def test_a_lost_scheduler_is_one_line_and_keeps_what_is_done(tmp_path):
    distributed = pytest.importorskip("distributed")
    slow = " ".join(map(str, range(40, 80)))
    (tmp_path / "p.txt").write_text(f"2 3\n{slow}\n3 4\n")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        words = [*OPTIONS[:4], "primitive_relations", "--scheduler", cluster.scheduler_address]
        batch = subprocess.Popen(
            [sys.executable, "-m", "sympy_monoids", *words],
            cwd=tmp_path,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        assert json.loads(batch.stdout.readline())["status"] == "ok"
    out, error = batch.communicate(timeout=120)
    assert (batch.returncode, out, error.count("\n")) == (2, "", 1), error
    assert "Dask scheduler" in error


def test_a_bound_on_the_wrong_side_of_zero_is_none(run):
    run("graver", "p", mat="1 3\n1 2 3", lb="1 3\n-1 1 5", ub="1 3\n1 -1 -7")
    assert rows("gra") == [(0, 3, -2), (1, -2, 1), (1, 1, -1)]


def test_the_kernel_prints_its_betti_table(run):
    assert run("kernel", *CURVE, "--betti")[1].split("\n\n")[1].splitlines()[1] == "total: 1 3 2"
    found = json.loads(
        run("kernel", "x=t", "y=3*t", "--betti", "--characteristic", "2", "--format", "json")[1]
    )
    assert (found["polynomials"], found["betti_numbers"]) == (["x - y"], [[0, 0, 1], [1, 1, 1]])


@pytest.mark.slow
def test_a_genus_feeds_a_batch_and_a_count_resumes(run):
    lines = run("semigroup", "--genus", "3", "--invariants", "genus,type")[1].splitlines()
    assert sorted((r["genus"], r["type"]) for r in map(json.loads, lines)) == [
        (3, 1),
        (3, 1),
        (3, 2),
        (3, 3),
    ]
    words = "semigroup", "--genus", "12", "--count", "--output", "parts"
    assert run(*words[:4])[1] == run(*words, "--jobs", "2")[1] == "592\n"
    whole = Path("parts").read_text()
    Path("parts").write_text(whole[: len(whole) // 2])
    assert run(*words)[1] == "592\n" and Path("parts").read_text() == whole
    assert run(*words, "--irreducible")[0] == 2


def test_kernel_of_any_map(run):
    circle = (0, "x**2 + y**2 - 1\n", "")
    assert run("kernel", "x=cos(t)", "y=sin(t)") == circle
    assert run("kernel", "x=c", "y=s", "--relation", "c^2+s^2=1") == circle
    text = "\ufeff# A circle\r\nx = (1-t^2)/(1+t^2)\r\n\r\ny = 2*t/(1+t^2);\r\n"
    assert run("kernel", "p.txt", txt=text) == circle
    assert run("kernel", "p.txt", "--max-degree", "1")[1] == "0\n"
    assert run("check", "p.txt")[0] == 0
    assert "two images" in run("kernel", "p.txt", txt="x = t + 1\nx = t\n")[2]


def test_solve_prints_exact_or_rounded_solutions(run):
    system = "x^2 + y^2 - 3\nx^2 - y^2 - 1\ny - 1"
    assert run("solve", "p.txt", txt=system)[1] == "x = -sqrt(2), y = 1\nx = sqrt(2), y = 1\n"
    assert run("solve", "p.txt", "--digits", "4")[1].startswith("x = -1.414, y = 1.0\n")
    assert run("solve", "p.txt", "--real", txt="x^2 + 1")[1] == "no solutions\n"
    assert run("solve", "p.txt", "--constants", "a", txt="a*x - 1")[1] == "x = 1/a\n"
    status, _, error = run("solve", "p.txt", txt="x*y - 1")
    assert status == 2 and "minimal_primes" in error


def test_decompose_prints_each_prime_with_its_component(run):
    found = json.loads(run("decompose", "p.txt", "--format", "json", txt="x^2, x*y")[1])
    assert [own["prime"] for own in found["components"]] == [["x"], ["x", "y"]]
    assert run("decompose", "p.txt", "--minimal")[1] == "component 1: dimension 1\n  prime: x\n"
    assert run("decompose", "p.txt", txt="x^2 + y^2")[1].count("component") == 2
    assert run("decompose", "p.txt", "--no-absolute")[1].count("component") == 1


def test_kernel_with_constants(run):
    out = run("kernel", "x=a*cos(t)", "y=b*sin(t)", "--constants", "a,b")[1]
    assert out == "-a**2*b**2 + a**2*y**2 + b**2*x**2\n"
