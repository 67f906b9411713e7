"""The manual as a site: ``sphinx-build docs build/site``, with sphinx, myst-parser and furo."""

import json
import re
from pathlib import Path

import sympy_monoids

project = html_title = "sympy-monoids"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
source_suffix = {".md": "markdown", ".ipynb": "markdown"}
html_theme = "furo"
html_show_copyright = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"

_HERE = Path(__file__).parent


def _front_page():
    """Return the README, whose table of pages also gives the contents."""
    text = (_HERE.parent / "README.md").read_text(encoding="utf-8")
    pages = re.findall(r"^\| \[.*?\]\(docs/([\w/-]+)", text, re.MULTILINE)
    contents = "\n".join(["```{toctree}", ":hidden:", *pages, "```"])
    return text.replace("](docs/", "](") + "\n" + contents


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


def _docstrings():
    lines = []
    for name in sympy_monoids.__all__:
        lines += [name, "-" * len(name), ""]
        if isinstance(value := getattr(sympy_monoids, name), type):
            lines += [f".. autoclass:: sympy_monoids.{name}", "   :members:"]
            # What comes from a base that is not public is shown here.
            shown = [
                base.__name__
                for base in value.__mro__[1:]
                if base.__name__ in sympy_monoids.__all__
                or not base.__module__.startswith("sympy_monoids")
            ]
            if value.__base__.__name__ not in shown:
                lines.append(f"   :inherited-members: {', '.join(shown)}")
            lines.append("")
        else:
            lines += [f".. autofunction:: sympy_monoids.{name}", ""]
    return "\n".join(["", "```{eval-rst}", *lines, "```"])


def _source(app, name, source):
    if name == "index":
        source[0] = _front_page()
    elif name == "api":
        source[0] += _docstrings()
    elif name.startswith("examples/"):
        source[0] = _notebook(source[0])


def _docstring(app, kind, name, value, options, lines):
    """SymPy's heading for examples is no section here."""
    lines[:] = re.sub(r"Examples\n=+", ".. rubric:: Examples", "\n".join(lines)).split("\n")


def setup(app):
    app.connect("source-read", _source)
    app.connect("autodoc-process-docstring", _docstring)
