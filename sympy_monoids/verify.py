"""Check a certificate of sympy-monoids: ``python verify.py FILE``.

This file stands alone. It multiplies, adds and compares, and searches for nothing. The manual's
page on certificates specifies the format, and proves that an accepted claim is true. The exit
status is 0 for a proof, 1 for a refusal, and 2 if the file cannot be read.
"""

import json
import re
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from operator import add, le, sub
from typing import Any

MOST_BYTES, MOST_DIGITS, MOST_NAMES = 2**28, 4000, 2000
#: A unit of work is about one operation on one exponent, or on one word of a coefficient.
MOST_WORK, LARGEST_STEP, MOST_EXPONENTS = 10**10, 2 * 10**8, 4 * 10**8
#: Below the bound, Miller's test with these bases is a proof (Sorenson and Webster, 2017).
WITNESSES, PRIME_BOUND = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41), 3317 * 10**21

NAME = re.compile(r"[^\W\d_]\w*(\[[0-9,]+\])?")
NUMBER = re.compile(rf"[0-9]{{1,{MOST_DIGITS}}}(/[1-9][0-9]{{0,{MOST_DIGITS - 1}}})?")
EXPONENT = re.compile(rf"-?[0-9]{{1,{MOST_DIGITS}}}")

Monomial = tuple[int, ...]
Polynomial = dict[Monomial, Any]


