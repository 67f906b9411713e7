"""The manual as a site: ``sphinx-build docs build/site``.

It needs sphinx, myst-parser, furo, latex2mathml and matplotlib. The pages under ``reference/`` and
the gallery's pictures are made here, from the docstrings and the examples.
"""

import doctest
import inspect
import json
import re
import shutil
import sys
from contextlib import redirect_stdout
from pathlib import Path

import matplotlib
from docutils import nodes
from latex2mathml.converter import convert

import sympy_monoids

sys.path.insert(0, str(Path(__file__).parent))
import reference

project = html_title = "sympy-monoids"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
source_suffix = {".md": "markdown", ".ipynb": "markdown", ".rst": "restructuredtext"}
html_theme = "furo"
html_show_copyright = False
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_math_renderer = "mathml"
autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
napoleon_google_docstring = False
napoleon_use_rtype = False
napoleon_use_ivar = True

#: The classes that letters stand for in the manual.
_LETTERS = {"J.": "LatticeIdeal", "L.": "Lattice", "C.": "Cone", "P.": "Polytope"}
_HERE = Path(__file__).parent
_MADE = _HERE / "reference"
_EXAMPLES = sorted((_HERE / "examples").glob("*.md"))


def _contents(pages, caption=None):
    options = [":hidden:", *([f":caption: {caption}"] if caption else [])]
    return "\n".join(["", "```{toctree}", *options, *pages, "```", ""])


def _front_page():
    """Return the README, whose table of pages also gives the menu and its groups."""
    text = (_HERE.parent / "README.md").read_text(encoding="utf-8")
    groups = re.split(r"(?m)^\| \*\*(.*?)\*\*.*", text)[1:]
    menus = (
        _contents(re.findall(r"(?m)^\| \[.*?\]\(docs/([\w/-]+)", rows), caption)
        for caption, rows in zip(groups[::2], groups[1::2])
    )
    return text.replace("](docs/", "](") + "".join(menus)


