"""Excel workbooks as sheets, once they are known to fit in memory."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import IO

from adapters.errors import InputError, suggestion
from adapters.limits import LOADED_FILE_BYTES, MB, WORKBOOK_SHEET_CELLS, WORKBOOK_UNPACKED_BYTES
from adapters.tables.header import fold
from adapters.tables.sheet import Cells, Row, Sheet, is_private
from adapters.text import read_bytes

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,})\d+"[^<>]*(?<!/)>')
_FAR_ROW = re.compile(rb' r="[A-Z]+(\d{5,12})"[^<>]*(?<!/)>')


def is_workbook(start: bytes) -> bool:
    """By content, since many a file named .xls is text."""
    return start.startswith((_ZIP, _COMPOUND))


def open_workbook(path: Path) -> list[Sheet]:
    from io import BytesIO

    from python_calamine import CalamineWorkbook, SheetTypeEnum

    data = read_bytes(path, LOADED_FILE_BYTES)
    with _unpacking(path):
        if data.startswith(_ZIP):
            _require_room(path, zipfile.ZipFile(BytesIO(data)))
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]

    @cache
    def load(name: str) -> list[Cells]:
        with _unpacking(path):
            sheet = book.get_sheet_by_name(name)
            _require_cells(path, sheet.total_height + 1, sheet.total_width + 1)
            return list(sheet.to_python(skip_empty_area=False))

    def rows(name: str) -> Iterator[Row]:
        return enumerate(load(name), 1)

    return [
        Sheet(place=f"{path}, sheet '{name}'", name=name, rows=partial(rows, name))
        for name in names
        if not is_private(name)
    ]


def choose_sheet(path: Path, sheets: list[Sheet], name: str) -> Sheet:
    for same in (str, fold):
        for sheet in sheets:
            if same(sheet.name) == same(name):
                return sheet
    raise InputError(f"{path} has no sheet '{name}'. {suggestion(name, (each.name for each in sheets))}")


@contextmanager
def _unpacking(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine's Rust is not an Exception
        raise InputError(
            f"{path} cannot be read as a workbook: it is damaged, or has a password. "
            "Save it again from Excel, as .xlsx or .csv."
        ) from None


def _require_room(path: Path, archive: zipfile.ZipFile) -> None:
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > WORKBOOK_UNPACKED_BYTES:
        raise InputError(
            f"{path} unpacks to {unpacked / MB:,.0f} MB, past the limit of "
            f"{WORKBOOK_UNPACKED_BYTES / MB:,.0f} MB. Save the table as CSV."
        )
    for part in archive.infolist():
        if "worksheets/" in part.filename and part.filename.endswith(".xml"):
            with archive.open(part) as xml:
                _require_cells(path, *_extent(xml))


def _extent(xml: IO[bytes]) -> tuple[int, int]:
    """Roughly the rows and columns out to the farthest cells: calamine allocates that whole rectangle."""
    rows, columns, tail = 10_000, 26, b""
    while block := xml.read(1 << 22):
        block = tail + block
        rows = max([rows, *map(int, _FAR_ROW.findall(block))])
        columns = max([columns, *map(_column_number, set(_FAR_COLUMN.findall(block)))])
        tail = block[-200:]
    return rows, columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters[-8:])))


def _require_cells(path: Path, rows: int, columns: int) -> None:
    if rows * columns > WORKBOOK_SHEET_CELLS:
        raise InputError(
            f"{path} has a sheet that spans more than the limit of {WORKBOOK_SHEET_CELLS:,} cells. "
            "Delete any stray cells far from the table, or save the table as CSV."
        )
