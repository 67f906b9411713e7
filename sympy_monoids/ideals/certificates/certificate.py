"""The class ``Certificate``, and the documents for each kind of claim."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ... import verify
from ...base.types import PathName
from ...control import tick
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial
from ...files import file_name, replace_files
from .hints import too_large
from .subjects import Subject


class Certificate:
    """A claim about an ideal with its proof, as ``certificate()`` returns it. It prints the claim.

    The file ``sympy_monoids/verify.py`` checks it, and needs nothing but Python.

    Examples
    ========

    >>> from sympy.abc import t, x, y
    >>> from sympy_monoids import monomial_kernel
    >>> monomial_kernel({x: t**2, y: t**3}).certificate()
    Over QQ, in x, y, the polynomials
        x^3 - y^2
    generate the kernel of the map
        x -> t^2
        y -> t^3

    See Also
    ========

    PolynomialIdeal.certificate
    """

    def __init__(self, claim: dict[str, Any], proof: dict[str, Any]) -> None:
        self._words = verify.in_words(claim)
        shown = json.dumps(claim, indent=1, ensure_ascii=False)
        hints = json.dumps(proof, separators=(",", ":"), ensure_ascii=False)
        self._text = f'{{"format": 1,\n"claim": {shown},\n"proof": {hints}}}\n'
        if len(self._text.encode()) > verify.MOST_BYTES:
            raise too_large(f"it has over {verify.MOST_BYTES >> 20} MiB")

    def __repr__(self) -> str:
        return self._words

    def write(self, path: PathName) -> None:
        """Write the certificate as JSON. A failure leaves an older file whole.

        Parameters
        ==========

        path : str or Path
            The file.

        Returns
        =======

        None
            The file is the result.

        Examples
        ========

        >>> import json, pathlib, tempfile
        >>> from sympy_monoids import toric_ideal
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     toric_ideal([[2, 3]]).certificate().write(path := pathlib.Path(folder, "cusp.json"))
        ...     json.loads(path.read_text())["claim"]["generators"]
        ['x1^3 - x2^2']

        See Also
        ========

        verify
        """
        replace_files({file_name(path): self._text})

    def verify(self) -> bool:
        """Run the checker on the text that ``write`` gives.

        Returns
        =======

        bool
            Whether it accepts the proof.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).certificate().verify()
        True

        See Also
        ========

        write
        """
        is_proof, text = verify.verdict(self._text.encode(), tick)
        if text.endswith(" limit."):  # That says nothing against the claim.
            raise too_large(text.rpartition(": ")[2].rstrip("."))
        return is_proof


def _claim(subject: Subject, generators: Sequence[Polynomial], generate: bool) -> dict[str, Any]:
    p = subject.ring.field.characteristic
    return {
        "field": f"GF({p})" if p else "QQ",
        "variables": subject.variables,
        **subject.claim(),
        "generators": list(map(subject.hints.text, generators)),
        "generate": generate,
    }


def of_generators(
    subject: Subject, polynomials: Sequence[Polynomial], order: TermOrder | None = None
) -> Certificate:
    """Prove that some polynomials generate an ideal; with an order, as its reduced basis."""
    if order is None:  # Terms are shown in lex, and those of a basis in its order.
        polynomials = [dict(sorted(f.items(), reverse=True)) for f in polynomials]
    generators = list(map(subject.lifted, polynomials))
    claim, proof = _claim(subject, generators, True), subject.proof()
    proof |= {"inside": subject.holds(generators), "whole": subject.within(generators)}
    if order is not None:
        claim["order"] = list(map(list, order.rows))
        proof["pairs"] = subject.hints.pairs(
            subject.hints.division(generators, subject.lifted_order(order))
        )
    return Certificate(claim, proof)


def of_difference(
    subject: Subject, polynomials: Sequence[Polynomial], witness: Polynomial
) -> Certificate:
    """Prove that some polynomials do not generate an ideal, given one that tells them apart."""
    generators, f = list(map(subject.lifted, polynomials)), subject.lifted(witness)
    if f in generators:
        proof = {"extra": generators.index(f), "outside": subject.lacks(f)}
    else:
        proof = {"missing": subject.hints.text(f), "inside": subject.holds([f])}
        proof["outside"] = subject.outside(f, generators)
    return Certificate(_claim(subject, generators, False), subject.proof() | proof)
