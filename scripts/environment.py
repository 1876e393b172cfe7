"""The checkout's own virtual environment, made on first use. Needs only the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def prepare(*, dev: bool) -> None:
    """Install the project, unless this pyproject.toml is installed already."""
    if sys.version_info < (3, 11):  # noqa: UP036 - an older Python gets as far as this line
        stop("postproc needs Python 3.11 or later.")
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = FOLDER / ("installed-dev" if dev else "installed")
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing postproc in {FOLDER}. This happens once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(FOLDER, with_pip=True, clear=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable"]
    if subprocess.call([*pip, ".[dev]" if dev else "."], cwd=ROOT, stdout=sys.stderr):
        stop(f"The installation failed. Mend what pip reports above, delete {FOLDER} and try again.")
    for done in (stamp, FOLDER / "installed"):
        done.write_text(wanted)


def run_module(module: str, *arguments: str, cwd: Path | None = None) -> int:
    # -P keeps a postproc.py in the user's folder from shadowing the package.
    with subprocess.Popen([str(PYTHON), "-P", "-m", module, *arguments], cwd=cwd) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                continue  # the child got the same Ctrl-C, and stops by itself


def stop(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(2)
