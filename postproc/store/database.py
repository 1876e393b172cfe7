"""Opening a results database safely: whole transactions, patient locking, and clear refusals."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from adapters.errors import InputError
from postproc.store.migrations import APPLICATION_ID, SCHEMA_VERSION, migrate

PATIENCE = 600.0  # seconds to wait for another writer
VERIFIED_BYTES = 64_000_000  # a larger file's pages are verified only as they are used


class Database:
    """A file or, with no path, a database in memory."""

    def __init__(self, path: Path | None) -> None:
        self.path = None if path == Path(":memory:") else path
        self._memory = (
            None if self.path else sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
        )

    def __del__(self) -> None:
        if self._memory:
            self._memory.close()

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One consistent view, whatever other runs write meanwhile."""
        self.require_file()
        with self._connection(create=False) as connection:
            if 0 < self._version(connection) < SCHEMA_VERSION:
                with self.writing():
                    pass
            connection.execute("BEGIN")
            if not self._version(connection):
                raise InputError(f"{self.path}: it holds no runs yet. Make one with `postproc check`.")
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, schema included: it is all stored, or none of it is."""
        with self._connection(create=True) as connection:
            self._version(connection)
            _patiently(connection, "PRAGMA journal_mode = WAL")
            _patiently(connection, "BEGIN IMMEDIATE")
            if self._version(connection) < SCHEMA_VERSION:
                migrate(connection)
            yield connection
            connection.execute("COMMIT")

    def require_file(self) -> None:
        if self.path and not self.path.is_file():
            raise InputError(f"{self.path}: there is no such database. `postproc check` makes one.")

    def require_writable(self) -> None:
        """Refuse now what would be refused after a long analysis."""
        if not (path := self.path):
            return
        folder = path.absolute().parent
        if path.is_dir() or not folder.is_dir():
            problem = "it is a folder" if path.is_dir() else "its folder does not exist"
            raise InputError(f"{path}: {problem}. Name a database file in a folder that exists.")
        for place in (folder, path) if path.exists() else (folder,):
            # The mode is asked as well, since an administrator's access ignores it.
            if not (os.access(place, os.W_OK) and (place.stat().st_mode & 0o222 or os.name == "nt")):
                raise InputError(
                    f"{place}: it is read-only. Make it writable, or name another database with --db."
                )
        if path.exists():
            with self._connection(create=False) as connection:
                self._version(connection)
                small = path.stat().st_size < VERIFIED_BYTES
                if small and _patiently(connection, "PRAGMA quick_check(1)").fetchall() != [("ok",)]:
                    raise self._damaged()

    def compact(self) -> None:
        """Give the room of deleted runs back to the disk."""
        with self._connection(create=False) as connection:
            _patiently(connection, "VACUUM")

    @contextmanager
    def _connection(self, create: bool) -> Iterator[sqlite3.Connection]:
        try:
            if self._memory:
                try:
                    yield self._memory
                finally:
                    self._memory.rollback()
            else:
                with closing(
                    self._connect(create)
                ) as connection:  # closing rolls back what was not committed
                    yield connection
        except sqlite3.DatabaseError as error:
            raise self._explained(error) from None

    def _connect(self, create: bool) -> sqlite3.Connection:
        assert self.path
        path = self.path.absolute()
        if not create and not os.access(path.parent, os.W_OK) and not Path(f"{path}-wal").exists():
            # An archived copy has no room beside it for SQLite's lock files.
            return sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True, isolation_level=None)
        # A short timeout, tried again and again, lets Ctrl-C in between.
        return sqlite3.connect(path, timeout=0.25, isolation_level=None)

    def _version(self, connection: sqlite3.Connection) -> int:
        """0 for an empty database. Anyone else's, or a newer one, is refused before anything is written."""
        header = (
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        )
        owner, version, objects = _patiently(connection, header).fetchall()[0]
        if owner != APPLICATION_ID and (owner or version or objects):
            raise InputError(f"{self.path}: this database is not postproc's. Name another file.")
        if version > SCHEMA_VERSION:
            raise InputError(
                f"{self.path}: a newer postproc wrote it (schema {version}; this one reads up to "
                f"{SCHEMA_VERSION}). Upgrade postproc, or name another file."
            )
        return int(version)

    def _damaged(self) -> InputError:
        return InputError(
            f"{self.path}: the database is corrupt. Restore it from a backup, or name another file."
        )

    def _explained(self, error: sqlite3.DatabaseError) -> InputError:
        reason = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if reason == sqlite3.SQLITE_CORRUPT:
            return self._damaged()
        problem = {
            sqlite3.SQLITE_NOTADB: "it is not a SQLite database, or it is corrupt. Name a results database.",
            sqlite3.SQLITE_FULL: "the disk is full, so nothing was stored. Make room and run again.",
            sqlite3.SQLITE_IOERR: "the disk failed or is full; nothing was stored. Make room and run again.",
            sqlite3.SQLITE_READONLY: "it is read-only. Make it writable, or name another file.",
            sqlite3.SQLITE_BUSY: "another program holds it locked. Close that program and run again.",
        }.get(reason, f"SQLite cannot use it: {error}.")
        return InputError(f"{self.path}: {problem}")


def _patiently(connection: sqlite3.Connection, statement: str) -> sqlite3.Cursor:
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return connection.execute(statement)
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