class Refusal(Exception):
    """The file is no proof of its claim."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise Refusal(cause)


def listed(value: Any, kind: type, size: int | None = None) -> list[Any]:
    """Return a list whose items have a type, and which may have to have a size."""
    is_list = type(value) is list and all(type(item) is kind for item in value)
    require(is_list and size in (None, len(value)), "a list has the wrong length or items")
    return value


def item(values: Sequence[Any], index: Any) -> Any:
    require(type(index) is int and 0 <= index < len(values), "an index is out of range")
    return values[index]


def only_keys(record: Any, keys: str) -> None:
    """A claim says nothing that is not checked."""
    require(set(record.keys()) <= set(keys.split()), "the claim has an unknown key")


def is_prime(n: int) -> bool:
    if n < 2 or any(n % a == 0 for a in WITNESSES):
        return n in WITNESSES
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    powers = ([pow(a, (n - 1) >> k, n) for k in range(1, twos + 1)] for a in WITNESSES)
    return all(own[-1] == 1 or n - 1 in own for own in powers)


class Polynomials:
    """The polynomials in some names, over Q or modulo a prime."""

    def __init__(self, p: int, names: list[str], tick: Callable[[], object]) -> None:
        require(len(set(names)) == len(names) <= MOST_NAMES, "names repeat, or are too many")
        self.p, self.names, self.tick, self.work, self.exponents = p, names, tick, 0, 0
        self.places = {name: j for j, name in enumerate(names)}
        self.cofactor = lru_cache(10**4)(self.parse)
        self.one: Polynomial = {(0,) * len(names): 1}

    def spend(self, operations: int, words: int = 0) -> None:
        """Count some operations on terms, before they are made."""
        work = operations * (len(self.names) + 10 + words)
        self.work += work
        require(work <= LARGEST_STEP and self.work <= MOST_WORK, "the proof is past the work limit")
        self.tick()

    def number(self, text: str) -> Any:
        top, _, bottom = text.partition("/")
        if self.p:
            return int(top) * pow(int(bottom or 1), -1, self.p)
        return Fraction(int(top), int(bottom)) if bottom else int(top)

    def parse(self, text: str, names: Any = None, is_laurent: bool = False) -> Polynomial:
        """Read a sum such as ``-x^2*y + 3/2*z - 1``, in some of the names or in all."""
        terms = text.replace(" - ", " + -").split(" + ")
        self.spend(len(terms))
        total: Polynomial = {}
        for term in terms:
            c, exponents = -1 if term.startswith("-") else 1, [0] * len(self.names)
            factors = term.removeprefix("-").split("*")
            if NUMBER.fullmatch(factors[0]):
                c *= self.number(factors.pop(0))
            for factor in factors:
                name, has_power, power = factor.partition("^")
                require(name in (self.places if names is None else names), "a name is out of place")
                require(not has_power or EXPONENT.fullmatch(power), "an exponent is no integer")
                exponents[self.places[name]] += int(power or 1)
            require(is_laurent or min(exponents, default=0) >= 0, "an exponent is negative")
            require(tuple(exponents) not in total, "a monomial occurs twice")
            total[tuple(exponents)] = c
        return self.cleaned(total)

    def cleaned(self, f: Polynomial) -> Polynomial:
        reduced = ((m, c % self.p if self.p else c) for m, c in f.items())
        result = {m: c for m, c in reduced if c}
        self.exponents += len(result) * len(self.names)
        require(self.exponents <= MOST_EXPONENTS, "the proof is past the memory limit")
        return result

    def sum_of_products(self, pairs: Sequence[tuple[Polynomial, Polynomial]]) -> Polynomial:
        total: Polynomial = {}
        for f, g in pairs:
            self.spend(len(f) * len(g), words_of(f) * words_of(g))
            for u, a in f.items():
                for v, b in g.items():
                    m = tuple(map(add, u, v))
                    total[m] = total.get(m, 0) + a * b
        return self.cleaned(total)

    def times(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.sum_of_products([(f, g)])

    def minus(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return self.cleaned({m: f.get(m, 0) - g.get(m, 0) for m in f.keys() | g.keys()})

    def power(self, f: Polynomial, exponent: int) -> Polynomial:
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.times(result, result)
            result = self.times(result, f) if bit == "1" else result
        return result

    def value(self, f: Polynomial, images: dict[str, Polynomial]) -> Polynomial:
        """Put an image in the place of each variable."""
        terms = []
        for m, c in f.items():
            term = self.one
            for name, exponent in zip(self.names, m):
                term = self.times(term, self.power(images[name], exponent)) if exponent else term
            terms.append((dict.fromkeys(self.one, c), term))
        return self.sum_of_products(terms)

    def summands(self, combination: Any, known: Sequence[Polynomial]) -> list[Any]:
        """Read a list of pairs, each the index of a polynomial and a cofactor."""
        return [(self.cofactor(text), item(known, k)) for k, text in listed(combination, list)]

    def combine(self, combination: Any, known: Sequence[Polynomial]) -> Polynomial:
        return self.sum_of_products(self.summands(combination, known))

    def check_members(self, members: Sequence[Polynomial], given: Any, derivation: Any) -> None:
        """Each step of a derivation combines the given polynomials and the steps before it."""
        known = list(given)
        for combination in listed(derivation, list):
            known.append(self.combine(combination, known))
        derived = {frozenset(f.items()) for f in known}
        are_derived = all(not f or frozenset(f.items()) in derived for f in members)
        require(are_derived, "a member is not derived")


def words_of(f: Polynomial) -> int:
    """Return the size of the longest number in a polynomial, in machine words."""
    sizes = (c.numerator.bit_length() + c.denominator.bit_length() for c in f.values())
    return 1 + max(sizes, default=0) // 64 + max(map(sum, f), default=0).bit_length() // 64


class ProvedBasis:
    """A Gröbner basis, by Buchberger's criterion. The order is by rows, and then reverse lex."""

    def __init__(
        self, ring: Polynomials, polynomials: list[Polynomial], rows: Any, pairs: Any
    ) -> None:
        rows = [listed(row, int, len(ring.names)) for row in listed(rows, list)]
        firsts = [next((row[j] for row in rows if row[j]), 0) for j in range(len(ring.names))]
        require(all(w > 0 for w in firsts), "the order is no term order")
        self.rows = [[(j, w) for j, w in enumerate(row) if w] for row in rows]
        self.weights = sum(map(len, self.rows))
        self.ring, self.polynomials = ring, polynomials
        self.leads = list(map(self.lead, polynomials))
        is_monic = all(f[lead] == 1 for f, lead in zip(polynomials, self.leads))
        require(is_monic, "an element of a basis is not monic")
        for j, reasons in enumerate(listed(pairs, list, len(polynomials))):
            self.check_pairs(j, reasons)

    def key(self, m: Monomial) -> list[int]:
        return [sum([w * m[j] for j, w in row]) for row in self.rows] + [-e for e in reversed(m)]

    def lead(self, f: Polynomial) -> Monomial:
        self.ring.spend(len(f), self.weights)
        return max(f, key=self.key)

    def check_pairs(self, j: int, reasons: list[Any]) -> None:
        """For each earlier element: null if the leads are coprime, an index, or a combination."""
        require(len(reasons) == j, "a pair is left out")
        self.ring.spend(j // 8)
        own, used, excess = self.leads[j], support(self.leads[j]), {}
        for i, reason in enumerate(reasons):
            if reason is None:
                require(not any(self.leads[i][v] for v in used), "two leads are not coprime")
            elif type(reason) is not int:
                self.check_s_polynomial(i, j, reason)
            else:
                require(type(item(reasons, reason)) is not int, "a pair is spared by a spared one")
                if reason not in excess:
                    excess[reason] = [
                        (v, e) for v, e in enumerate(self.leads[reason]) if e > own[v]
                    ]
                divides = all(self.leads[i][v] >= e for v, e in excess[reason])
                require(divides, "the chain criterion does not apply")

    def check_s_polynomial(self, i: int, j: int, combination: Any) -> None:
        lcm = tuple(map(max, self.leads[i], self.leads[j]))
        summands = self.ring.summands(combination, self.polynomials)
        for (k, _), (cofactor, _) in zip(combination, summands):
            top = tuple(map(add, self.lead(cofactor), self.leads[k]))
            require(self.key(top) < self.key(lcm), "a summand is not below its pair")
        for k, sign in (i, -1), (j, 1):
            summands.append(({tuple(map(sub, lcm, self.leads[k])): sign}, self.polynomials[k]))
        require(not self.ring.sum_of_products(summands), "an S-polynomial is not its combination")

    def divisors(self, m: Monomial) -> int:
        self.ring.spend(len(self.leads) // 8)
        return sum(all(map(le, lead, m)) for lead in self.leads)

    def check_reduced(self) -> None:
        for f, lead in zip(self.polynomials, self.leads):
            require(all(self.divisors(m) == (m == lead) for m in f), "the basis is not reduced")


def basis_above(ring: Polynomials, equations: list[Polynomial], hints: Any) -> ProvedBasis:
    """Return a Gröbner basis whose ideal holds some equations."""
    polynomials = list(map(ring.parse, listed(hints["basis"], str)))
    ring.check_members(equations, polynomials, hints["equations"])
    return ProvedBasis(ring, polynomials, hints["order"], hints["pairs"])


class Ideal:
    """The ideal of some polynomials. A map's kernel has the same three checks."""

    def __init__(self, ring: Polynomials, polynomials: list[Polynomial]) -> None:
        self.ring, self.polynomials = ring, polynomials

    def check_holds(self, members: list[Polynomial], hints: Any) -> None:
        self.ring.check_members(members, self.polynomials, hints)

    def check_lacks(self, f: Polynomial, hints: Any) -> None:
        basis = basis_above(self.ring, self.polynomials, hints)
        rest = self.ring.minus(f, self.ring.combine(hints["quotients"], basis.polynomials))
        require(rest and not basis.divisors(basis.lead(rest)), "the remainder is 0 or reducible")

    def check_within(self, generators: list[Polynomial], hints: Any) -> None:
        self.ring.check_members(self.polynomials, generators, hints)


def eliminated(basis: ProvedBasis, kept: Sequence[str]) -> list[Polynomial]:
    """Return the elements of a basis whose leading terms have only the kept variables."""
    others = {j for j, name in enumerate(basis.ring.names) if name not in kept}
    return [f for f, lead in zip(basis.polynomials, basis.leads) if not others & support(lead)]


def support(m: Monomial) -> set[int]:
    return {j for j, exponent in enumerate(m) if exponent}


class Kernel:
    """The kernel of a map into polynomials modulo relations, where ``_k`` inverts one of them."""

    def __init__(self, ring: Polynomials, variables: list[str], given: Any) -> None:
        only_keys(given, "parameters images relations inverted")
        self.ring, self.variables, parameters = ring, variables, given["parameters"]
        equations = [ring.parse(f, parameters) for f in listed(given["relations"], str)]
        inverses = {"1": ring.one}
        for k, text in enumerate(listed(given["inverted"], str), 1):
            inverses[text] = ring.parse(f"_{k}")
            product = ring.times(inverses[text], ring.parse(text, parameters))
            equations.append(ring.minus(product, ring.one))
        self.relations, self.images = Ideal(ring, equations), {}
        for x in variables:
            top, bottom = listed(given["images"][x], str, 2)
            self.images[x] = ring.times(ring.parse(top, parameters), inverses[bottom])

    def check_holds(self, members: list[Polynomial], hints: Any) -> None:
        self.relations.check_holds([self.ring.value(f, self.images) for f in members], hints)

    def check_lacks(self, f: Polynomial, hints: Any) -> None:
        self.relations.check_lacks(self.ring.value(f, self.images), hints)

    def check_within(self, generators: list[Polynomial], hints: Any) -> None:
        graph = [self.ring.minus(self.ring.parse(x), f) for x, f in self.images.items()]
        basis = basis_above(self.ring, graph + self.relations.polynomials, hints)
        self.ring.check_members(eliminated(basis, self.variables), generators, hints["derivation"])


class MonomialKernel:
    """The kernel of a map to Laurent monomials or 0. A parameter may have a finite order."""

    def __init__(self, ring: Polynomials, variables: list[str], given: Any) -> None:
        only_keys(given, "parameters images orders lattice")
        self.ring, self.variables, parameters = ring, variables, given["parameters"]
        self.places = [ring.places[t] for t in parameters]
        self.orders = listed(given["orders"], int, len(parameters))
        self.images = {x: ring.parse(given["images"][x], parameters, True) for x in variables}
        require(all(len(f) < 2 for f in self.images.values()), "an image is no monomial")
        self.zeros = [ring.parse(x) for x in variables if not self.images[x]]
        self.lattice = given.get("lattice")

    def exponents(self, m: Monomial) -> Monomial:
        return tuple(m[j] % d if d else m[j] for j, d in zip(self.places, self.orders))

    def vanishes(self, f: Polynomial) -> bool:
        total: Polynomial = {}
        for m, c in self.ring.value(f, self.images).items():
            total[self.exponents(m)] = total.get(self.exponents(m), 0) + c
        return not self.ring.cleaned(total)

    def check_holds(self, members: list[Polynomial], hints: Any) -> None:
        require(all(map(self.vanishes, members)), "a polynomial does not vanish on the map")

    def check_lacks(self, f: Polynomial, hints: Any) -> None:
        require(not self.vanishes(f), "the polynomial vanishes on the map")

    def check_span(self, moves: list[Monomial], hints: Any) -> None:
        """Some vectors span every relation between the exponents of the images that are not 0."""
        width, count = len(self.ring.names), len(self.variables)
        echelon = [tuple(listed(row, int, width)) for row in listed(hints["echelon"], list)]
        pivots = [min(j for j in self.places if row[j]) for row in echelon]
        require(pivots == sorted(set(pivots)), "the rows are not in echelon form")
        rows = echelon + [(*v[:count], *(0,) * (width - count)) for v in moves]
        graph = [self.ring.times(self.ring.parse(x), f) for x, f in self.images.items()]
        wanted = [m for f in graph for m in f]
        for j, d in zip(self.places, self.orders):
            wanted.append(tuple(d * (k == j) for k in range(width)))
        for v, combination in zip(wanted, listed(hints["combinations"], list, len(wanted))):
            for k, c in (listed(pair, int, 2) for pair in combination):
                self.ring.spend(1, c.bit_length() // 64)
                v = tuple(a - c * b for a, b in zip(v, item(rows, k)))
            require(not any(v), "the vectors do not span the lattice")

    def check_lattice(self, hints: Any) -> None:
        """The kernel is the ideal of the lattice that the claim names."""
        rows = [listed(row, int, len(self.variables)) for row in listed(self.lattice, list)]
        padding = (0,) * (len(self.ring.names) - len(self.variables))
        require(all(list(f.values()) == [1] for f in self.images.values()), "an image is not monic")
        for v in rows:
            sides = ({(*(max(sign * a, 0) for a in v), *padding): 1} for sign in (1, -1))
            self.check_holds([self.ring.minus(*sides)], None)
        self.check_span(list(map(tuple, rows)), hints)

    def regular(self, generators: list[Polynomial], hints: Any) -> tuple[set[int], list[Any]]:
        """Return variables that divide no zero, if the generators give the polynomials returned."""
        ring = self.ring
        if "inverted" not in hints:
            basis = basis_above(ring, generators, hints)
            return set(range(len(ring.names))).difference(
                *map(support, basis.leads)
            ), basis.polynomials
        (product,) = ring.parse(hints["inverted"], self.variables)
        relation = ring.minus(ring.times(ring.parse("_0"), {product: 1}), ring.one)
        basis = basis_above(ring, [relation, *generators], hints)
        return support(product), eliminated(basis, self.variables)

    def check_within(self, generators: list[Polynomial], hints: Any) -> None:
        """The generators give binomials that span the lattice, and their ideal is saturated."""
        used = [x for x in self.variables if self.images[x]]
        binomials = [self.ring.parse(f, used) for f in listed(hints["binomials"], str)]
        self.check_span([tuple(map(sub, u, v)) for u, v in binomials], hints)
        regular: set[int] = set()
        members = binomials + self.zeros
        for step in listed(hints["bases"], dict):
            variables, needed = self.regular(generators, step)
            regular |= variables
            members += needed
        for u, v in binomials:
            regular |= support(v) if support(u) <= regular else set()
        require({self.ring.places[x] for x in used} <= regular, "the ideal may not be saturated")
        self.ring.check_members(members, generators, hints["derivation"])


def check(document: Any, tick: Callable[[], object] = lambda: None) -> None:
    """Return if a certificate proves its claim, and else raise. ``tick`` is called now and then."""
    require(type(document["format"]) is int and document["format"] == 1, "the format is not 1")
    claim, proof = document["claim"], document["proof"]
    only_keys(claim, "field variables map ideal generators generate order")
    require(("map" in claim) != ("ideal" in claim), "a claim has either a map or an ideal")
    field = re.fullmatch(r"QQ|GF\(([1-9][0-9]{0,30})\)", claim["field"])
    p = int(field[1] or 0) if field else 1
    require(not p or (p < PRIME_BOUND and is_prime(p)), "the field is not QQ or a prime field")
    variables, given = listed(claim["variables"], str), claim.get("map", {})
    names = variables + listed(given.get("parameters", []), str)
    require(all(map(NAME.fullmatch, names)), "a name is not a word")
    ring = Polynomials(
        p, names + [f"_{k}" for k in range(len(given.get("inverted", [])) + 1)], tick
    )
    subject: Ideal | Kernel | MonomialKernel
    if "ideal" in claim:
        subject = Ideal(ring, [ring.parse(f, variables) for f in listed(claim["ideal"], str)])
    else:
        require(given["images"].keys() == set(variables), "the images do not match the variables")
        subject = (MonomialKernel if "orders" in given else Kernel)(ring, variables, given)
    if isinstance(subject, MonomialKernel) and "lattice" in given:
        subject.check_lattice(proof["lattice"])
    generators = [ring.parse(f, variables) for f in listed(claim["generators"], str)]
    if listed([claim["generate"]], bool)[0]:
        subject.check_holds(generators, proof["inside"])
        subject.check_within(generators, proof["whole"])
    elif "extra" in proof:
        subject.check_lacks(item(generators, proof["extra"]), proof["outside"])
    else:
        missing = ring.parse(proof["missing"], variables)
        subject.check_holds([missing], proof["inside"])
        Ideal(ring, generators).check_lacks(missing, proof["outside"])
    if "order" in claim:
        rows = [listed(row, int, len(variables)) for row in listed(claim["order"], list)]
        others = len(ring.names) - len(variables)
        rows = [row + [0] * others for row in rows] + [[0] * len(variables) + [1] * others]
        ProvedBasis(ring, generators, rows, proof["pairs"]).check_reduced()


def in_words(claim: Any) -> str:
    """Return a claim as text, with nothing in it that a terminal would act on."""
    given, what = claim.get("map"), "generate" if claim["generate"] else "do NOT generate"
    lines = [f"Over {claim['field']}, in {', '.join(claim['variables'])}, the polynomials"]
    lines += [f"    {f}" for f in claim["generators"]] or ["    (none)"]
    lines.append(f"{what} the ideal of" if given is None else f"{what} the kernel of the map")
    if given is None:
        lines += [f"    {f}" for f in claim["ideal"]] or ["    0"]
    elif "orders" in given:
        lines += [f"    {x} -> {f}" for x, f in given["images"].items()]
        lines += [f"where {t}^{d} = 1" for t, d in zip(given["parameters"], given["orders"]) if d]
        if "lattice" in given:
            lines.append(f"which is the ideal of the lattice spanned by {given['lattice']}")
    else:
        for x, (top, bottom) in given["images"].items():
            lines.append(f"    {x} -> " + (top if bottom == "1" else f"({top}) / ({bottom})"))
        lines += [f"where {f} = 0" for f in given["relations"]]
        lines += [f"where {f} is invertible" for f in given["inverted"]]
    if "order" in claim:
        lines.append(f"They are a reduced Groebner basis for the weights {claim['order']}.")
    return "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key occurs twice")
    return dict(pairs)


def verdict(data: bytes, tick: Callable[[], object] = lambda: None) -> tuple[bool, str]:
    """Tell whether the content of a file is a proof, and give its claim and the verdict as text."""
    words = "(The claim cannot be read.)"
    try:
        require(len(data) <= MOST_BYTES, f"the file is larger than {MOST_BYTES >> 20} MiB")
        is_long = b"0" * (MOST_DIGITS + 1) in data.translate(
            bytes.maketrans(b"123456789", b"0" * 9)
        )
        require(not is_long, f"a number has more than {MOST_DIGITS} digits")
        document = json.loads(data, object_pairs_hook=without_repeats)
        words = in_words(document["claim"])
        check(document, tick)
        return True, f"{words}\nVERIFIED: the claim is proved."
    except Refusal as refusal:
        cause = str(refusal)
    except (RecursionError, MemoryError):
        cause = "the file is nested too deeply, or too large for the memory"
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError) as error:
        cause = f"the file is damaged ({type(error).__name__}: {ascii(str(error))[1:-1][:100]})"
    return False, f"{words}\nREFUSED: {cause}."


def main(arguments: list[str]) -> int:
    try:
        (path,) = arguments
        with open(path, "rb") as file:
            is_proof, text = verdict(file.read(MOST_BYTES + 1))
    except (OSError, ValueError) as error:
        print(error if len(arguments) == 1 else "usage: python verify.py FILE", file=sys.stderr)
        return 2
    encoding = sys.stdout.encoding or "ascii"
    print(text.encode(encoding, "backslashreplace").decode(encoding))
    return 0 if is_proof else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
