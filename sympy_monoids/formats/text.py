"""Text as people save it, and numbers as people type them."""

import codecs
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from ..control import tick
from ..errors import FormatError, brief
from ..files import file_name

MOST_BYTES = 32 * 2**20
MOST_DIGITS = 4000
MOST_ROWS, MOST_COLUMNS = 10**6, 10**4
#: As many as the largest file can list, so that a sparse form cannot claim more.
MOST_ENTRIES = MOST_BYTES // 2
DEEPEST_NESTING = 50

CLOSING = {"[": "]", "(": ")", "{": "}"}

NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")

#: What starts a comment. A spreadsheet's #N/A or #REF! is a bad entry, and 5% is a percentage.
COMMENTS = r"#(?!N/A|[A-Z/0]+[!?]|#+[,;\t])|%(?<![0-9]%)|%(?![,;\t\"\n)\]]|\Z| +[-+\d\n])|//|```"

#: R writes 15000000 as 1.5e+07, and never rounds an integer. C's ``%g`` rounds to five decimals.
_WRITTEN_BY_R = re.compile(r"-?[1-9]\.[0-9]{0,3}[1-9]e\+[0-9]{2}")
#: Text is cut into lines by portions of this many characters, so that a fault near the top is
#: found at once.
_PORTION = 1 << 18
#: A shorter text is read in a fraction of a second, so its size may be checked afterwards.
LARGE_TEXT = 1 << 18
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_BRACKET_STEPS = {**dict.fromkeys(b"[({", 1), **dict.fromkeys(b"])}", -1)}

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {
    ord(character): plain
    for characters, plain in (
        ("\u2212\u2010\u2011\u2012\u2013\u2014", "-"),
        ("\xa0\u202f\u205f\u3000\v\f" + "".join(map(chr, range(0x2000, 0x200B))), " "),
        ("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\x1a", ""),
        ("\r\x85\u2028\u2029", "\n"),
        ("\u201c\u201d", '"'),
        *((chr(code + 0xFEE0), chr(code)) for code in range(0x21, 0x7F)),  # Full-width forms.
    )
    for character in characters
}


def is_open_file(value: object) -> bool:
    """Tell whether a value is an open file, a ``StringIO`` or the like, and not a path."""
    return callable(getattr(value, "read", None))


def read_bytes(path: Any) -> tuple[bytes, str]:
    """Return the content of a file, by its path or open, and a name. ``-`` is standard input."""
    if is_open_file(path):
        name, content = getattr(path, "name", None), path.read(MOST_BYTES + 1)
        name = name if isinstance(name, str) else "<text>"
        data = content.encode("utf-8", "replace") if isinstance(content, str) else bytes(content)
    elif path == "-":
        name, data = "<stdin>", sys.stdin.buffer.read(MOST_BYTES + 1)
    else:
        with open(name := file_name(path), "rb") as file:
            data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise FormatError(f"the file is larger than the limit of {MOST_BYTES >> 20} MiB", name)
    return data, name


