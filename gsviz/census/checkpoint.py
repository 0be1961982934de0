"""A census's finished work, in a file that is replaced whole or not at all."""

import hashlib
import json
import os
import time
from dataclasses import astuple
from pathlib import Path
from typing import Any

from gsviz.census.classes import StateClass
from gsviz.core.errors import InputError, quoted

VERSION = 1


class Checkpoint:
    """Graphs are named by graph6, so that any later version can go on from here."""

    def __init__(self, order: int, path: Path | None = None) -> None:
        self.order, self.path = order, path
        self.extended: dict[str, list[str]] = {}
        self.described: dict[str, StateClass] = {}
        self._next_save = 0.0
        if path and path.exists():
            self._load(path)
        self.save()

    def _load(self, path: Path) -> None:
        name = f"the checkpoint {quoted(str(path), 200)}"
        try:
            record = json.loads(path.read_bytes())
            version, work = record["gsviz_census"], record["work"]
            if version == VERSION:
                if record["sha256"] != _checksum(work):
                    raise ValueError
                order, self.extended = work["n"], dict(work["extended"])
                self.described = {key: StateClass(*row) for key, row in work["described"].items()}
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise InputError(f"{name} is damaged or no checkpoint; name another file") from None
        if version != VERSION:
            raise InputError(f"{name} has format {quoted(str(version))}; update gsviz")
        if order != self.order:
            raise InputError(f"{name} is for n = {order}, not {self.order}; name another file")

    def save_now_and_then(self) -> None:
        if time.monotonic() >= self._next_save:
            self.save()

    def save(self) -> None:
        if not self.path:
            return
        start = time.monotonic()
        described = {key: astuple(each) for key, each in self.described.items()}
        work = {"n": self.order, "extended": self.extended, "described": described}
        draft = self.path.with_name(self.path.name + ".part")
        try:
            with draft.open("w", encoding="utf-8") as file:
                file.write(
                    json.dumps({"gsviz_census": VERSION, "sha256": _checksum(work), "work": work})
                )
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.path)
        except OSError as error:
            raise InputError(
                f"cannot write {quoted(str(self.path), 200)}: {error.strerror}"
            ) from None
        self._next_save = time.monotonic() + max(0.3, 30 * (time.monotonic() - start))


def _checksum(work: Any) -> str:
    return hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()
