"""The examples that doctest does not reach: shell commands and the notebook."""

import ast
import doctest
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from docs import reference

ROOT = Path(__file__).parents[1]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.slow
def test_shell_commands_print_what_the_manual_shows(tmp_path):
    text = "".join(re.findall(r"```console\n(.*?)```", read("docs/command-line.md"), re.DOTALL))
    steps = [step.partition("\n")[::2] for step in text.split("$ ")[1:]]
    assert len(steps) > 5
    for command, shown in steps:
        program, *words = shlex.split(command)
        if program == "cat":
            (tmp_path / words[0]).write_text(shown)
            continue
        run = subprocess.run(
            [sys.executable, "-m", "sympy_monoids", *words],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
        assert doctest.OutputChecker().check_output(shown, run.stdout, doctest.ELLIPSIS), run


def test_the_notebook_gives_its_stored_outputs():
    names = {}
    for cell in json.loads(read("docs/examples/tutorial.ipynb"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "tutorial", "exec"), names)
            value = eval(compile(ast.Expression(last.value), "tutorial", "eval"), names)
            assert repr(value) == "".join(cell["outputs"][0]["data"]["text/plain"])


def test_the_list_of_public_names_is_up_to_date():
    assert read("docs/api.md") == reference.api_page(), "run: python docs/reference.py"


def test_links_and_modules_that_the_manual_names_exist():
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        text = page.read_text(encoding="utf-8")
        assert all(
            (page.parent / link).exists() for link in re.findall(r"\]\(([\w./-]+)\)", text)
        ), page
        assert all(
            (ROOT / "sympy_monoids" / m).exists() or (ROOT / m).exists()
            for m in re.findall(r"`(\w+/[\w/]+\.py)`", text)
        ), page
