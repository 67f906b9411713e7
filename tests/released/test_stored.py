"""What the release 61a9231 stored opens whole."""

import pickle
import subprocess
import sys

import pytest
import sympy

import sympy_monoids
from tests.released.objects_61a9231 import FOLDER, objects, reports

STORED = FOLDER / "stored_61a9231.pickle"


def test_text_and_pickles_give_equal_objects():
    names = {**vars(sympy), **vars(sympy_monoids)}
    lines = (FOLDER / "stored_61a9231.txt").read_text().splitlines()
    assert [eval(line, dict(names)) for line in lines] == objects()
    assert pickle.loads(STORED.read_bytes())[0] == objects()


def test_reports_say_what_they_said():
    stored, fresh = pickle.loads(STORED.read_bytes())[1], reports()
    assert stored[0].agree and stored[1].agree and "confirmed" in str(stored[0])
    assert [own.status for own in stored[1].rows][:1] == ["agreed"]
    assert stored[2:4] + stored[5:] == fresh[2:4] + fresh[5:]
    assert stored[4] == pickle.loads(pickle.dumps(fresh[4]))
    assert "odds ratio" in str(stored[-2])


@pytest.mark.slow
def test_a_pickle_opens_before_the_package_is_imported():
    script = "import pickle, sys; pickle.load(open(sys.argv[1], 'rb'))"
    subprocess.run([sys.executable, "-c", script, STORED], check=True)
