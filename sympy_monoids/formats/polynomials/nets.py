"""Macaulay2's printed output, with exponents above the line and indices below it."""

import re

_TYPE_OR_INPUT = re.compile(r"\s*[io]\d+ :")
_WRAP = re.compile(r"\s*-{5,}")


def _is_script(text: str) -> bool:
    return re.fullmatch(r"\s[\d\s,]+", text) is not None


def _flattened(above: str, base: str, below: str) -> str | None:
    """Put scripts on the line; ``None`` if some script belongs to nothing."""
    size = max(map(len, (above, base, below))) + 1
    above, base, below = (text.ljust(size) for text in (above, base, below))
    result, column = "", 0
    # A script takes up blanks after its variable; a fraction takes up its bar.
    for span in re.finditer(
        r"\S+", "".join("#" if (a + b).strip() else " " for a, b in zip(above, below))
    ):
        start, end = span.span()
        top, middle, bottom = (text[start:end].strip() for text in (above, base, below))
        result += base[column:start]
        if middle and set(middle) == {"-"} and top and bottom:
            result += f"({top}/{bottom})"
        elif not middle and base[start - 1].isalnum():
            result += (f"_({bottom})" if bottom else "") + (f"^{top}" if top else "")
            result += "*" if base[end].isalpha() else ""
        else:
            return None
        column = end
    return result + base[column:].rstrip()


def flatten_nets(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Rewrite such output on single lines, and drop prompts and type lines. Other text is kept."""
    result: list[tuple[int, str]] = []
    texts, used, is_wrapped = dict(lines), set(), False
    for number, text in lines:
        if _WRAP.fullmatch(text):
            is_wrapped = True
        elif not _is_script(text):
            scripts = [
                n if _is_script(texts.get(n, "")) and n not in used else 0
                for n in (number - 1, number + 1)
            ]
            flat = _flattened(texts.get(scripts[0], ""), text, texts.get(scripts[1], ""))
            if flat is not None or _TYPE_OR_INPUT.match(text):
                used.update(scripts)
            if is_wrapped and result:
                result[-1] = (result[-1][0], f"{result[-1][1]} {(flat or text).strip()}")
            elif not _TYPE_OR_INPUT.match(text):
                result.append((number, flat or text))
            is_wrapped = False
    return sorted(result + [(n, text) for n, text in lines if _is_script(text) and n not in used])
