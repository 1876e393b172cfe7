"""The command line. Each command imports what it needs when it runs, so that --help is quick."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from adapters.errors import InputError
from postproc.cli import checking, designing, history
from postproc.cli.shared import BAD_INPUT, INTERRUPTED, complain
from postproc.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 all is well; 1 a member fails or is unchecked; 2 bad input or a failed analysis.",
)
for command in (
    *(designing.init, checking.check, checking.explain, checking.export),
    *(history.runs, history.diff, history.prune, history.nightly),
    *(designing.size, designing.table),
):
    app.command(short_help=command.__doc__)(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"postproc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """AISC 360 tension checks for every member of an OpenSees model or an exported force table."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page lacks some of the equations' signs
    # No command uses pandas, but sqlite-utils and pyarrow would spend half a second loading it.
    sys.modules.setdefault("pandas", None)  # type: ignore[arg-type]
    gc.set_threshold(100_000)  # a run makes many objects and few cycles
    try:
        app(prog_name="postproc")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except (InputError, OSError) as error:
        complain(str(error))
        sys.exit(BAD_INPUT)
    except Exception as error:
        # Python's own status for this is 1, which would read as a member that fails.
        if os.environ.get("POSTPROC_DEBUG"):
            raise
        complain(f"a fault in postproc itself: {error!r}. Set POSTPROC_DEBUG=1 to see where, and report it.")
        sys.exit(BAD_INPUT)
