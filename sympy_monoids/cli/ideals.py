"""The commands ``kernel`` and ``check``."""

import os
import re
from argparse import Namespace
from typing import Any

from sympy import Expr, latex

from ..base.betti import BettiTable
from ..base.objects import model_of
from ..errors import FormatError, brief
from ..formats.matrices.reading import read_matrix
from ..formats.polynomials.maps import parse_image, read_map
from ..formats.polynomials.reading import read_polynomials
from ..ideals.lattice_ideal import toric_ideal
from ..ideals.polynomial_ideal import PolynomialIdeal
from ..ideals.polynomial_kernel import polynomial_kernel
from .checks import report_data, report_text, verdict
from .output import Outcome, as_json
from .values import integers, symbol, symbols


def _is_image(word: str) -> bool:
    return "=" in word and not os.path.isfile(word)


def _typed_images(words: list[str]) -> dict[Expr, Expr]:
    images = {}
    for item in re.split(r"[\s,;]+(?=\w+\s*=)", " ".join(words).strip(", ")):
        name, equals, image = item.partition("=")
        if not equals:
            raise ValueError(f"expected an image such as x=t^3, found {brief(item)}")
        if symbol(name) in images:
            raise ValueError(f"the variable {name.strip()} has two images")
        images[symbol(name)] = parse_image(image, f"the image of {name.strip()}")
    return images


def _relation(text: str) -> Expr:
    left, equals, right = text.partition("=")
    return parse_image(left, "a relation") - (parse_image(right, "a relation") if equals else 0)


def _of_map(images: dict[Expr, Expr], arguments: Namespace) -> Any:
    if arguments.gens is not None or arguments.moduli is not None:
        raise ValueError("--gens and --moduli go with a matrix file, not with a map")
    relations = list(map(_relation, arguments.relation))
    return polynomial_kernel(
        images, relations, arguments.characteristic, symbols(arguments.constants)
    )


def _of_file(path: str, arguments: Namespace) -> Any:
    try:
        matrix = read_matrix(path, arguments.header, arguments.row_labels)
    except FormatError:
        images = read_map(path) if os.path.isfile(path) else None
        if images is None:
            raise
        return _of_map(images, arguments)
    if arguments.relation or arguments.constants:
        option = "--relation" if arguments.relation else "--constants"
        raise ValueError(f"{option} goes with a map, not with a matrix file")
    gens = None if arguments.gens is None else symbols(arguments.gens)
    moduli = None if arguments.moduli is None else integers(arguments.moduli, "--moduli")
    return toric_ideal(matrix, gens, moduli, arguments.characteristic)


def _ideal(words: list[str], arguments: Namespace) -> Any:
    if len(words) == 1 and not _is_image(words[0]):
        return _of_file(words[0], arguments)
    return _of_map(_typed_images(words), arguments)


def _latex_set(polynomials: list[Expr]) -> str:
    return r"\left\{" + ",\\ \n".join(map(latex, polynomials)) + r"\right\}"


def _betti_table(ideal: PolynomialIdeal) -> BettiTable:
    """Use total degrees, or else some positive grading."""
    grading = None if ideal.is_homogeneous else model_of(ideal).grading()
    return ideal.betti_numbers(grading.weights if grading else None)


def kernel(arguments: Namespace) -> Outcome:
    ideal = _ideal(arguments.source, arguments)
    choice = {"method": arguments.method, "engine": arguments.engine}
    if arguments.max_degree is not None:
        if arguments.order or arguments.check or arguments.certificate:
            raise ValueError(
                "--max-degree gives part of the kernel, with no --order or --check or --certificate"
            )
        choice["max_degree"] = arguments.max_degree
    if (order := arguments.order) is None:
        polynomials = list(ideal.generating_set(**choice))
    else:
        order = order if order.isalpha() else integers(order, "--order")
        polynomials = ideal.groebner(order, **choice).exprs
    if arguments.certificate:
        proved = (
            ideal.certificate(order) if order else ideal.compare_with(polynomials).certificate()
        )
        proved.write(arguments.certificate)
    report = ideal.cross_check(arguments.seconds) if arguments.check else None
    table = _betti_table(ideal) if arguments.betti else None
    if arguments.format == "json":
        data: dict[str, Any] = {"gens": ideal.gens, "polynomials": list(map(str, polynomials))}
        if table is not None:
            data["betti_numbers"] = [[*key, number] for key, number in table.items()]
        text = as_json(data if report is None else {**data, **report_data(report)})
    else:
        listed = (
            _latex_set(polynomials)
            if arguments.format == "latex"
            else "\n".join(map(str, polynomials))
        )
        shown = (
            "" if table is None else f"\n\n{latex(table) if arguments.format == 'latex' else table}"
        )
        text = (
            (listed or "0")
            + shown
            + ("" if report is None else "\n\n" + report_text(report, arguments.format))
        )
    return Outcome(text) if report is None else verdict(text, report)


def check(arguments: Namespace) -> Outcome:
    words, against = arguments.source, arguments.against
    if (
        against is None
        and len(words) > 1
        and not _is_image(words[-1])
        and not words[-2].endswith("=")
    ):
        *words, against = words
    ideal = _ideal(words, arguments)
    if against is None:
        if arguments.certificate:
            ideal.certificate().write(arguments.certificate)
        report = ideal.cross_check(arguments.seconds)
        is_json = arguments.format == "json"
        return verdict(
            as_json(report_data(report)) if is_json else report_text(report, arguments.format),
            report,
        )
    names = [*ideal.gens, *symbols(arguments.constants)]
    comparison = ideal.compare_with(read_polynomials(against, names, ideal.characteristic))
    if arguments.certificate:
        comparison.certificate().write(arguments.certificate)
    parts = {"extra": list(comparison.extra), "missing": list(comparison.missing)}
    if arguments.format == "json":
        text = as_json(
            {"equal": comparison.equal, **{name: list(map(str, p)) for name, p in parts.items()}}
        )
    elif arguments.format == "latex":
        text = ",\\quad\n".join(rf"\text{{{name}}} = {_latex_set(p)}" for name, p in parts.items())
    else:
        text = str(comparison)
    return Outcome(text, int(not comparison.equal))
