"""The baseline for a table: the least that a pandas script could do, with no validation and no steel."""

import sqlite3
import sys
from contextlib import closing

import pandas

if __name__ == "__main__":
    table, database = sys.argv[1:]
    keys = ["Unique Name", "Output Case"]
    rows = pandas.read_csv(table, skiprows=[0, 2], usecols=[*keys, "P"], dtype={"Output Case": "category"})
    envelope = rows.groupby(keys, observed=True)["P"].max()
    assert isinstance(envelope.index, pandas.MultiIndex)
    ids = [codes.tolist() for codes in envelope.index.codes]
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute(
            "CREATE TABLE checks (m INT, c INT, force REAL, u REAL, PRIMARY KEY (m, c)) WITHOUT ROWID"
        )
        checks = zip(*ids, envelope.tolist(), (envelope.clip(lower=0) / 100).tolist(), strict=True)
        connection.executemany("INSERT INTO checks VALUES (?, ?, ?, ?)", checks)
