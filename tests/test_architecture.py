import ast

import pytest
from support import ROOT

# Imports run downward in this list.
LAYERS = [
    "cli",
    "nightly",
    "starter",
    "sizing",
    "check",
    "run",
    "report",
    "store",
    "capacity",
    "loads",
    "project",
]
LAYERS += ["aisc", "steel"]


def imported_by(place):
    files = [place.with_suffix(".py")] if not place.is_dir() else place.rglob("*.py")
    for file in files:
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_downward(layer):
    used = {
        name.split(".")[1] for name in imported_by(ROOT / "postproc" / layer) if name.startswith("postproc.")
    }
    assert not used & set(LAYERS[: LAYERS.index(layer)])


def test_adapters_import_nothing_from_postproc():
    assert not [name for name in imported_by(ROOT / "adapters") if name.startswith("postproc")]


def test_the_equations_use_no_library():
    roots = {name.split(".")[0] for name in imported_by(ROOT / "postproc/aisc")}
    assert roots <= {"postproc", "adapters", "collections", "dataclasses", "functools", "math", "typing"}
