"""Settings for the tests and the doctests.

``SYMPY_MONOIDS_TEST_SCALE=20`` runs twenty times as many random cases.
"""

import os
import sys

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("MPLBACKEND", "Agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60 * int(os.environ.get("SYMPY_MONOIDS_TEST_SCALE", "1")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
