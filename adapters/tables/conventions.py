"""A table's unit and sign: from the file, or from the engineer, and never from a guess."""

import re

from adapters.errors import InputError, listing
from adapters.tables.layout import ForceColumn, Program
from adapters.tables.options import TableOptions
from adapters.tables.table import Table
from adapters.units import KIPS, force_unit

_NOT_A_FORCE = re.compile(r"[kp]s[if]|[kmg]?pa|(k|kips?|lbf?|[km]?n|kgf?|tonf?)[-·*./ ]?(ft|in|[cm]?m)[2²]?")


def unit_of(table: Table, force: ForceColumn, options: TableOptions) -> str | None:
    written = table.units[force.column]
    if _NOT_A_FORCE.fullmatch(written.casefold()):
        name = table.header[force.column].whole
        raise InputError(f"{table.place}: column '{name}' is in {written}, so it is not an axial force.")
    own = force_unit(written)
    if own and options.force_unit not in (None, own):
        raise InputError(
            f'{table.place}: the forces are in {own}, but `force_unit` says "{options.force_unit}". '
            "Leave `force_unit` out."
        )
    return own or options.force_unit


def tension_of(table: Table, options: TableOptions, named: Program | None) -> str | None:
    """Only a program's own table settles the sign: any other may have been turned over by hand."""
    own = table.layout.tension
    program, expected = (named.name, named.tension) if named else (table.layout.program, own)
    if expected and options.tension not in (None, expected):
        raise InputError(
            f'{table.place}: in {program} tension is {expected}, but `tension` says "{options.tension}". '
            'Leave `tension` out, or set `program = "other"` if the signs have been changed.'
        )
    return own or options.tension


def require_settled(table: Table, units: list[str | None], tension: str | None) -> None:
    wanted = []
    if None in units:
        written = table.units[table.layout.forces[units.index(None)].column]
        problem = f"'{written}' is not a known unit" if written else "the table does not give its unit"
        wanted.append(f"{problem}: set `force_unit` to one of {listing(KIPS)}")
    if tension is None:
        wanted.append('programs differ in the sign of tension: set `tension = "positive"` or `"negative"`')
    if wanted:
        raise InputError(f"{table.place}: {'; and '.join(wanted)}.")
