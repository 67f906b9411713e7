"""Any text gives a result or a ``FormatError``, in every parser."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sympy_monoids import FormatError, read_matrix, read_normaliz, read_polynomials, read_system
from sympy_monoids.cli import semigroups, values
from sympy_monoids.cli.fourtitwo.utilities import read_model
from sympy_monoids.formats.polynomials.maps import parse_image
from sympy_monoids.formats.records import read_records
from sympy_monoids.formats.text import Source

pytestmark = pytest.mark.filterwarnings("ignore:.*read as data")
PIECES = [
    *"0123 \n\n,;.=-+*/^()[]{}|_xyI\t\"'#<>~²",
    "sqrt",
    "exp",
    "ideal",
    "Poly",
    "pi",
    "1e5",
    "-----",
    "_[1]=",
    "amb_space ",
    "equations ",
    "inhom_congruences ",
    "signs ",
    "constraints ",
    *(
        "auto ",
        "cone ",
        "vertices ",
        "sparse ",
        "symbolic ",
        "transpose ",
        "x[1]",
        ":",
        "linearity ",
    ),
    "ring r=0,(x,y),dp;",
    "9" * 30,
    *("[1,]", "[,1]", "V1", "p[1]"),
]
SAMPLES = [
    "2 3\n1 -2 3\n4 5 6\n",
    '"","V1","V2"\n"1",1,-2\n"2",4,5\n',
    "     [,1] [,2]\n[1,]    1   -2\n[2,]    4    5\n",
    "%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 1 3\n2 1 4\n",
    "%%MatrixMarket matrix array real general\n1 2\n3\n4\n",
    "2 5 -3 = 12,\n1 1 1 = 3.",
    "amb_space 2\nconstraints 2\n1 -1 = 2\n0 1 ~ 2 (3)\ninhom_equations [[1,2,3]]\nsigns 1 0",
    "ring r=0,(x,y),dp;\nideal I = x2-3/2y, x*y^2-sqrt(2);",
    "             2\no3 = ideal (x  - y , p[1, 2])\n             1    2\n",
    "(1, 0), (1, 3)",
    "amb_space 2 cone 2 sparse 1:1; 1..2:3/2; grading unit_vector 1 congruences 1 1 1 2",
    "amb_space 2 vertices transpose 1 1 2 3 constraints 1 symbolic x[1] - 2x[2] < 5; offset 1 0",
    "2 3\n4 -1 -1\n0 1 -1\nlinearity 1 2\nnonnegative 2 1 2",
    "2\n2 3\n2\n1 1\n2 1 2",
]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(0, 3))):
        at, length = draw(st.integers(0, len(text))), draw(st.integers(0, 3))
        text = text[:at] + draw(st.sampled_from(["", *PIECES])) + text[at + length :]
    return text


TEXTS = (
    st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | damaged()
)
OFTEN = settings(max_examples=5 * settings.default.max_examples)


@pytest.mark.slow
@pytest.mark.parametrize(
    "reader",
    [
        read_matrix,
        read_system,
        read_polynomials,
        read_normaliz,
        lambda path: read_records(path, [], "V2"),
        lambda path: read_model(Source.read(path)),
    ],
)
@OFTEN
@given(
    st.binary(max_size=20) | TEXTS.map(str.encode),
    st.sampled_from(["a.txt", "b.mat", "c.in", "d.csv"]),
)
def test_any_text_gives_a_result_or_our_own_error(tmp_path_factory, reader, content, name):
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(content)
    try:
        assert reader(path) is not None
    except FormatError as error:
        assert name in str(error)


@pytest.mark.slow
@OFTEN
@given(TEXTS, st.sampled_from(["rhs", "rel", "sign", "lb", "ub"]))
def test_any_file_of_a_project_gives_a_result_or_our_own_error(tmp_path_factory, text, ending):
    folder = tmp_path_factory.mktemp("project")
    (folder / "p.mat").write_text("1 3\n1 2 3")
    (folder / f"p.{ending}").write_bytes(text.encode())
    with suppress(FormatError):
        assert len(read_system(folder / "p").symbols) == 3


@pytest.mark.parametrize(
    "parse",
    [parse_image, values.integers, lambda *given: semigroups._generators(Source.of_text(*given))],
)
@OFTEN
@given(TEXTS)
def test_any_argument_gives_a_result_or_our_own_error(parse, text):
    try:
        assert parse(text, "the argument") is not None
    except FormatError as error:
        assert "the argument" in str(error)
