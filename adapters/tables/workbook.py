"""Excel workbooks as sheets, once they are known to fit in memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from adapters.errors import InputError, suggestion
from adapters.limits import LOADED_FILE_BYTES
from adapters.tables import xlsx
from adapters.tables.header import fold
from adapters.tables.sheet import Cells, Row, Sheet, is_private
from adapters.text import read_bytes

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(start: bytes) -> bool:
    """By content, since many a file named .xls is text."""
    return start.startswith((_ZIP, _COMPOUND))


def open_workbook(path: Path) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    data = read_bytes(path, LOADED_FILE_BYTES)
    with _unpacking(path):
        errors = xlsx.inspect(path, ZipFile(BytesIO(data))) if data.startswith(_ZIP) else {}
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]

    @cache
    def load(name: str) -> list[Cells]:
        with _unpacking(path):
            sheet = book.get_sheet_by_name(name)
            xlsx.require_cells(path, sheet.total_height + 1, sheet.total_width + 1)
            cells = sheet.to_python(skip_empty_area=False)
            for (row, column), error in errors.get(name, {}).items():
                # A formula with no result may lie beyond the last cell that calamine saw.
                cells += [[] for _ in range(row - len(cells))]
                cells[row - 1] += [""] * (column - len(cells[row - 1]))
                cells[row - 1][column - 1] = error
            return list(cells)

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
