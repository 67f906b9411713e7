"""Every public name says what a user needs, in SymPy's format."""

import inspect
import re
import typing

import pytest
from sympy.abc import t, x, y

import sympy_monoids
from docs import reference
from sympy_monoids.base import types

ORDER = ["Parameters", "Attributes", "Returns", "Yields", "Raises", "Examples", "See Also"]
BODY = sympy_monoids.ConvexBodySemigroup([(1, 1)])
NAMES = {name: (None, value) for name, value in reference.FUNCTIONS.items()}
for _name, _cls in reference.CLASSES.items():
    if _name not in reference.RESULTS:
        NAMES[_name] = _cls, _cls
    NAMES |= {f"{_name}.{m}": (_cls, getattr(_cls, m)) for m in reference.members(_cls)}
CURVE = sympy_monoids.polynomial_kernel({x: t + t**2, y: t})


def sections(value):
    head, *parts = re.split(r"\n\n(\w[\w ]*)\n=+\n\n", inspect.getdoc(value))
    return head, dict(zip(parts[::2], parts[1::2]))


def parameters(value):
    if isinstance(value, type):
        makers = filter(reference.is_ours, (value.__new__, value.__init__))
        value = None if issubclass(value, tuple) else next(makers, None)
    return reference.parameters(value) if callable(value) else []


@pytest.mark.parametrize("name", NAMES)
def test_a_docstring_has_its_sections(name):
    cls, value = NAMES[name]
    head, found = sections(value)
    summary = head.split("\n\n")[0]
    assert "\n" not in summary and summary.endswith(".")
    assert list(found) == [title for title in [*ORDER, "References"] if title in found]
    assert ">>> " in found["Examples"] and ">>> " not in head
    if inspect.isroutine(value):
        assert "Returns" in found or "Yields" in found
    for entry in found["See Also"].replace(",", " ").split():
        assert reference.resolve(entry, cls), entry
    for topic in re.findall(r"\*([\w\s]+)\*\s+in\s+``help", inspect.getdoc(value)):
        assert f"\n{' '.join(topic.split())}\n=" in sympy_monoids.__doc__

    entries = re.findall(r"(?m)^\**(\w+) : (.+)\n((?:    .+\n?)+)", found.get("Parameters", ""))
    assert [entry[0] for entry in entries] == [p.name for p in parameters(value)]
    for (_, kind, text), parameter in zip(entries, parameters(value)):
        if parameter.default is not parameter.empty:
            default = repr(parameter.default).replace("'", '"')
            assert kind.endswith((", optional", f", default {default}")), parameter
        alias = getattr(types, str(parameter.annotation), None)
        if typing.get_origin(alias) is typing.Literal:
            assert all(f'``"{choice}"``' in text for choice in typing.get_args(alias)), parameter
        if parameter.name in ("method", "engine"):
            assert parameter.kind is parameter.KEYWORD_ONLY
            assert typing.get_origin(alias) is typing.Literal
    if parameters(value):
        assert len(str(inspect.signature(value))) < 400


def test_the_choices_that_types_name_are_those_that_run():
    from sympy_monoids import Cone, Lattice, NumericalSemigroup, exact_test, export

    L, system = Lattice([(1, -1)]), ([[1]], [1])
    calls = {
        "EngineName": lambda name: L.markov_basis(engine=name),
        "PlainEngineName": lambda name: Cone([1]).hilbert_basis(engine=name),
        "IdealMethod": lambda name: L.markov_basis(method=name),
        "GraverMethod": lambda name: L.graver_basis(method=name),
        "HilbertMethod": lambda name: L.hilbert_basis(method=name),
        "ConeMethod": lambda name: Cone([1]).hilbert_basis(method=name),
        "SolveMethod": lambda name: sympy_monoids.solve_naturals(system, method=name),
        "FindMethod": lambda name: sympy_monoids.find_solution(system, method=name),
        "CatenaryKind": lambda name: NumericalSemigroup(2, 3).catenary_degree(kind=name),
        "RelationKind": lambda name: NumericalSemigroup(2, 3).primitive_relations(name),
        "InvariantMethod": lambda name: NumericalSemigroup(2, 3).tame_degree(method=name),
        "OmegaMethod": lambda name: NumericalSemigroup(2, 3).omega_primality(method=name),
        "BodyMethod": lambda name: BODY.minimal_generators(method=name),
        "Statistic": lambda name: exact_test([[1, 1], [1, 1]], statistic=name),
        "TestMethod": lambda name: exact_test([[1, 1], [1, 1]], method=name),
        "Alternative": lambda name: exact_test([[1, 1], [1, 1]], alternative=name),
        "KernelMethod": lambda name: CURVE.generating_set(method=name),
        "CountMethod": lambda name: sympy_monoids.count_solutions(system, method=name),
        "SystemName": lambda name: export(L, name),
    }
    aliases = {n: v for n, v in vars(types).items() if typing.get_origin(v) is typing.Literal}
    assert aliases.keys() == calls.keys()
    for name, alias in aliases.items():
        with pytest.raises(ValueError, match="expected") as error:
            calls[name]("?")
        listed = re.findall(r"'([\w-]+)'", str(error.value))
        assert set(listed) == set(typing.get_args(alias)), name