class Source(NamedTuple):
    """Text with plain spaces, minus signs and line ends, and where it came from."""

    name: str
    text: str
    #: Whether a program wrote it with all digits, so that 1.5E3 is no rounded number.
    is_unrounded: bool = False

    @classmethod
    def of_text(cls, text: str, name: str = "") -> "Source":
        if "\r" in text:
            text = re.sub("\r+\n", "\n", text)
        return cls(name, text.translate(_PLAIN))

    @classmethod
    def read(cls, path: Any) -> "Source":
        """Read a file; ``-`` is standard input."""
        return cls.of_bytes(*read_bytes(path))

    @classmethod
    def of_bytes(cls, data: bytes, name: str) -> "Source":
        source = cls.of_text(_decoded(data, name), name)
        if len(data) > LARGE_TEXT and b"0" * (MOST_DIGITS + 1) in data.translate(_AS_ZEROS):
            raise source.error(f"a number has more than the limit of {MOST_DIGITS} digits")
        return source

    def error(self, cause: str, line: int | None = None) -> FormatError:
        return FormatError(cause, self.name, line)

    def lines(self, comments: str = COMMENTS) -> list[tuple[int, str]]:
        """Return the lines that hold something, numbered, without their comments."""
        return list(self.each_line(comments))

    def each_line(self, comments: str = COMMENTS) -> Iterator[tuple[int, str]]:
        """Yield the numbered lines that have content, without looking far ahead."""
        pattern = re.compile(rf"/\*.*?(?:\*/|\Z)|(?:{comments})[^\n]*", re.DOTALL)
        first = 1

        def blank(comment: re.Match[str]) -> str:
            if comment[0].startswith("/*") and not comment[0].endswith("*/"):
                line = first + comment.string.count("\n", 0, comment.start())
                raise self.error("a comment that starts with /* is never closed", line)
            return " " + "\n" * comment[0].count("\n")

        for portion in self._portions():
            if any(mark in portion for mark in ("#", "%", "/", "`", "--")):
                portion = pattern.sub(blank, portion)
            for number, line in enumerate(portion.split("\n"), first):
                if content := line.rstrip():
                    yield number, content
            first += portion.count("\n") + 1

    def _portions(self) -> Iterator[str]:
        """Cut the text at line ends, but not before the last comment that may span lines."""
        start, unbroken = 0, max(self.text.rfind("/*"), self.text.rfind("*/"))
        while (end := self.text.find("\n", max(start + _PORTION, unbroken))) >= 0:
            tick()
            yield self.text[start:end]
            start = end + 1
        yield self.text[start:]

    def rational(self, cell: str, line: int | None) -> Fraction:
        """Read a decimal exactly, unless it may have been rounded when it was saved."""
        if len(cell) > MOST_DIGITS:
            raise self.error(f"a number has more than the limit of {MOST_DIGITS} digits", line)
        if not NUMBER.fullmatch(cell):
            raise self.error(f"expected a number, found {brief(cell)}", line)
        mantissa, _, exponent = cell.lower().partition("e")
        if exponent and abs(int(exponent)) > MOST_DIGITS:
            raise self.error(f"{brief(cell)} has more than the limit of {MOST_DIGITS} digits", line)
        value, decimals = Fraction(cell), mantissa.partition(".")[2]
        is_whole = self.is_unrounded or _WRITTEN_BY_R.fullmatch(cell)
        is_cut = exponent and len(decimals) < int(exponent) and not is_whole
        if exponent and decimals and (abs(value) > 2**53 or is_cut):
            raise self.error(f"{brief(cell)} may have lost digits; write the integer in full", line)
        return value

    def fraction(self, cell: str, line: int | None) -> Fraction:
        """Read a decimal, or a quotient such as ``-1/2``."""
        numerator, slash, denominator = cell.partition("/")
        if not (divisor := self.integer(denominator, line) if slash else 1):
            raise self.error("a fraction has the denominator 0", line)
        return self.rational(numerator, line) / divisor

    def integer(self, cell: str, line: int | None) -> int:
        if len(cell) < 19 and cell.isascii() and cell.removeprefix("-").isdigit():
            return int(cell)
        value = self.rational(cell, line) if NUMBER.fullmatch(cell) else None
        if value is None or value.denominator != 1:
            raise self.error(f"expected an integer, found {brief(cell)}", line)
        return value.numerator

    def check_depth(self, depth: int, line: int) -> None:
        if depth > DEEPEST_NESTING:
            raise self.error(f"brackets nest deeper than the limit of {DEEPEST_NESTING}", line)

    def check_rows_by_sign(self, sign: str, others: int = 0) -> None:
        """Refuse too many rows, where each has this sign and at most so many ``others`` occur."""
        if self.text.count(sign) - others > MOST_ROWS:
            is_bare = not any(mark in self.text for mark in "#%/")
            lines = [self.text] if is_bare else (line for _, line in self.each_line())
            self.check_shape(max(0, sum(line.count(sign) for line in lines) - others), 0, None)

    def check_nesting(self, comments: str = COMMENTS) -> None:
        """Refuse deep brackets in a large text, before it is cut into tokens."""
        if len(self.text) <= LARGE_TEXT or not any(sign in self.text for sign in CLOSING):
            return
        others, depth = bytes(set(range(256)) - _BRACKET_STEPS.keys()), 0
        for number, line in self.each_line(comments):
            steps = map(_BRACKET_STEPS.__getitem__, line.encode().translate(None, others))
            for step in steps:
                depth += step
                self.check_depth(depth, number)

    def check_shape(self, rows: int, columns: int, line: int | None) -> None:
        for count, most, what in ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns")):
            if not 0 <= count <= most:
                raise self.error(
                    f"{brief(count)} {what} are outside the limits of 0 to {most}", line
                )
        if rows * columns > MOST_ENTRIES:
            raise self.error(
                f"{rows} rows of {columns} are past the limit of {MOST_ENTRIES} entries", line
            )


def _decoded(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Digits and signs are the same in every code page; other letters are titles or names.
        text = "\0" if encoding else data.decode("cp1252", errors="replace")
    if any(chr(code) in text for code in range(9)):
        raise FormatError("this is not a text file, or its encoding is damaged", name)
    return text
