"""The quick way through a large, regular delimited file: pyarrow's reader, a block at a time.

It only splits rows and reads bare numbers. Whatever else it meets is `Irregular`, and left to the
row-by-row reader, which can cope or else name the cell.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from io import BufferedReader, TextIOWrapper
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from adapters.errors import InputError
from adapters.forces import Progress
from adapters.limits import MB, STREAMED_FILE_BYTES
from adapters.tables.batch import Batch, Coded
from adapters.tables.delimited import ALIGNED
from adapters.tables.files import mark_shown, text_contents
from adapters.tables.options import TableOptions
from adapters.tables.sheet import shown
from adapters.tables.table import Table
from adapters.tables.workbook import is_workbook
from adapters.text import encoding_of, read_bytes, reading

LEAST_BYTES = 2 * MB  # a smaller file is read before pyarrow is even imported
HEAD_SIZE = 1 << 17
BLOCK_SIZE = 16 * MB


class Irregular(Exception):
    """The file is not one table with a bare number for every force. The message says where."""


@dataclass(frozen=True, kw_only=True)
class Stream:
    path: Path
    encoding: str
    table: Table  # as far as the head of the file shows it
    mark: str
    notes: list[str]

    def batches(self, progress: Progress) -> Iterator[Batch]:
        row = self.table.rows[0]
        with reading(self.path), self.path.open("rb") as file:
            size = self.path.stat().st_size
            try:
                for block in _blocks(file, self.encoding, skip=row - 1):
                    columns = self._split(block)
                    if batch := self._batch(columns, range(row, row + columns.num_rows)):
                        yield batch
                    row += columns.num_rows
                    progress("Reading forces", file.tell(), size)
            except ValueError as error:  # as are pyarrow's errors, and those of decoding
                raise Irregular(f"in the rows from {row:,}: {error}") from None

    def _split(self, block: bytes) -> Any:
        import pyarrow as pa
        from pyarrow import csv

        types = {str(at): pa.dictionary(pa.int32(), pa.string()) for at in self.table.layout.roles.values()}
        types |= {str(force.column): pa.float64() for force in self.table.layout.forces}
        columns = csv.read_csv(
            pa.BufferReader(block),
            csv.ReadOptions(column_names=[str(at) for at in range(len(self.table.header))]),
            csv.ParseOptions(delimiter=self.table.delimiter, ignore_empty_lines=False),
            csv.ConvertOptions(
                include_columns=list(types), column_types=types, null_values=[""], decimal_point=self.mark
            ),
        )
        if b"\0" in block or (b'"' in block and self._misquoted(block, columns.num_rows)):
            raise ValueError("a stray character")
        return columns.unify_dictionaries().combine_chunks()

    def _misquoted(self, block: bytes, rows: int) -> bool:
        """Whether quotation marks join rows, or follow a space, where pyarrow would keep them."""
        lines = block.count(b"\n") + (not block.endswith(b"\n"))
        after_space = re.search(rb'(?m)(?:^|[,;\t|]) +"', block) if b' "' in block else None
        return rows != lines or block.count(b'"') % 2 == 1 or after_space is not None

    def _batch(self, columns: Any, rows: range) -> Batch | None:
        layout = self.table.layout
        text = {role: _coded(columns[str(at)].chunk(0)) for role, at in layout.roles.items()}
        forces = [columns[str(force.column)].chunk(0) for force in layout.forces]
        kept_rows: range | list[int] = rows
        if any(force.null_count for force in forces):
            empty = [np.array(force.is_null().to_pylist()) for force in forces]
            blank = np.logical_and.reduce([*empty, *(column.equals("") for column in text.values())])
            if any(force.null_count != blank.sum() for force in forces):
                raise ValueError("an empty force")
            if not len(kept := np.flatnonzero(~blank)):
                return None
            text = {role: column.take(kept) for role, column in text.items()}
            forces = [force.drop_null() for force in forces]
            kept_rows = (kept + rows.start).tolist()
        # Unlike to_numpy, DLPack does not import pandas.
        values = [np.from_dlpack(force).astype(np.float64) for force in forces]
        if not all(np.isfinite(each).all() for each in values):
            raise ValueError("a force that is not a number")
        if "" in text["member"].values:  # it may continue a row of the block before
            raise ValueError("an empty member")
        if any(map(self.table.is_member_heading, text["member"].values)):
            raise ValueError("a second header")
        return Batch(place=self.table.place, rows=kept_rows, text=text, forces=values)


def _blocks(file: BufferedReader, encoding: str, skip: int) -> Iterator[bytes]:
    """Whole lines in UTF-8, after the first few."""
    text = TextIOWrapper(file, encoding, newline="")
    skipped = "".join(islice(text, skip))
    if encoding == "utf-8" and skipped.endswith("\n"):  # a fifth of the time is saved by not decoding
        text.detach().seek(len(skipped.encode()))
        while block := file.read(BLOCK_SIZE) + file.readline():
            yield block if block.isascii() else block.decode().encode()
    else:
        with text:
            while lines := text.read(BLOCK_SIZE) + text.readline():
                yield lines.encode()


def _coded(column: Any) -> Coded:
    return Coded(column.dictionary.to_pylist(), np.from_dlpack(column.indices).astype(np.int32)).map(shown)


def open_stream(path: Path, options: TableOptions) -> Stream | None:
    """The stream, if the file is large and begins as one regular table."""
    head = read_bytes(path, STREAMED_FILE_BYTES, first=HEAD_SIZE)
    if path.stat().st_size < LEAST_BYTES or is_workbook(head):
        return None
    encoding = encoding_of(head[: head.rfind(b"\n")], options.encoding)
    try:
        with reading(path), path.open(encoding=encoding) as file:
            lines = file.read(HEAD_SIZE).rpartition("\n")[0]
        contents = text_contents(path, lines, encoding, options)
    except (InputError, LookupError, ValueError):
        return None
    table, *others = contents.tables
    is_delimited = table.delimiter not in (None, ALIGNED) and "\0" not in lines
    if others or not is_delimited or not table.layout.rows_stand_alone:
        return None
    mark = mark_shown([table], options) or (None if table.delimiter == ";" else ".")
    return (
        Stream(path=path, encoding=encoding, table=table, mark=mark, notes=contents.notes) if mark else None
    )
