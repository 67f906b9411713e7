"""The arguments of ``sympy-monoids``."""

import argparse
from collections.abc import Callable
from importlib import import_module
from typing import NoReturn

from .fourtitwo.programs import PROGRAMS
from .invariants import INVARIANTS
from .output import FAILED, PROGRAM, Outcome, seconds_of, version


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(FAILED, f"{self.prog}: {' '.join(message.split())} (see --help)\n")


def _seconds(text: str) -> float:
    try:
        return seconds_of(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> NoReturn:
        print(version())
        parser.exit()


def _on_demand(module: str, name: str) -> Callable[[argparse.Namespace], Outcome]:
    """Import a command only when it runs, so that the others start without SymPy."""
    return lambda arguments: getattr(import_module(f".{module}", __package__), name)(arguments)


def _examples(*lines: str) -> str:
    return "examples:\n" + "".join(f"  {PROGRAM} {line}\n" for line in lines)


def _add_label_options(parser: argparse.ArgumentParser) -> None:
    for option, part in (("--header", "row"), ("--row-labels", "column")):
        parser.add_argument(
            option,
            action=argparse.BooleanOptionalAction,
            help=f"whether the first {part} of a matrix file holds names",
        )


def _add_test_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a two-way table, or records under a row of column names")
    _add_label_options(parser)
    add("--counts", metavar="NAME", help="the file has a row for each cell, with its count here")
    add("--columns", metavar="A,B", help="the axes; without --counts, each row counts once")
    for option, shown, text in (
        ("--margin", "A,B", "a margin that the model fixes, by names or positions from 0"),
        ("--zero", "I,J", "a structural zero, by levels or positions from 0"),
    ):
        add(option, action="append", default=[], metavar=shown, help=f"{text}; may be repeated")
    add("--design", metavar="FILE", help="sufficient statistics, with a column for each cell")
    add("--hardy-weinberg", action="store_true", help="one triangle of the table has genotypes")
    add("--statistic", help="pearson (the default), likelihood-ratio or probability")
    add("--alternative", help="two-sided, less or greater, for the odds ratio of 2x2 tables")
    add(
        "--method",
        default="auto",
        help="enumeration, network, direct, metropolis-hastings or besag-clifford (default: auto)",
    )
    add("--samples", type=int, metavar="N", help="estimate, from so many tables or steps")
    add("--seed", type=int, metavar="N", help="make the draws repeatable")


def _add_system_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="polynomials or equations, as other systems print them")
    add("--gens", metavar="x,y,z", help="the variables; other symbols belong to the field")
    add("--constants", metavar="a,b", help="symbols that belong to the field")
    add("--characteristic", type=int, metavar="P", help="by default that of the file, or 0")


