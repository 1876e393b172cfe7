"""Text files as people save them: UTF-8, UTF-16 or a Windows code page."""

import codecs
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from adapters.errors import InputError
from adapters.limits import MB

WESTERN = "cp1252"

_MARKS = {  # UTF-32 comes first, since its little-endian mark begins with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_text(path: Path, most_bytes: int, encoding: str | None = None) -> str:
    """The file's text, without a byte-order mark and with every line ending as "\\n"."""
    return decode(read_bytes(path, most_bytes), path, encoding)


def read_bytes(path: Path, most_bytes: int, first: int = -1) -> bytes:
    """All of a file that is within the limit, or its first bytes."""
    with reading(path):
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path} is a folder. Name a file in it.")
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is not an ordinary file.")
        if status.st_size > most_bytes:
            raise InputError(
                f"{path} holds {status.st_size / MB:,.0f} MB, past the limit of {most_bytes / MB:,.0f} MB."
            )
        with path.open("rb") as file:
            return file.read(first)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Word the operating system's refusals for the user."""
    if "\0" in str(path):
        raise InputError(f"{str(path)!r} is not a file name.")
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from None


def decode(data: bytes, path: Path, encoding: str | None = None) -> str:
    codec = encoding_of(data, encoding)
    binary = InputError(f"{path} is not a text file, or is damaged.")
    try:
        text = data.decode(codec)
    except LookupError:
        raise InputError(f"{path}: '{codec}' is not an encoding. Use a name such as cp1252.") from None
    except UnicodeDecodeError as error:
        # Zero bytes alone suggest UTF-16, but databases and images are full of them too.
        is_wide = codec.startswith(("utf-16", "utf-32")) and (encoding or data.startswith(tuple(_MARKS)))
        if b"\0" in data and not is_wide:
            raise binary from None
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: the text is not valid {codec}. "
            'Save the file as UTF-8, or for a table name its `encoding`, such as "cp1251".'
        ) from None
    except ValueError:
        raise binary from None
    if "\0" in text:
        raise binary
    # Old DOS programs end a file with Ctrl-Z.
    return text.removeprefix("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def encoding_notes(path: Path, found: str, stated: str | None) -> list[str]:
    """Any bytes pass for Windows-1252, so it is only a guess."""
    note = f"{path.name} is read as Windows-1252. If its names look wrong, set `encoding`."
    return [note] if stated is None and found == WESTERN else []


def encoding_of(data: bytes, stated: str | None = None) -> str:
    """A byte-order mark settles it, then the user's word, then the bytes themselves."""
    for mark, codec in _MARKS.items():
        if data.startswith(mark):
            return codec
    if stated:
        return stated
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii():
        return "utf-8"
    # Western text hardly ever forms a UTF-8 sequence by chance. A file with some is UTF-8, perhaps
    # damaged, or in an Asian code page, and reading either as Western would garble its names.
    return "utf-8" if re.search(r"[^\x00-\x7f]", data.decode("utf-8", "ignore")) else WESTERN
