"""The other programs, and how to put many questions to each.

``SYMPY_MONOIDS_PEERS`` may name folders that are searched before the ``PATH``.
"""

import ast
import os
import re
import shutil
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

SECONDS = 10
#: The answer of a program that failed, or ran out of time.
SILENT = object()


def find(*names):
    path = os.pathsep.join([os.environ.get("SYMPY_MONOIDS_PEERS", ""), os.environ["PATH"]])
    for folder in filter(None, path.split(os.pathsep)):
        for name in names:
            if found := shutil.which(name, path=folder):
                return found
    return None


def run(command, files, seconds=SECONDS):
    """Run a command among some files. Return its output, and every file; none if it failed."""
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text)
        # In a group of its own, since 4ti2's commands are scripts that start the real program.
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with subprocess.Popen(command, cwd=folder, start_new_session=True, **pipes) as process:
            try:
                output = process.communicate(files.get("stdin", "").encode(), seconds)[0]
            except subprocess.TimeoutExpired as stopped:
                return (stopped.stdout or b"").decode(), None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
        written = {
            p.name: p.read_text(errors="replace") for p in Path(folder).iterdir() if p.is_file()
        }
        return output.decode(), None if process.returncode else written


def text(rows, width=None):
    """Write rows; under their size if there is a width."""
    lines = rows if width is None else [(len(rows), width), *rows]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def vectors(content):
    height, width, *entries = map(Fraction, content.split())
    entries = [int(a) if a.denominator == 1 else a for a in entries[: int(height * width)]]
    return [tuple(entries[i * int(width) : (i + 1) * int(width)]) for i in range(int(height))]


class Program:
    """A program that is started for each question: a triple of arguments, files and a reader."""

    def __init__(self, name, probe, prefix=""):
        self.name, self._probe, self._prefix = name, probe, prefix

    def is_installed(self):
        return find(self._prefix + self._probe, self._probe) is not None

    def answers(self, questions):
        for (command, *arguments), files, read in questions:
            output, written = run([find(self._prefix + command, command), *arguments], files)
            yield SILENT if written is None else read({**written, "": output})


class Interpreter:
    """A system that starts slowly. A question is a script whose last line is an expression."""

    def __init__(self, name, command, opening, printing, closing):
        self.name, self._command = name, command
        self._opening, self._printing, self._closing = opening, printing, closing

    def is_installed(self):
        return find(self._command[0]) is not None and list(self.answers(["7"])) == [7]

    def answers(self, questions):
        found = []
        while rest := questions[len(found) :]:
            script = self._opening
            for k, question in enumerate(rest):
                setup, _, last = question.rpartition("\n")
                script += f"{setup}\n{self._printing.format(k, last)}\n"
            command = [find(self._command[0]), *self._command[1:]]
            output = run(command, {"script": script + self._closing}, SECONDS + len(rest) / 4)[0]
            values = dict(re.findall(r"@(\d+)@(.*?)@", output.replace("\\\n", ""), re.DOTALL))
            count = min(len(rest), max(map(int, values), default=-1) + 2)
            found += [_value(values[str(k)]) if str(k) in values else SILENT for k in range(count)]
        return found


def _range(match):
    first, last = int(match[1]), int(match[3])
    step = int(match[2]) - first if match[2] else 1
    return str(list(range(first, last + (1 if step > 0 else -1), step)))


def _value(printed):
    """Read nested lists of numbers and truth values. A fraction becomes text."""
    plain = re.sub(r"(-?\d+/\d+)", r"'\1'", printed.translate(str.maketrans("{}\n", "[] ")))
    plain = re.sub(r"\[ (-?\d+)(?:, (-?\d+))? \.\. (-?\d+) \]", _range, plain)
    return ast.literal_eval(plain.strip().replace("true", "True").replace("false", "False"))


FOUR_TI_TWO = Program("4ti2", "markov", "4ti2-")
NORMALIZ = Program("Normaliz", "normaliz")
LATTE = Program("LattE", "count")
R = Program("R", "Rscript")
GFAN = Program("gfan", "gfan")
SINGULAR = Interpreter(
    "Singular",
    ["Singular", "-q", "--no-warn", "script"],
    """LIB "primdec.lib"; LIB "rootsmr.lib";
proc same(ideal a, ideal b) { return(size(reduce(a, std(b))) + size(reduce(b, std(a))) == 0); }
proc saturation(ideal a, poly f) {
  ideal b = quotient(a, f);
  while (!same(a, b)) { a = b; b = quotient(a, f); }
  return(a);
}
proc matches(list a, list b) {
  int i, j, n;
  for (i = 1; i <= size(a); i++) { for (j = 1; j <= size(b); j++) { n = n + same(a[i], b[j]); } }
  return(n);
}
proc column(list a, int k) {
  list b; int i;
  for (i = 1; i <= size(a); i++) { if (dim(std(a[i][k])) >= 0) { b = b + list(a[i][k]); } }
  return(b);
}
proc isprimary(ideal q, ideal p) {
  list a = column(primdecGTZ(q), 2);
  return(size(a) == 1 && same(a[1], p));
}
proc absolute(ideal a) {
  if (size(a) == 0) { return(intvec(1, nvars(basering), 1)); }
  if (dim(std(a)) < 0) { return(intvec(0, 0, 0)); }
  def larger = absPrimdecGTZ(a); setring larger; intvec v = 0, 0, 0; int i; ideal p;
  for (i = 1; i <= size(absolute_primes); i++) {
    p = std(absolute_primes[i][1]);
    v = v + intvec(absolute_primes[i][2], absolute_primes[i][2] * dim(p), mult(p));
  }
  return(v);
}
proc realcount(ideal a) { ideal b = qbase(a); return(symsignature(matbil(1, b, a))); }
proc singularities(ideal a) {
  list p = minAssGTZ(a); ideal s = 1; int i, c;
  for (i = 1; i <= size(p); i++) {
    c = nvars(basering) - dim(std(p[i]));
    if (c > 0 && c <= nvars(basering)) { s = intersect(s, radical(p[i] + minor(jacob(a), c))); }
  }
  return(s);
}
""",
    'print("@{}@[" + string(list({})) + "]@");',
    "quit;\n",
)
SINGULAR.is_installed = lambda: find("Singular") is not None
MACAULAY2 = Interpreter(
    "Macaulay2",
    ["M2", "--script", "script"],
    'needsPackage "Binomials";\n',
    'print("@{}@" | toString({}) | "@");',
    "",
)
SCIPY = Interpreter(
    "SciPy", [sys.executable, "script"], "from scipy import stats\n", 'print(f"@{}@{{{}!r}}@")', ""
)
SAGE = Interpreter(
    "Sage",
    ["sage", "-c", "exec(preparse(open('script').read()))"],
    "",
    'print("@{}@" + str({}) + "@")',
    "",
)
GAP = Interpreter(
    "GAP",
    ["gap", "-q", "-A", "-T", "script"],
    'if LoadPackage("numericalsgps") = fail then QuitGap(); fi;\n',
    'Print("@{}@", {}, "@\\n");',
    "QuitGap();\n",
)
