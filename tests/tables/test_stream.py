"""The quick reader of large files gives what the row-by-row reader gives, results and refusals alike."""

import pytest
from tables.table_kit import ETABS, assert_same, largest, write

from adapters.errors import InputError
from adapters.tables import TableOptions, read_forces, reader, stream

ROWS = [
    f"Étage {member % 3},D{member},{member},C{case},Combination,{step},{station},{force}.25,0,{member}-1\n"
    for member in range(12)
    for case in range(3)
    for step, force in (("Max", member + case), ("Min", -member))
    for station in (0, 5)
]
TEXT = ETABS + "".join(ROWS)


def with_late(lines: str) -> str:
    return ETABS + "".join([*ROWS[:100], lines, *ROWS[100:]])


REGULAR = {
    "clean": TEXT,
    "no last newline": TEXT.rstrip(),
    "sorted by case": ETABS + "".join(sorted(ROWS, key=lambda row: row.split(",")[3])),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "decimal commas": TEXT.replace(",", ";").replace(".", ","),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.replace(",", "\t").encode("utf-16"),
    "Windows-1252": TEXT.encode("cp1252"),
    "quotes": TEXT.replace("C1", '"C,1"'),
    "spaces": TEXT.replace(",", ", "),
    "empty rows": with_late("\n,,,,,,,,,\n" * 80),
}
IRREGULAR = {
    "second header": with_late(ETABS.partition("\n")[2]),
    "second table": TEXT + "\nTABLE:  Story Forces\nStory,Output Case,P,VX\nL1,D,1,2\n",
    "typographic minus": with_late("L1,D1,X,C0,Combination,,0,−1,0,X\n"),
    "short row": with_late("L1,D1,X,C0,Combination,,0,1,0\n"),
    "quote after a space": with_late('L1,D1, "X",C0,Combination,,0,1,0,X\n'),
}
FAULTY = {
    "text": "L1,D1,X,C0,Combination,,0,#N/A,0,X\n",
    "nan": "L1,D1,X,C0,Combination,,0,nan,0,X\n",
    "empty force": "L1,D1,X,C0,Combination,,0,,0,X\n",
    "empty member": "L1,D1,,C0,Combination,,0,1,0,X\n",
    "extra cell": "L1,D1,X,C0,Combination,,0,1,5,0,X\n",
    "stray quote": 'L1,D1,X,C0,Combination,,0,1,0,"\nL1,D1,Y,C0,Combination,,0,9,0,"\n',
}


@pytest.fixture
def streaming(monkeypatch):
    """A function that makes small files count as large, with many blocks."""

    def start():
        monkeypatch.setattr(stream, "LEAST_BYTES", 0)
        monkeypatch.setattr(stream, "HEAD_SIZE", 1000)
        monkeypatch.setattr(stream, "BLOCK_SIZE", 400)

    return start


@pytest.mark.parametrize("name", [*REGULAR, *IRREGULAR])
def test_both_ways_give_the_same_forces(tmp_path, monkeypatch, streaming, name):
    paths = [write(tmp_path, (REGULAR | IRREGULAR)[name])]
    row_by_row = read_forces(paths, TableOptions())
    assert largest(row_by_row, {"C2": 1})["11"] == 13.25
    streaming()
    if name in REGULAR:
        monkeypatch.delattr(reader, "read_file")  # no falling back
    assert_same(read_forces(paths, TableOptions()), row_by_row)


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_deep_in_the_file_is_named_by_its_row(tmp_path, streaming, name):
    streaming()
    with pytest.raises(InputError, match=r"forces\.csv, row 105\b"):
        read_forces([write(tmp_path, with_late("\n" + FAULTY[name]))], TableOptions())


def test_duplicates_are_found_across_blocks(tmp_path, streaming):
    streaming()
    text = "member,case,axial [kN]\n" + "".join(f"{member},U,1\n" for member in [*range(300), 4])
    with pytest.raises(InputError, match="rows 6 and 302"):
        read_forces([write(tmp_path, text)], TableOptions(tension="positive"))


def test_an_irregular_file_too_large_to_load_is_refused(tmp_path, monkeypatch, streaming):
    streaming()
    monkeypatch.setattr(reader, "LOADED_FILE_BYTES", 1000)
    with pytest.raises(InputError, match=r"rows from \d+.*#N/A.*Past the limit"):
        read_forces([write(tmp_path, with_late(FAULTY["text"]))], TableOptions())
