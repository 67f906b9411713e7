"""Races and attempts, on contestants that do nothing but count work."""

import logging
from contextlib import suppress

import pytest
from sympy import Eq, symbols

import sympy_monoids as sm
from sympy_monoids import BudgetExceeded, budget, progress
from sympy_monoids.control import tick
from sympy_monoids.core.races import SECOND, Withdrawal, attempt, forced, race, work_of
from tests.helpers import needs_extension


def worker(name, seconds, log=None, step=SECOND // 1000):
    def work():
        if log is not None:
            log.append(name)
        for _ in range(int(seconds * SECOND) // step):
            tick("work", work=step)
        return name

    return work


def withdrawing():
    raise Withdrawal


def test_a_quick_favourite_runs_alone():
    log = []
    assert race("task", {"a": worker("a", 0.01, log), "b": worker("b", 0, log)}) == "a"
    assert log == ["a"]


def test_a_rival_wins_within_its_share_and_the_favourite_is_never_restarted():
    log, contestants = [], {}
    contestants |= {"a": worker("a", 1000, log), "b": worker("b", 0.1, log)}
    winner, work = work_of(lambda: race("task", contestants, share=0.5))
    assert (winner, log.count("a")) == ("b", 1) and log.count("b") > 1
    assert work < 0.1 * SECOND * (2 * 1.5 / 0.5 + 1)


def test_rivals_cost_the_favourite_a_bounded_share():
    contestants = {"a": worker("a", 2), "b": worker("b", 1000)}
    winner, work = work_of(lambda: race("task", contestants, share=0.1))
    assert winner == "a" and 2 * SECOND < work < 2.5 * SECOND


def test_the_route_does_not_depend_on_the_portions_of_the_work():
    def run(step):
        log = []
        ways = {"a": worker("a", 8, log, step), "b": worker("b", 0.5, log, step // 8)}
        return work_of(lambda: race("task", ways, share=1)), log

    assert run(SECOND // 1000) == run(SECOND // 2)


def test_a_rival_may_withdraw_but_the_favourite_raises():
    assert race("task", {"a": worker("a", 1), "b": withdrawing, "c": worker("c", 0)}) == "c"
    with pytest.raises(Withdrawal):
        race("task", {"a": withdrawing, "b": worker("b", 0)})


def test_a_handler_in_a_loser_cannot_keep_it_running():
    def stubborn():
        with suppress(Exception):
            worker("a", 1000)()
        return "a"

    assert race("task", {"a": stubborn, "b": worker("b", 0)}) == "b"


def test_races_and_attempts_nest():
    def inner():
        return race("inner", {"a": worker("a", 1000), "b": worker("b", 1000)})

    assert race("outer", {"inner": inner, "c": worker("c", 0.05)}) == "c"
    assert attempt(inner, SECOND) is None
    assert attempt(worker("a", 0.5), SECOND) == "a"


def test_the_budget_stops_a_rival_and_a_callback_counts_for_nothing():
    def late():
        with budget(0):
            tick()

    with pytest.raises(BudgetExceeded):
        race("task", {"a": worker("a", 1), "b": late})
    with progress(lambda report: worker("callback", 1)()):
        assert work_of(worker("a", 0.01))[1] == SECOND // 100


def test_the_route_is_logged_and_can_be_forced(caplog):
    caplog.set_level(logging.DEBUG, "sympy_monoids")
    contestants = {"a": worker("a", 0), "b": worker("b", 5)}
    with forced("b"):
        assert race("task", contestants) == "b"
    assert race("task", contestants) == "a"
    assert caplog.messages == ["task: b", "task: a"]


UNKNOWNS = symbols("x:12")
SYSTEM = (
    [Eq(sum(k * x for k, x in enumerate(UNKNOWNS, 1)), 20), *(x <= 1 for x in UNKNOWNS)],
    UNKNOWNS,
)


@pytest.mark.parametrize(
    ("compute", "contestants"),
    [
        (lambda: sm.Lattice.kernel([[2, 3, -4, -5]]).hilbert_basis(), "completion triangulation"),
        (lambda: sm.count_solutions([[2, 3, 5]], [40]), "cones series listing"),
        (lambda: sm.count_solutions(*SYSTEM), "graph search lattice"),
        (lambda: sorted(sm.iter_solutions(*SYSTEM)), "graph search lattice"),
        (lambda: sm.Polytope([(0, 0), (3, 1), (1, 4)]).count(), "cones listing"),
    ],
)
def test_each_contestant_gives_the_same_answer(compute, contestants, caplog):
    caplog.set_level(logging.DEBUG, "sympy_monoids")
    expected = compute()
    for name in contestants.split():
        caplog.clear()
        with forced(name):
            assert compute() == expected
        assert any(message.endswith(f": {name}") for message in caplog.messages), name


@needs_extension
def test_the_extension_counts_the_same_work_each_time():
    def work():
        with sm.threads(1):
            return work_of(sm.Lattice.kernel([range(1, 11)]).graver_basis)[1]

    assert work() == work() > SECOND // 1000