def _notebook(text):
    parts = []
    for cell in json.loads(text)["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(source)
        else:
            output = "".join(cell["outputs"][0]["data"]["text/plain"])
            parts.append(f"```python\n{source}\n```\n\n```text\n{output}\n```")
    return "\n\n".join(parts)


def _titled(title, lines):
    return "\n".join([title, "=" * len(title), "", *lines, ""])


def _class_page(name, cls):
    module = cls.__module__ if name in reference.RESULTS else "sympy_monoids"
    lines = [f".. currentmodule:: {module}", "", f".. autoclass:: {name}", ""]
    if base := reference.public_base(cls):
        lines += [f"   It inherits the members of :obj:`~sympy_monoids.{base.__name__}`.", ""]
    for member in reference.members(cls):
        kind = "property" if isinstance(getattr(cls, member), property) else "method"
        lines += [f"   .. auto{kind}:: {member}", ""]
    return _titled(name, lines)


def _draw(example):
    """Run an example, and save the picture that it leaves."""
    matplotlib.use("Agg")
    from matplotlib import pyplot

    names = {}
    for step in doctest.DocTestParser().get_examples(example.read_text(encoding="utf-8")):
        with redirect_stdout(None):
            exec(step.source, names)
    pyplot.savefig(_MADE / f"{example.stem}.png", dpi=110)
    pyplot.close("all")


def _make_pages(app):
    shutil.rmtree(_MADE, ignore_errors=True)
    _MADE.mkdir()
    pages = {name: _class_page(name, cls) for name, cls in reference.CLASSES.items()}
    for name in reference.FUNCTIONS:
        pages[name] = _titled(name, [f".. autofunction:: sympy_monoids.{name}"])
    shared = re.sub(r"(?m)^=+$", lambda line: "-" * len(line[0]), sympy_monoids.__doc__)
    shared = re.sub(r"(?m)^(.+)\n-+$", r".. _\1:\n\n\g<0>", shared.partition("\n")[2])
    pages["conventions"] = _titled("Conventions", [shared])
    for name, text in pages.items():
        # On some file systems, Progress and progress would be one file.
        (_MADE / f"{_page_of(name)}.rst").write_text(text, encoding="utf-8")
    for example in _EXAMPLES:
        _draw(example)


def _page_of(name):
    return f"class-{name}" if name in reference.CLASSES else name


def _full_name(name):
    owner = reference.RESULTS.get(name.partition(".")[0])
    return f"{owner.__module__ if owner else 'sympy_monoids'}.{name}"


def _target(code, cls):
    """Return what some code such as ``Cone.from_rows(A)`` or ``gaps()`` names, if it is plain."""
    found = re.fullmatch(r"(?:[A-Z]\.)?(\w+(?:\.\w+)?)(\(.*\))?", code)
    if not found:
        return None
    if cls or "." in found[1] or found[1] in reference.CLASSES | reference.FUNCTIONS:
        return reference.resolve(found[1], cls)
    classes = (
        [reference.PUBLIC[_LETTERS[code[:2]]]]
        if code[:2] in _LETTERS
        else reference.CLASSES.values()
    )
    homes = {reference.home(other, found[1]) for other in classes} - {None}
    return homes.pop() if len(homes) == 1 and (found[2] or "_" in code) else None


def _linked(line):
    """Link the public names in a line of the manual."""
    row = re.match(r"\| `(\w+)", line)
    cls = row and reference.CLASSES.get(row[1])

    def link(code):
        if code[1] == "help(sympy_monoids)":
            return "{doc}`help(sympy_monoids) </reference/conventions>`"
        target = _target(code[1], cls)
        return f"{{py:obj}}`{code[1]} <{_full_name(target)}>`" if target else code[0]

    return line if line.startswith("#") else re.sub(r"(?<![`\[])`([^`]+)`", link, line)


def _gallery(text):
    cards = []
    for name, link, what in re.findall(r"(?m)^- \[(.*?)\]\(examples/(\w+)\.md\): (.*)", text):
        picture = f"[![{name}](reference/{link}.png)](examples/{link}.md)"
        cards.append(f"- {picture} **[{name}](examples/{link}.md)** {what}")
    contents = _contents(f"examples/{example.stem}" for example in _EXAMPLES)
    return "\n".join([text.partition("\n- ")[0], "```{container} cards", *cards, "```", contents])


def _source(app, name, source):
    if name.startswith("reference/"):
        return
    text = source[0]
    if name == "index":
        text = _front_page()
    elif name == "gallery":
        text = _gallery(text)
    elif name == "api":
        pages = ["conventions", *reference.CLASSES, *reference.FUNCTIONS]
        text += _contents(f"reference/{_page_of(page)}" for page in pages)
    elif name == "examples/tutorial":
        text = _notebook(text)
    elif name.startswith("examples/"):
        text += f"\n![The picture](../reference/{Path(name).name}.png)\n"
    source[0] = "\n".join(map(_linked, text.split("\n")))


def _docstring(app, kind, name, value, options, lines):
    """Link what SymPy's format leaves as text. This runs before Napoleon reads the sections."""
    cls = next((reference.CLASSES[n] for n in name.split(".") if n in reference.CLASSES), None)

    def see_also(section):
        entries = section[1].replace(",", " ").split()
        links = (f":obj:`{e} <{_full_name(reference.resolve(e, cls))}>`" for e in entries)
        return ".. seealso:: " + ", ".join(links) + "\n"

    text = inspect.cleandoc("\n" + "\n".join(lines)) + "\n"
    text = re.sub(r"See Also\n=+\n\n((?:.+\n)+)", see_also, text)
    text = re.sub(r"\.\. \[\d\] ", "-  ", text)
    shared = r"\*([\w\s]+)\*\s+in\s+``help\(sympy_monoids\)``"
    text = re.sub(shared, lambda topic: f":ref:`{' '.join(topic[1].split())}`", text)
    lines[:] = text.split("\n")


def _mathml(translator, node):
    """Browsers render MathML themselves, so the site needs no script from elsewhere."""
    is_block = isinstance(node, nodes.math_block)
    translator.body.append(convert(node.astext(), display="block" if is_block else "inline"))
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (_mathml, None), (_mathml, None))
    app.connect("builder-inited", _make_pages)
    app.connect("source-read", _source)
    app.connect("autodoc-process-docstring", _docstring, priority=100)
