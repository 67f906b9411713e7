"""The ways to be sure of an ideal: other methods, other people's answers, and certificates."""

from __future__ import annotations

from collections.abc import Sequence
from io import StringIO
from os import PathLike
from typing import Any

from sympy import Expr, FiniteSet

from ...base.inputs.expressions import as_polynomials
from ...base.inputs.variables import in_default_order, variables_of
from ...base.objects import MathObject, model_of, public_class
from ...base.types import Order, PolynomialsLike, Readable
from ...control import as_seconds
from .. import reports
from ..certificates.certificate import Certificate, of_generators
from ..certificates.evidence import Evidence
from ..certificates.subjects import Subject, has_certificates
from ..checks import further_ways
from ..ideal_base import IdealBase, in_one_ring
from ..models.binomial import specialize


class CheckingMixin(IdealBase):
    """The checks of a ``PolynomialIdeal``."""

    def cross_check(self, seconds: float = 10) -> reports.CrossCheck:
        """Compute the ideal by every method on every engine, and compare the results.

        Then come a basis in a second order, an elimination, the dimension and the degree, each by
        several routes; for binomials also the primes and the Betti numbers. The last row is the
        checker's verdict on a certificate. Nothing that is cached is used. A run that is out of
        time counts for nothing, and agreement needs two finished runs for the ideal itself.

        Parameters
        ==========

        seconds : float, default 10
            The time that each run may take; those for the further questions get a fifth.

        Returns
        =======

        CrossCheck
            A report that prints as a table. It has ``agree``, and ``rows`` with ``invariant``,
            ``method``, ``engine``, ``status``, ``generators``, ``size`` and ``seconds``.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).cross_check().agree
        True

        See Also
        ========

        certificate, compare_with
        """

        def verify() -> bool:
            return self.certificate(None if self._subject().is_kernel else "grevlex").verify()

        further = further_ways(lambda: model_of(reports.fresh(self)))
        checker = verify if has_certificates(self._model) else None
        return reports.check_ideal(self._model.ways(), further, checker, as_seconds(seconds))

    def certificate(self, order: Order | None = None) -> Certificate:
        """Return a proof that a short, separate program can check.

        For a kernel it proves that ``generating_set()`` generates the whole kernel of the map. With
        an order, it proves the reduced Gröbner basis of any ideal.

        Parameters
        ==========

        order : str, MonomialOrder or weights, optional
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. For an ideal
            that is no kernel, the default is ``"lex"``.

        Returns
        =======

        Certificate
            It prints its claim, and has ``write(path)`` and ``verify()``.

        Raises
        ======

        UndecidedError
            Over a field other than Q and the prime fields.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import polynomial_kernel
        >>> proof = polynomial_kernel({x: t**2 - 1, y: t**3 - t}).certificate()
        >>> proof.verify()
        True

        See Also
        ========

        cross_check, compare_with, Certificate.write
        """
        subject = self._subject()
        if order is None and subject.is_kernel:
            return of_generators(subject, list(map(self._polynomial, self._fewest())))
        term_order = self._order("lex" if order is None else order)
        return of_generators(subject, self._model.basis(term_order).polynomials()[::-1], term_order)

    def compare(self, polys: PolynomialsLike) -> reports.Comparison:
        """The same as ``compare_with``, for polynomials only.

        SymPy sorts its objects by a method of this name. So for another ideal this gives a sorting
        key, -1, 0 or 1, that says nothing about their elements. Use ``compare_with``, which takes
        both.

        Parameters
        ==========

        polys : sequence of Expr
            The polynomials.

        Returns
        =======

        Comparison
            The report of ``compare_with``.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare([x*z - y**2]).equal
        False

        See Also
        ========

        compare_with
        """
        if isinstance(polys, MathObject):  # SymPy sorts its objects by a method of this name.
            return super().compare(polys)
        return self.compare_with(polys)

    def compare_with(self, other: IdealBase | PolynomialsLike | Readable) -> reports.Comparison:
        """Tell how another ideal, or that of some polynomials, differs from this one.

        Use it to check a result of your own or of another program.

        Parameters
        ==========

        other : ideal, sequence of Expr, str or file
            What is to be checked. A string is text as Singular, Macaulay2 or Sage print it.

        Returns
        =======

        Comparison
            A report. ``equal`` is the verdict, ``extra`` has the other's generators outside this
            ideal, and ``missing`` this ideal's generators outside the other. If the two are equal,
            ``cofactors`` has matrices that turn ``polys`` into the others and back; if not,
            ``witness`` is a polynomial, and ``reason`` says what is wrong with it. The report has
            ``certificate()``, and ``latex`` makes a paragraph of it.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare_with([x*z - y**2, x**3 - y*z, x*y - z])
        different
        extra (not in the ideal): x*y - z
        missing (not generated): x**2*y - z**2

        See Also
        ========

        equals, cross_check, read_polynomials
        """
        if isinstance(other, IdealBase):
            own, theirs, gens = in_one_ring(self, other)
            given: Sequence[Expr] = other.polys
        else:
            given, own, gens = self._read(other), self._model, self.gens
            theirs = specialize(own.ideal_of(map(self._polynomial, given)))
        read = own.ring.from_expression
        extra = FiniteSet(*[f for f in given if not own.contains(read(f, gens))])
        missing = FiniteSet(*[f for f in self.polys if not theirs.contains(read(f, gens))])
        ideal: Any = self if gens == self.gens else self._result(own, gens, self.polys)
        return reports.Comparison(
            extra, missing, Evidence(ideal, given, ideal._subject, ideal._map())
        )

    def _read(self, polys: Any) -> Sequence[Expr]:
        if isinstance(polys, str | PathLike) or hasattr(polys, "read"):
            constants = in_default_order(variables_of(self._model.coefficients()))
            source = StringIO(polys) if isinstance(polys, str) else polys
            read = public_class("read_polynomials")
            polys = read(source, [*self.gens, *constants], self.characteristic)
        return as_polynomials(polys, self.gens, self.characteristic)[0]

    def _subject(self) -> Subject:
        """Return the ideal as a certificate states it."""
        return Subject(self._model, self.gens)

    def _map(self) -> tuple[Sequence[Expr], Sequence[Expr]] | None:
        """Return the images and the relations, if this is the kernel of a map."""
        return None
