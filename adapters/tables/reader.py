"""Read the files of one source, each in the quickest way that it allows."""

from collections.abc import Sequence
from pathlib import Path

from adapters.errors import InputError
from adapters.forces import ForceTable, Progress, no_progress
from adapters.limits import LOADED_FILE_BYTES, MB
from adapters.tables.collect import Collector
from adapters.tables.files import mark_of, read_file
from adapters.tables.options import TableOptions
from adapters.tables.sheet import Sheet
from adapters.tables.stream import Irregular, open_stream


def read_forces(paths: Sequence[Path], options: TableOptions, progress: Progress = no_progress) -> ForceTable:
    collector, _ = collect(paths, options, progress)
    return collector.finish(paths)


def collect(
    paths: Sequence[Path], options: TableOptions, progress: Progress, *, surveying: bool = False
) -> tuple[Collector, list[Sheet]]:
    """The forces of all the files, and the sheets of those that were read whole."""
    if not paths:
        raise InputError("`file` names no file.")
    for path in paths:
        if path.suffix.casefold() == ".py":
            raise InputError(
                f"{path} is a script, not a table. Name it with `opensees =` in place of `file =`."
            )
    irregular: set[Path] = set()
    while True:  # a stream that breaks off has left rows in the collector, so start again without it
        collector, sheets = Collector(options, surveying=surveying), []
        try:
            for path in paths:
                progress("Reading forces", 0, 0)
                if path not in irregular and (stream := open_stream(path, options)):
                    collector.add(stream.table, stream.batches(progress), stream.mark)
                    collector.notes += stream.notes
                else:
                    sheets += _add_whole(collector, path, options)
        except Irregular as fault:
            if path.stat().st_size > LOADED_FILE_BYTES:
                raise InputError(
                    f"{path}, {fault}. Past the limit of {LOADED_FILE_BYTES / MB:,.0f} MB, a file must be "
                    "one table with the same columns and a bare number in every row. Mend it, or split it."
                ) from None
            irregular.add(path)
        else:
            return collector, sheets


def _add_whole(collector: Collector, path: Path, options: TableOptions) -> list[Sheet]:
    contents = read_file(path, options)
    mark = mark_of(contents.tables, options)
    for table in contents.tables:
        collector.add(table, [table.batch(mark)], mark)
    collector.notes += contents.notes
    return contents.sheets
