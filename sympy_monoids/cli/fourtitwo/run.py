"""Running one of 4ti2's programs, and writing its files."""

from collections.abc import Sequence
from functools import partial
from importlib import import_module

from ...core.vectors import Rows
from ...errors import brief, choose
from ...files import replace_files
from ...formats.matrices.tables import matrix_text
from ...formats.systems.projects import Project
from ..output import Outcome, as_json, reported, seconds_of, version, watched_run
from .programs import PROGRAMS, Files, Options, parse, usage

#: An old file of free vectors must not outlive the answer that it belonged to.
_ONLY_IF_NEEDED = "zfree"


def _latex(ending: str, rows: Rows) -> str:
    body = " \\\\\n".join(" & ".join(map(str, row)) for row in rows)
    return f"\\text{{{ending}}} = \\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"


def _text(ending: str, rows: Rows, width: int) -> str:
    return matrix_text(rows, width).removeprefix("1 " if ending == "min" else "")


def _on_project(project: Project, files: Files, options: Options) -> Outcome:
    style = options.get("format")
    if "maxnorm" in options:
        vectors = [v for rows in files.values() for v in rows]
        largest = max((sum(map(abs, v)) for v in vectors), default=0)
        files["maxnorm"] = [v for v in vectors if sum(map(abs, v)) == largest]
    needed = {
        e: rows for e, rows in files.items() if rows or e != _ONLY_IF_NEEDED or project.has(e)
    }
    if not project.is_piped:
        replace_files(
            {project.path(e): _text(e, rows, project.width) for e, rows in needed.items()}
        )
    if style == "json":
        return Outcome(as_json({e: list(rows) for e, rows in files.items()}))
    if style == "latex":
        return Outcome("\n".join(_latex(*item) for item in needed.items()))
    if project.is_piped or style == "text":
        shown = {e: rows for e, rows in needed.items() if rows or e != "qfree"}
        titles = {e: f"# {e}\n" if len(shown) > 1 else "" for e in shown}
        return Outcome(
            "".join(titles[e] + _text(e, rows, project.width) for e, rows in shown.items()).rstrip()
        )
    notes = [f"{project.path(e)}: {len(rows)} vectors" for e, rows in needed.items()]
    return Outcome("" if "quiet" in options else "\n".join(notes))


def _run(name: str, words: Sequence[str], options: Options) -> Outcome:
    program = PROGRAMS[name]
    function = getattr(import_module(f".{program.module}", __package__), name)
    if program.usage == "PROJECT":
        project = Project(words[0], prefers_matrix=name == "zbasis")
        return _on_project(project, function(project, options), options)
    files, shown = function(words, options)
    replace_files(files)
    return Outcome(
        shown or ("" if "quiet" in options else "\n".join(f"{path}: written" for path in files))
    )


def _parsed_and_run(name: str, given: Sequence[str]) -> Outcome:
    options, words = parse(name, given)
    if "help" in options or "version" in options:
        return Outcome(usage(name) if "help" in options else version())
    if not words or (PROGRAMS[name].usage == "PROJECT" and len(words) > 1):
        raise ValueError(
            f"{name} takes {PROGRAMS[name].usage}, not {brief(' '.join(words))} (see --help)"
        )
    choose("format", options.get("format", "text"), dict.fromkeys(["text", "json", "latex"]))
    seconds = seconds_of(options["timeout"]) if "timeout" in options else None
    return watched_run(partial(_run, name, words, options), seconds, "quiet" in options)


def run_program(name: str, words: Sequence[str]) -> int:
    """Run a program, and return its exit status."""
    return reported(partial(_parsed_and_run, name, words))
