"""A short check of an installed wheel, which needs nothing but the package."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from sympy.abc import t, x, y, z

import sympy_monoids as sm
from sympy_monoids.cli.main import main

assert ("c" in sm.available_engines()) == (sys.platform != "emscripten")
J = sm.monomial_kernel({x: t**3, y: t**4, z: t**5})
assert set(J.generating_set()) == {x**3 - y * z, x * z - y**2, x**2 * y - z**2}
assert J.cross_check().agree
with sm.threads(4):
    assert len(sm.Lattice.kernel([range(1, 9)]).graver_basis()) == 578
try:
    with sm.budget(0.1):
        sm.Lattice.kernel([range(1, 40)]).graver_basis()
    raise AssertionError("the budget did not stop it")
except sm.BudgetExceeded:
    pass
if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        lines, results = Path(folder, "list.txt"), Path(folder, "results.jsonl")
        lines.write_text("6 9 20\n")
        assert main(["semigroup", "-q", "--batch", str(lines), "--output", str(results)]) == 0
        assert '"frobenius_number": 43' in results.read_text()
    print("works on", sys.platform, sys.version.split()[0])
