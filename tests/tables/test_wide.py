"""Which columns of a wide table are cases."""

import pytest
from tables.table_kit import STATED, read

from adapters.errors import InputError
from adapters.tables import stream


def test_a_case_that_lost_its_heading_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "LEAST_BYTES", 0)
    monkeypatch.setattr(stream, "HEAD_SIZE", 25)
    with pytest.raises(InputError, match="row 5: column 4 has numbers but no heading"):
        read(tmp_path, "member,D,L,\nA,1,1,\nB,1,1,\nC,1,1,\nE,1,1,900\n", **STATED)


def test_numbers_apart_from_the_cases_are_listed(tmp_path):
    table = read(tmp_path, ",member,D,,\n0,A,1,ok,7\n", **STATED)
    assert [note[:8] for note in table.origin.notes] == ["Column 1", "Column 5"]


@pytest.mark.parametrize("heading", ["L (in)", "L_mm", "A [mm²]", "Node i", "J-Joint", "End node", "Area"])
def test_geometry_is_no_case(tmp_path, heading):
    table = read(tmp_path, f"member,{heading},U\nA,100,1\n", **STATED)
    assert list(table.cases) == ["U"]
    assert table.origin.notes == (f"Column '{heading}' is not read as a case.",)


def test_cases_may_look_like_geometry(tmp_path):
    cases = ["L", "E_m", "W in", "Wind (in)", "Wind (out)", "Node load"]
    assert list(read(tmp_path, f"member,{','.join(cases)}\nA,1,1,1,1,1,1\n", **STATED).cases) == cases
