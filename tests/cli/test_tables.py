"""The command ``test``."""

import json

import pytest

from sympy_monoids import exact_test, hardy_weinberg_test

CELLS = "drug,cured,n\na,no,3\na,yes,1\nb,no,1\nb,yes,3\n"


def pvalue(run, *words, **files):
    status, out, error = run("test", "p.csv", "--format", "json", *words, **files)
    assert (status, error) == (0, "")
    return pytest.approx(json.loads(out)["pvalue"])


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("3,1\n1,3\n", ""),
        (",no,yes\na,3,1\nb,1,3\n", ""),
        (CELLS, "--counts n"),
        ("\ufeffTrial 1\r\n\r\n" + CELLS.replace(",", "; ").replace("\n", "\r\n"), "--counts n"),
        ('"drug" "cured" "n"\n"1" a 0 3\n"2" a 1 1\n"3" b 0 1\n"4" b 1 3\n', "--counts n"),
        (CELLS, "--counts n --margin drug --margin cured"),
        ("id,u,v\n" + "1,a,x\n" * 3 + "2,a,y\n3,b,x\n" + "4,b,y\n" * 3, "--columns u,v"),
    ],
)
def test_each_form_of_a_table(run, text, options):
    assert pvalue(run, *options.split(), "--alternative", "greater", csv=text) == 17 / 70


def test_the_choices_are_those_of_the_function(run):
    text, table = "0,3,1\n2,0,4\n5,1,2\n", [[0, 3, 1], [2, 0, 4], [5, 1, 2]]
    for words, options in [
        ("--zero 0,0 --zero 1,1", {"zeros": [(0, 0), (1, 1)]}),
        ("--statistic probability", {"statistic": "probability"}),
        ("--method direct --samples 99 --seed 4", {"method": "direct", "samples": 99, "seed": 4}),
        ("--margin 0 --design p.mat", {"margins": [[0]], "design": [[0, 1, 2] * 3]}),
    ]:
        found = pvalue(run, *words.split(), csv=text, mat="1 9\n" + "0 1 2 " * 3)
        assert found == float(exact_test(table, **options).pvalue)
    expected = float(hardy_weinberg_test([3, 1, 2]).pvalue)
    assert pvalue(run, "--hardy-weinberg", csv="3,0\n1,2\n") == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CELLS.replace("n\n", "m\n"), "no column is named 'n'"),
        (CELLS + "a,NA,2\n", "missing"),
        (CELLS + "a,no,-2\n", "negative"),
        (CELLS + "a,no\n", "2 entries"),
    ],
)
def test_bad_records_are_named(run, text, cause):
    status, _, error = run("test", "p.csv", "--counts", "n", csv=text)
    assert status == 2
    assert cause in error


@pytest.mark.parametrize(
    "text",
    [
        "arm,yes,no\ndrug,3,1\nnone,1,3\nTotal,4,4\n",
        "arm,yes,no,All\ndrug,3,1,4\nnone,1,3,4\n",
        "      yes no Sum\ndrug    3  1   4\nnone    1  3   4\nSum     4  4   8\n",
    ],
)
def test_totals_in_a_crosstab_are_refused(run, text):
    status, _, error = run("test", "p.csv", csv=text)
    assert status == 2 and "its own totals" in error


@pytest.mark.parametrize("level", ["none", "NA", "None", "null"])
def test_a_level_may_look_like_a_missing_entry(run, level):
    text = f"arm,yes,no\ndrug,3,1\n{level},1,3\n"
    status, output, _ = run("test", "p.csv", "--alternative", "greater", csv=text)
    assert status == 0 and "0.2429, exact" in output
    assert f"the odds of yes to no, for drug over those for {level}" in output
