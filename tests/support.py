"""Short ways to build a member, a project and a command line."""

import contextlib
import io
import json
import sqlite3
import sys
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pandas as pd

import postproc
from postproc.cli import main

ROOT = Path(__file__).resolve().parent.parent
COMMAND = (sys.executable, "-P", "-m", "postproc")
ASSUMED = {"type": "assumed", "effective_area_ratio": 0.75}

# An L3x3x3/8 in A36 on four 3/4 in bolts yields first: 0.9 x 36 x 2.11.
BRACE_STRENGTH = 68.364


def bolts(count=4, element="leg", **keys):
    layout = {"bolts_per_line": count, "pitch": 3, "end_distance": 1.5}
    return {"type": "bolted", "element": element, "bolt": "3/4", **layout, **keys}


def holes(positions, element=None, **keys):
    return {"type": "bolted", "element": element, "bolt": "3/4", "hole_positions": positions, **keys}


def capacity(section, connection, grade="A36", code="AISC 360-22", method="LRFD", units="US", **keys):
    return postproc.member_capacity(section, grade, connection, code=code, method=method, units=units, **keys)


def figure(design, limit_state, key="available"):
    state = design.limit_states[limit_state]
    return getattr(state, key) if key in ("available", "nominal", "clause") else state.details[key]


def rule(*ids, **keys):
    return {"ids": list(ids or "*"), "section": "L3x3x3/8", "grade": "A36", "connection": "end", **keys}


def project(**keys):
    return {
        "name": "Test",
        "units": "US",
        "design": {"code": "AISC 360-22", "method": "LRFD"},
        "forces": {"force_unit": "kip", "tension": "positive"},
        "loads": {"factored": ["*"]},
        "connections": {"end": bolts()},
        "members": [rule()],
        **keys,
    }


def frame(forces):
    """From {member: force} or {member: {case: force}}."""
    by_case = {member: cases if isinstance(cases, dict) else {"U": cases} for member, cases in forces.items()}
    rows = [(member, case, force) for member, cases in by_case.items() for case, force in cases.items()]
    return pd.DataFrame(rows, columns=["member", "case", "axial"])


def check(forces, /, db=None, label=None, **keys):
    return postproc.check(project(**keys), forces=frame(forces), db=db, label=label)


def members(run):
    return run.summary.set_index("member")


def toml(value):
    if isinstance(value, dict):
        pairs = (f"{json.dumps(key)} = {toml(item)}" for key, item in value.items() if item is not None)
        return "{ " + ", ".join(pairs) + " }"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def write_project(folder, forces, stem="job", **keys):
    folder.mkdir(exist_ok=True)
    frame(forces).to_csv(folder / f"{stem}.csv", index=False)
    settings = project(**keys)
    settings["forces"] |= {"file": f"{stem}.csv"}
    path = folder / f"{stem}.toml"
    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in settings.items()))
    return path


def query(db, sql, *values):
    with contextlib.closing(sqlite3.connect(db)) as connection:
        return connection.execute(sql, values).fetchall()


class Result(NamedTuple):
    status: int
    out: str
    err: str


def command(*arguments):
    """The real entry point, in this process."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    argv = mock.patch("sys.argv", ["postproc", *map(str, arguments)])
    with argv, contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    assert "fault in postproc" not in err.getvalue()
    return Result(status, out.getvalue(), err.getvalue())
