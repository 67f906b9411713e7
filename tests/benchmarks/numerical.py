"""Numerical semigroups beside GAP's numericalsgps."""

from sympy_monoids import NumericalSemigroup, count_numerical_semigroups, numerical_semigroups
from tests.peers.programs import find

from .measure import figure, in_new_process, once, scripted, table


def _gap(expression):
    """Return the seconds that an expression takes, and its value."""
    script = f'LoadPackage("numericalsgps");; t := Runtime();; v := {expression};; '
    script += 'Print(Runtime() - t, " ", v, "\\n"); QuitGap();'
    command = [find("gap"), "-q", "-A", "-o", "8g", "script"]
    milliseconds, value = scripted(command, script, 300, once).result.split()
    return int(milliseconds) / 1000, int(value)


def _listed(genus):
    return sum(1 for _ in numerical_semigroups(genus))


def _apery(generators):
    return max(NumericalSemigroup(generators).apery_set())


def _tame(generators, n):
    return NumericalSemigroup(generators).tame_degree(n)


def numerical(rng, chart):
    """Numerical semigroups beside GAP

    Both run in process, on one thread. GAP has no count but by listing.
    """
    large, small = sorted(rng.sample(range(10**5, 10**6), 5)), [10, 13, 19, 21, 27]
    tasks = [
        ("list genus 24", (_listed, 24), "Length(NumericalSemigroupsWithGenus(24))"),
        (
            "Apéry set of five 6-digit generators",
            (_apery, large),
            f"Maximum(AperyList(NumericalSemigroup({large})))",
        ),
        (
            "tame degree of 400 in ⟨10, 13, 19, 21, 27⟩",
            (_tame, small, 400),
            f"TameDegree(400, NumericalSemigroup({small}))",
        ),
    ]

    def rows():
        for name, call, expression in tasks:
            ours, (seconds, value) = in_new_process(*call), _gap(expression)
            assert ours.result == value, name
            yield [
                name,
                *map(figure, (ours.seconds, seconds, seconds / ours.seconds, ours.megabytes)),
            ]
        for genus in 40, 50:
            ours = in_new_process(count_numerical_semigroups, genus)
            yield [
                f"count genus {genus}: {ours.result:,}",
                figure(ours.seconds),
                "",
                "",
                figure(ours.megabytes),
            ]

    return table(["task", "ours, s", "GAP, s", "ratio", "ours, MB"], rows())
