"""Ask an object every public question, to compare it with a plainer object of the same meaning."""

import inspect
from collections.abc import Iterator

from sympy_monoids import UndecidedError

REFUSED = "refused"


def subclasses(cls):
    """Return all classes of the package below one."""
    direct = [own for own in cls.__subclasses__() if own.__module__.startswith("sympy_monoids")]
    return {*direct, *(own for below in direct for own in subclasses(below))}


def public_names(cls):
    """Return the methods and properties that the package gives a class."""

    def is_ours(name):
        owner = next(base for base in cls.__mro__ if name in vars(base))
        is_constructor = isinstance(vars(owner)[name], classmethod | staticmethod)
        return owner.__module__.startswith("sympy_monoids") and not is_constructor

    return [name for name in dir(cls) if name[0] != "_" and is_ours(name)]


def calls(cls, name, samples):
    """Yield arguments for a method: the required ones, and then each sample of each other one.

    A required parameter without a sample is an error, so no new method can slip through.
    """
    member = getattr(cls, name)
    if not callable(member):
        yield None
        return
    parameters = list(inspect.signature(member).parameters.values())[1:]
    positional = [p for p in parameters if p.kind is not p.KEYWORD_ONLY]
    required = [samples[p.name][0] for p in positional if p.default is p.empty]
    yield required
    for k, parameter in enumerate(positional):
        for value in samples.get(parameter.name, ()) if k <= len(required) else ():
            yield [*required[:k], value, *required[k + 1 :]]


def answer(value, name, arguments):
    """Return the answer; ``REFUSED`` if there is none; ``None`` if it is not decided."""
    try:
        found = getattr(value, name)
        found = found if arguments is None else found(*arguments)
        return [list(found) if isinstance(found, Iterator) else found]
    except UndecidedError:
        return None
    except ValueError:
        return REFUSED
