"""Text as people save it, numbers as people type them, and files that are replaced whole."""

import codecs
import os
import re
import stat
import sys
from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ..errors import FormatError, brief

MOST_BYTES = 32 * 2**20
MOST_DIGITS = 4000
MOST_ROWS, MOST_COLUMNS = 10**6, 10**4
#: As many as the largest file can list, so that a sparse form cannot claim more.
MOST_ENTRIES = MOST_BYTES // 2
DEEPEST_NESTING = 50

CLOSING = {"[": "]", "(": ")", "{": "}"}

NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")

#: What starts a comment. A spreadsheet's #N/A or #REF! is a bad entry, and no comment.
COMMENTS = r"#(?!N/A|[A-Z/0]+[!?]|#+[,;\t])|%|//|```"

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


def file_name(path: str | os.PathLike[str]) -> str:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"expected the path of a file, not {brief(path)}")
    return os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> tuple[bytes, str]:
    """Return the content of a file, or for ``-`` of standard input, and a name for it."""
    name = file_name(path)
    if path == "-":
        name, data = "<stdin>", sys.stdin.buffer.read(MOST_BYTES + 1)
    else:
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise FormatError(f"the file is larger than the limit of {MOST_BYTES >> 20} MiB", name)
    return data, name


class Source(NamedTuple):
    """Text with plain spaces, minus signs and line ends, and where it came from."""

    name: str
    text: str

    @classmethod
    def of_text(cls, text: str, name: str = "") -> "Source":
        return cls(name, re.sub("\r+\n", "\n", text).translate(_PLAIN))

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Source":
        """Read a file; ``-`` is standard input."""
        return cls.of_bytes(*read_bytes(path))

    @classmethod
    def of_bytes(cls, data: bytes, name: str) -> "Source":
        return cls.of_text(_decoded(data, name), name)

    def error(self, cause: str, line: int | None = None) -> FormatError:
        return FormatError(cause, self.name, line)

    def lines(self, comments: str = COMMENTS) -> list[tuple[int, str]]:
        """Return the lines that hold something, numbered, without their comments."""
        pattern = rf"/\*.*?(?:\*/|\Z)|(?:{comments})[^\n]*"

        def blank(comment: re.Match[str]) -> str:
            if comment[0].startswith("/*") and not comment[0].endswith("*/"):
                line = self.text.count("\n", 0, comment.start()) + 1
                raise self.error("a comment that starts with /* is never closed", line)
            return " " + "\n" * comment[0].count("\n")

        text = re.sub(pattern, blank, self.text, flags=re.DOTALL)
        return [(n, line.rstrip()) for n, line in enumerate(text.split("\n"), 1) if line.strip()]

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
        if exponent and decimals and (abs(value) > 2**53 or len(decimals) < int(exponent)):
            raise self.error(f"{brief(cell)} may have lost digits; write the integer in full", line)
        return value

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
    if re.search("[\0-\x08]", text):
        raise FormatError("this is not a text file, or its encoding is damaged", name)
    return text


def replace_files(contents: Mapping[Any, str], new_mode: int = 0o666) -> None:
    """Write every file aside, then move each into place: a failure leaves the old ones whole."""
    written: dict[str, str] = {}
    try:
        for path, text in contents.items():
            target = os.path.realpath(path)
            folder, name = os.path.split(target)
            temporary = os.path.join(folder, f".{name}.{os.urandom(6).hex()}")
            try:
                with open(
                    temporary,
                    "x",
                    encoding="utf-8",
                    newline="\n",
                    opener=partial(os.open, mode=new_mode),
                ) as file:
                    written[temporary] = target
                    file.write(text)
                    file.flush()
                    os.fsync(file.fileno())
                if os.path.exists(target):
                    os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(path)) from None
        for temporary, target in written.items():
            os.replace(temporary, target)
    finally:
        for temporary in filter(os.path.lexists, written):
            os.unlink(temporary)
