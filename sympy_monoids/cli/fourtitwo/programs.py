"""4ti2's programs and their options."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.vectors import Rows
from ...errors import brief

#: For each option that was given, by its long name, its value.
Options = dict[str, str]
#: The vectors for each file ending.
Files = dict[str, Rows]

#: Options by their names, with ``=`` if they take a value and ``?`` if one may be attached.
_COMMON = "format= timeout= q,quiet h,help V,version p,precision="
_COMPLETING = (
    "a,algorithm= g,generation= t,truncation= m,minimal= r,auto-reduce-freq= f,output-freq="
)
_DESCRIBING = "m,mat s,support o,order= f,output-freq="
_SOLVING = "m,maxnorm b,backup? r,resume u,update? v,verbose? n l,log?"
TRANSFORMS = """binomials maple macaulay2 mathematica cocoa 0-1 transpose degree support positive
3way nonzero-at sum remcol remove-column initial-forms"""


class Command(NamedTuple):
    module: str
    options: str
    summary: str
    usage: str = "PROJECT"


PROGRAMS = {
    "markov": Command("ideals", _COMPLETING, "write a Markov basis to PROJECT.mar"),
    "groebner": Command(
        "ideals", _COMPLETING, "write the Gröbner basis for PROJECT.cost to PROJECT.gro"
    ),
    "walk": Command("ideals", _COMPLETING, "the same, in place of a walk from PROJECT.gro.start"),
    "normalform": Command("ideals", "", "write the normal forms of PROJECT.feas to PROJECT.nf"),
    "zbasis": Command("ideals", "", "write a basis of the kernel to PROJECT.lat"),
    "graver": Command("orthants", _SOLVING, "write the Graver basis to PROJECT.gra"),
    "circuits": Command("orthants", _DESCRIBING, "write the circuits to PROJECT.cir"),
    "rays": Command("orthants", _DESCRIBING, "write the extreme rays to PROJECT.ray"),
    "qsolve": Command(
        "orthants", _DESCRIBING, "write generators of the rational solutions to PROJECT.qhom"
    ),
    "hilbert": Command("systems", _SOLVING, "write the Hilbert basis to PROJECT.hil"),
    "zsolve": Command(
        "systems", _SOLVING, "write the solutions of a system to PROJECT.zinhom, .zhom and .zfree"
    ),
    "minimize": Command(
        "systems", _COMPLETING, "write a cheapest point in the fiber of PROJECT.zsol to PROJECT.min"
    ),
    "ppi": Command("utilities", "", "write the primitive partition identities to ppiN.gra", "N"),
    "genmodel": Command(
        "utilities", "", "write the matrix of the model NAME.mod to NAME.mat", "NAME"
    ),
    "gensymm": Command(
        "utilities", "", "write the symmetries of a table to NAME.sym", "A B C D NAME"
    ),
    "output": Command(
        "utilities", TRANSFORMS, "select or rewrite the vectors of a file", "[NUMBER ...] FILE"
    ),
}


def usage(name: str) -> str:
    program, shown = PROGRAMS[name], []
    for entry in f"{_COMMON} {program.options}".split():
        shown.append(
            "/".join("-" * min(len(word), 2) + word for word in entry.rstrip("=?").split(","))
            + " VALUE" * ("=" in entry)
        )
    return (
        f"usage: sympy-monoids {name} [options] "
        f"{program.usage}\n\n{program.summary}\n\noptions: {', '.join(shown)}\n\n"
        "Those that choose an algorithm, a precision or a log are accepted, and change nothing.\n"
        "--format is text, json or latex. The project - reads a matrix and prints the result."
    )


def parse(name: str, words: Sequence[str]) -> tuple[Options, list[str]]:
    """Read options as GNU programs do, and return them with the other words."""
    known = {}
    for entry in f"{_COMMON} {PROGRAMS[name].options}".split():
        names = entry.rstrip("=?").split(",")
        known.update(dict.fromkeys(names, (names[-1], entry[-1])))
    options: Options = {}
    waiting, rest = list(reversed(words)), list[str]()
    while waiting:
        word = waiting.pop()
        if word == "--":
            return options, rest + waiting[::-1]
        if word == "-" or not word.startswith("-"):
            rest.append(word)
            continue
        is_long = word.startswith("--")
        given, value = word[2:].partition("=")[::2] if is_long else (word[1], word[2:])
        matches = (
            [given]
            if given in known
            else [k for k in known if is_long and (k.startswith(given) or f"{k}s" == given)]
        )
        if len(matches) != 1:
            raise ValueError(f"{name} has no option {brief(word)} (see --help)")
        option, kind = known[matches[0]]
        if kind == "=" and not value:
            if not waiting:
                raise ValueError(f"the option {word} needs a value")
            value = waiting.pop()
        elif value and not is_long and kind != "=" and not (kind == "?" and value.isdigit()):
            waiting.append(f"-{value}")
        options[option] = value
    return options, rest
