"""Watching the calls of the C extension, to prove that a compiled routine answered."""

import os
from contextlib import contextmanager
from functools import wraps
from string import digits
from unittest.mock import patch

from sympy_monoids.core.native import calls, load_extension
from sympy_monoids.core.native.calls import Declined

#: With this set, the C extension declines every call, and every fallback test must fail.
IS_DECLINING = bool(os.environ.get("SYMPY_MONOIDS_TEST_DECLINING"))
#: The routines that some test requires, named as in C: ``hermite``, or ``orbits16``.
REQUIRED = set()


class Watcher:
    """Stands for the C extension, and notes the routines that finish."""

    def __init__(self, certain):
        self._extension, self._certain = load_extension(), certain
        self.signature = self._extension.signature
        self.finished = set()

    def run(self, name, tables, threads, tick):
        if IS_DECLINING:
            outcome, bits, results = Declined.TOO_LARGE.value, 64, []
        else:
            outcome, bits, results = self._extension.run(name, tables, threads, tick)
        assert not (outcome and name in self._certain), f"{name} gives {Declined(outcome)}"
        if not outcome:
            self.finished |= {name, f"{name}{bits}"}
        return outcome, bits, results


@contextmanager
def watching(*certain):
    """Fail at once if one of the ``certain`` routines declines: its fallback may take hours."""
    watcher = Watcher({routine.rstrip(digits) for routine in certain})
    with patch.object(calls, "load_extension", lambda: load_extension() and watcher):
        yield watcher


def answered_by(*routines, may_decline=True):
    """Make a test fail unless each of these routines gives a result in it."""
    REQUIRED.update(routines)

    def decorate(test):
        @wraps(test)
        def watched(*arguments, **options):
            with watching(*(() if may_decline else routines)) as watcher:
                test(*arguments, **options)
            assert not set(routines) - watcher.finished

        return watched

    return decorate


def at_each_width(name, *widths):
    return [f"{name}{bits}" for bits in widths]
