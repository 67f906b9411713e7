"""Stored pickles name this module as the home of ``PolynomialKernel`` and ``polynomial_kernel``."""

from ..polynomial_kernel import PolynomialKernel, polynomial_kernel

__all__ = ["PolynomialKernel", "polynomial_kernel"]
