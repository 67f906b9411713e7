"""Pictures go on the axes that they are given, and leave matplotlib's settings alone."""

import matplotlib
import pytest
from matplotlib import pyplot

from sympy_monoids import AffineSemigroup, NumericalSemigroup, Polytope

DRAWN = [
    NumericalSemigroup(3, 5),
    AffineSemigroup([(2, 0), (1, 1), (0, 3)]),
    Polytope([(0, 0), (2, 0), (0, 3)]),
]


@pytest.mark.parametrize("value", DRAWN, ids=lambda value: type(value).__name__)
def test_a_picture_goes_on_the_given_axes(value):
    _, (left, right) = pyplot.subplots(1, 2)
    settings = dict(matplotlib.rcParams)
    assert value.plot(ax=right) is right
    assert right.has_data() and not left.has_data()
    assert dict(matplotlib.rcParams) == settings
