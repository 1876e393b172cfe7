"""Printing to a terminal or a log. Everything is given to rich as text, never as markup."""

import sys
from collections.abc import Iterable, Sequence
from typing import TextIO

from rich.console import Console
from rich.table import Table
from rich.text import Text

from postproc.report.wording import printable

STYLES = {
    **dict.fromkeys(("PASS", "pass", "newly passes"), "green"),
    **dict.fromkeys(("FAIL", "fail", "newly fails", "ERROR"), "bold red"),
    **dict.fromkeys(("INCOMPLETE", "unchecked", "newly unchecked"), "bold yellow"),
}
_LOG_WIDTH = 10_000  # a log's lines are never folded


class Terminal:
    def __init__(self, file: TextIO | None = None) -> None:
        file = file or sys.stdout
        self._console = Console(file=file, width=None if file.isatty() else _LOG_WIDTH, highlight=False)

    def line(self, text: str = "", style: str = "") -> None:
        self._console.print(Text(printable(text), style))

    def verdict(self, word: str, text: str) -> None:
        self._console.print(Text.assemble((word, f"bold {STYLES[word]}"), "  ", (printable(text), "bold")))

    def points(self, title: str, points: Sequence[object], most: int, rest: str = "") -> None:
        if not points:
            return
        self.line()
        self.line(title, "bold")
        for point in points[:most]:
            self.line(f"- {point}")
        if len(points) > most:
            self.line(f"- and {len(points) - most:,} more{rest}")

    def table(self, headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """A header that starts with > is of a column of numbers."""
        table = Table(box=None, pad_edge=False, header_style="bold")
        for header in headers:
            numeric = header.startswith(">")
            table.add_column(
                Text(header.lstrip(">")), justify="right" if numeric else "left", overflow="fold"
            )
        for row in rows:
            table.add_row(*(Text(printable(cell), STYLES.get(cell, "")) for cell in row))
        for segments in self._console.render_lines(table, pad=False):
            line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
            line.rstrip()
            self._console.print(line)