def parser_of_all() -> argparse.ArgumentParser:
    parser = _Parser(
        prog=PROGRAM,
        description="Kernels of monomial maps, semigroups, and 4ti2's bases, computed exactly.",
        epilog=_examples("kernel x=t^3 y=t^4 z=t^5 --check", "semigroup 6 9 20", "markov project")
        + "\nexit status: 0 on success, 1 if a check finds a difference, 2 on an error",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the engines"
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[..., Outcome], summary: str, *examples: str
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=_examples(*(f"{name} {example}" for example in examples)),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        sub.add_argument(
            "--format", choices=("text", "json", "latex"), help="how to print the result"
        )
        sub.add_argument(
            "--timeout", type=_seconds, metavar="SECONDS", help="give up after this time"
        )
        sub.add_argument("-q", "--quiet", action="store_true", help="show no progress and no notes")
        return sub

    kernel = command(
        "kernel",
        _on_demand("ideals", "kernel"),
        "print the kernel of a map",
        "x=t^3 y=t^4 z=t^5 --check",
        "x=t+t^2 y=t^3",
        "matrix.mat --order lex",
    )
    check = command(
        "check",
        _on_demand("ideals", "check"),
        "compute a kernel in every way, or compare it with a file of polynomials",
        "x=t^3 y=t^4 z=t^5",
        "matrix.mat --against kernel.txt",
    )
    for sub in (kernel, check):
        sub.add_argument(
            "source",
            nargs="+",
            metavar="MAP",
            help="images such as x=s^2*t, or a file of them, or a matrix (- for standard input)",
        )
        sub.add_argument(
            "--relation",
            action="append",
            default=[],
            metavar="c^2+s^2=1",
            help="an equation among the parameters; may be repeated",
        )
        sub.add_argument("--constants", metavar="a,b", help="symbols that belong to the field")
        sub.add_argument("--certificate", metavar="FILE", help="write a proof of the result here")
        sub.add_argument(
            "--gens", metavar="x,y,z", help="the variables for the columns of a matrix"
        )
        sub.add_argument(
            "--moduli", metavar="0,2", help="the modulus of each row of a matrix; 0 means Z"
        )
        sub.add_argument(
            "--characteristic",
            type=int,
            default=0,
            metavar="P",
            help="that of the field (default: 0)",
        )
    kernel.add_argument(
        "--order", help="print the Gröbner basis for lex, grlex, grevlex, or weights such as 3,1,2"
    )
    kernel.add_argument(
        "--max-degree", type=int, metavar="D", help="print the equations up to this degree"
    )
    kernel.add_argument("--betti", action="store_true", help="print the Betti table too")
    kernel.add_argument("--method", default="auto", help="the algorithm (default: auto)")
    kernel.add_argument("--engine", default="auto", help="sympy, python or c (default: auto)")
    kernel.add_argument(
        "--check", action="store_true", help="confirm the kernel by every method and engine"
    )
    check.add_argument(
        "--against", metavar="FILE", help="polynomials that should generate the kernel"
    )

    sub = command(
        "verify", _on_demand("certificates", "verify"), "check a certificate", "kernel.json"
    )
    sub.add_argument("file", metavar="FILE", help="the certificate (- for standard input)")

    sub = command(
        "solve",
        _on_demand("systems", "solve"),
        "print all solutions of a polynomial system",
        "system.txt",
        "katsura.ms --real --digits 30",
    )
    _add_system_options(sub)
    sub.add_argument("--real", action="store_true", help="print only the real solutions")
    sub.add_argument("--digits", type=int, metavar="N", help="print numbers, with N right digits")
    sub = command(
        "decompose",
        _on_demand("systems", "decompose"),
        "print the primary decomposition of an ideal",
        "ideal.txt",
        "ideal.sing --minimal --no-absolute",
    )
    _add_system_options(sub)
    sub.add_argument("--minimal", action="store_true", help="print only the minimal primes")
    sub.add_argument(
        "--absolute",
        action=argparse.BooleanOptionalAction,
        default=True,
        help="over the algebraic closure, or else over the field of the coefficients",
    )

    sub = command(
        "semigroup",
        _on_demand("semigroups", "semigroup"),
        "print invariants of a semigroup, or of a file of them",
        "6 9 20",
        "1,0 1,3 1,5 --invariants betti_elements,tame_degree",
        "--genus 30 --count",
        "--batch list.txt --jobs 4 --timeout 5 --output results.jsonl",
    )
    sub.add_argument(
        "generators",
        nargs="*",
        metavar="GENERATOR",
        help="integers, or vectors such as 1,3 or '(-1,2)', or a matrix file of columns, or -",
    )
    sub.add_argument("--moduli", metavar="0,2", help="the modulus of each coordinate; 0 means Z")
    sub.add_argument(
        "--invariants",
        metavar="NAMES",
        help=f"with commas, from: {', '.join(INVARIANTS)}",
    )
    sub.add_argument(
        "--batch",
        metavar="FILE",
        help="one semigroup on each line; --timeout is then for each (default: 60)",
    )
    sub.add_argument(
        "--jobs", type=int, metavar="N", help="the number of processes for a batch (default: 1)"
    )
    sub.add_argument(
        "--output", metavar="FILE", help="append a batch's lines here; a rerun resumes"
    )
    for option in ("genus", "frobenius-number", "multiplicity"):
        text = f"a batch of all numerical semigroups with this {option.replace('-', ' ')}"
        sub.add_argument(f"--{option}", type=int, metavar="N", help=text)
    sub.add_argument(
        "--irreducible",
        action=argparse.BooleanOptionalAction,
        help="only those that are, or are not",
    )
    sub.add_argument(
        "--check", action="store_true", help="confirm the invariants by every method that applies"
    )
    sub.add_argument("--count", action="store_true", help="print only how many there are")
    sub.add_argument("--scheduler", metavar="ADDRESS", help="hand a batch to this Dask scheduler")

    for reading in (kernel, check, sub):
        reading.add_argument(
            "--seconds",
            type=_seconds,
            default=10,
            help="the time for each run of a cross-check (default: 10)",
        )
        _add_label_options(reading)

    _add_test_options(
        command(
            "test",
            _on_demand("tables", "test"),
            "test a model for a table of counts exactly",
            "table.csv --statistic probability",
            "cells.csv --counts n --margin drug,site --margin cured,site",
            "patients.csv --columns drug,cured --alternative greater",
        )
    )
    sub = command(
        "normaliz",
        _on_demand("files", "normaliz"),
        "print what a Normaliz input asks for",
        "cone.in --format json",
    )
    sub.add_argument("file", metavar="FILE", help="the input, with or without its ending .in")
    sub = command(
        "count",
        _on_demand("files", "count"),
        "count the integer solutions of a system",
        "polytope.latte",
        "project",
    )
    sub.add_argument(
        "file", metavar="FILE", help="an input of LattE or Normaliz, or a 4ti2 project"
    )
    sub.add_argument("--vrep", action="store_true", help="the file has LattE's vertices")
    sub = command(
        "link", _on_demand("links", "link"), "put programs named as 4ti2's into a folder", "~/bin"
    )
    sub.add_argument("folder", metavar="DIR", help="the folder; no file in it is overwritten")
    for name, program in PROGRAMS.items():
        commands.add_parser(
            name, help=program.summary
        )  # Only for the list; each reads its own options.
    return parser
