"""What must be known of an .xlsx file that calamine does not tell: its size, and cells with no value."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO
from xml.etree import ElementTree
from zipfile import ZipFile

from adapters.errors import InputError
from adapters.limits import MB, WORKBOOK_SHEET_CELLS, WORKBOOK_UNPACKED_BYTES
from adapters.tables.sheet import UNCALCULATED

ErrorCells = dict[tuple[int, int], str]  # by row and column, each from 1

_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,8})\d+"[^<>]*(?<!/)>')
_FAR_ROW = re.compile(rb' r="[A-Z]+(\d{5,12})"[^<>]*(?<!/)>')
_ERROR = re.compile(rb' r="([A-Z]{1,3})(\d{1,7})"[^<>]* t="e"[^<>]*>(?:<f[^<]*(?:</f>)?)?<v>(#[!-;=-~]+)</v>')
_FORMULA = re.compile(  # whose result is absent or zero
    rb' r="([A-Z]{1,3})(\d{1,7})"([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</[\w:]+>)\s*'
    rb"(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v>(0|0\.0|)</[\w:]+>)?\s*</(?:\w+:)?c>"
)
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


def inspect(path: Path, archive: ZipFile) -> dict[str, ErrorCells]:
    """Refuse a workbook that is too large, and give the cells that would wrongly be read as empty or 0."""
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > WORKBOOK_UNPACKED_BYTES:
        raise InputError(
            f"{path} unpacks to {unpacked / MB:,.0f} MB, past the limit of "
            f"{WORKBOOK_UNPACKED_BYTES / MB:,.0f} MB. Save the table as CSV."
        )
    errors = {}
    for name, part in _worksheets(archive):
        # A library caches 0 for every formula, and asks Excel to calculate them when the file is opened.
        zeros_are_stale = bool(_RECALCULATES.search(archive.read("xl/workbook.xml")))
        with archive.open(part) as xml:
            errors[name] = _inspect_sheet(path, xml, zeros_are_stale)
    return errors


def require_cells(path: Path, rows: int, columns: int) -> None:
    if rows * columns > WORKBOOK_SHEET_CELLS:
        raise InputError(
            f"{path} has a sheet that spans more than the limit of {WORKBOOK_SHEET_CELLS:,} cells. "
            "Delete any stray cells far from the table, or save the table as CSV."
        )


def _worksheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    """Each sheet's name, and its part of the archive."""
    parts = {PurePosixPath(part).name: part for part in archive.namelist() if "worksheets/" in part}
    if "xl/workbook.xml" not in archive.namelist():  # .xlsb and .ods are archives too
        return
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        for key, value in sheet.items():
            if key.endswith("}id") and targets[value] in parts:
                yield sheet.get("name", ""), parts[targets[value]]


def _inspect_sheet(path: Path, xml: IO[bytes], zeros_are_stale: bool) -> ErrorCells:
    """calamine allocates the whole rectangle out to the farthest cells, so find those first."""
    errors: ErrorCells = {}
    rows, columns, tail = 10_000, 26, b""  # anything within these is harmless, and not looked for
    while block := xml.read(1 << 22):
        block = tail + block
        rows = max([rows, *map(int, _FAR_ROW.findall(block))])
        columns = max([columns, *map(_column_number, set(_FAR_COLUMN.findall(block)))])
        require_cells(path, rows, columns)
        if b' t="e"' in block:
            for letters, row, error in _ERROR.findall(block):
                errors[int(row), _column_number(letters)] = error.decode()
        if b"<f" in block or b":f" in block:
            for letters, row, attributes, zero in _FORMULA.findall(block):
                if zeros_are_stale if zero else b't="str"' not in attributes:  # a result may be empty text
                    errors[int(row), _column_number(letters)] = UNCALCULATED
        tail = block[-20_000:]  # longer than any cell with its formula
    return errors


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters)))
