"""The rules of docs/architecture.md, checked on the source."""

import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import sympy_monoids
from sympy_monoids.base.objects import MathObject

ROOT = Path(sympy_monoids.__file__).parent
LAYERS = """machine,verify errors control,files core base,plotting lattices ideals,diophantine
polyhedra semigroups presented rings,contingency convex"""
HEIGHT = {
    name: k
    for k, names in enumerate([*LAYERS.split(), "formats", "cli", "__init__,__main__"])
    for name in names.split(",")
}
TREES = {
    path.relative_to(ROOT).with_suffix("").parts: ast.parse(path.read_text(encoding="utf-8"))
    for path in ROOT.rglob("*.py")
}


def imported(module):
    """Yield each module and name that a module imports from the package, in functions too."""
    return _imports(module, ast.walk(TREES[module]))


def needed(module):
    """Return the modules that one imports when it runs, and not just for type checkers."""
    run = [s for s in TREES[module].body if "TYPE_CHECKING" not in ast.unparse(s).split("\n")[0]]
    nodes = (node for statement in run for node in ast.walk(statement))
    return {target for target, _ in _imports(module, nodes)}


def _imports(module, nodes):
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.level:
            base = (*module[: -node.level], *filter(None, (node.module or "").split(".")))
            for alias in node.names:
                choices = [(*base, alias.name), base, (*base, "__init__")]
                yield next(choice for choice in choices if choice in TREES), alias.name


def test_imports_run_only_downwards():
    for module in TREES:
        for target in needed(module):
            if target != ("__init__",):  # That has the version, and imports nothing when it runs.
                assert target[0] == module[0] or HEIGHT[target[0]] < HEIGHT[module[0]], module


def test_no_imports_run_in_a_circle():
    graph = {module: needed(module) for module in TREES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(TREES)


def test_each_folder_of_the_core_imports_only_what_it_says():
    folders = {}
    for module in (m for m in TREES if m[0] == "core"):
        own = module[1] if len(module) > 2 else None
        text = ast.get_docstring(TREES["core", own, "__init__"]) if own else "May import:"
        folders[own] = set(re.findall(r"``(\w+)``", text.split("May import:")[1]))
        used = {target[1] for target, _ in imported(module) if len(target) > 2}
        assert used <= {own, *folders[own]}, module
    assert len(list(TopologicalSorter(folders).static_order())) == len(folders)


def test_no_module_reaches_into_anothers_underscore_members():
    ours = {
        getattr(node, "name", None) or node.attr
        for tree in TREES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef)
        or (isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store))
    }
    for module, tree in TREES.items():
        assert not [name for _, name in imported(module) if re.match("_[a-z]", name)], module
        defined = {getattr(node, "name", None) for node in ast.walk(tree)}
        defined |= {
            node.attr
            for node in ast.walk(tree)
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        }
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and re.match("_[a-z]", node.attr):
                is_own = ast.unparse(node.value) in ("self", "cls", "super()")
                assert is_own or node.attr in defined or node.attr not in ours, (module, node.attr)


def test_the_core_and_the_4ti2_commands_run_without_sympy(tmp_path):
    (tmp_path / "p.mat").write_text("1 3\n3 4 -5\n")
    core = [".".join(m).removesuffix(".__init__") for m in TREES if m[0] == "core"]
    script = f"""
import importlib, sys, sympy_monoids
from sympy_monoids.cli.main import main
for command in "markov groebner graver hilbert circuits zsolve".split():
    assert main([command, "-q", sys.argv[1]]) == 0
assert "mpmath" not in sys.modules
for name in {core}:
    importlib.import_module("sympy_monoids." + name)
assert "sympy" not in sys.modules
assert set(sympy_monoids.__all__) <= set(vars(sympy_monoids)) & set(dir(sympy_monoids))
"""
    subprocess.run([sys.executable, "-c", script, tmp_path / "p"], check=True)


def test_type_checkers_see_the_names_that_load_on_first_use():
    static = {name: "." + ".".join(target) for target, name in imported(("__init__",))}
    assert static == sympy_monoids._HOMES
    assert sorted(static) == sorted(sympy_monoids.__all__)


def test_each_public_class_has_a_module_of_its_name():
    for name in sympy_monoids.__all__:
        value = getattr(sympy_monoids, name)
        if isinstance(value, type) and issubclass(value, MathObject):
            words = re.sub("(?<=.)([A-Z])", r"_\1", name).lower()
            assert value.__module__.endswith(f".{words}"), name


def test_a_mixin_inherits_from_no_mixin_and_no_name_has_two_classes():
    classes = [n for tree in TREES.values() for n in tree.body if isinstance(n, ast.ClassDef)]
    for node in classes:
        if node.name.endswith("Mixin"):
            assert not any("Mixin" in ast.unparse(base) for base in node.bases), node.name
    names = Counter(node.name for node in classes if node.name[0] != "_")
    assert [name for name, count in names.items() if count > 1] == []


def test_the_folders_of_the_tests_mirror_the_package():
    tests = Path(__file__).parent
    tested = {path.parent.relative_to(tests).parts for path in tests.glob("*/**/test_*.py")}
    folders = {module[:-1] for module in TREES}
    assert tested - folders == {("released",)}
    assert {folder for folder in folders if len(folder) == 1} <= tested


def test_only_the_budget_and_the_reports_read_the_clock():
    readers = {
        module[-1]
        for module, tree in TREES.items()
        if re.search(r"(?m)^ *(from|import) (time|datetime)\b", ast.unparse(tree))
    }
    assert readers == {"control", "reports"}


def test_what_core_offers_to_other_modules_has_a_docstring():
    for module in TREES:
        for target, name in imported(module):
            for node in TREES[target].body if target[0] == "core" else ():
                if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name == name:
                    assert ast.get_docstring(node), (target, name)
