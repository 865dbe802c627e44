"""The pieces of one system on an executor."""

from __future__ import annotations

import functools
import time
from typing import Any

from lur._errors import ForkError, warn
from lur._executors import open_pool
from lur._objects import UNLIMITED, Origin, ask, new_session
from lur._runtime import Handle, Session

_MOST_WORKERS = 1 << 16  # the core's limit
_NO_WORKERS_SECONDS = 5.0  # enough for a cluster to replace its last worker


class Distributor:
    """Has each round of a call's pieces done by an executor. The call itself does those that get no sound result."""

    def __init__(self, executor: object, session: Session) -> None:
        self._pool, self._session = open_pool(executor, session.time_left()), session
        self._sent = self._merged = 0
        self._had_workers_at = time.monotonic()
        self._failure: str | None = None

    def call(self, request: dict[str, Any], origin: Origin) -> tuple[Handle, Any]:
        workers = min(max(self._workers(), 1), _MOST_WORKERS)
        answer = self._session.call(request | {"workers": workers}, origin, self._do_round)
        if self._failure:
            lost = f"{self._sent - self._merged} of {self._sent} pieces"
            warn(f"lur did {lost} without the executor: {self._failure}")
        return answer

    def _workers(self) -> int:
        try:
            return self._pool.workers()
        except Exception as error:
            self._had_workers_at = -_NO_WORKERS_SECONDS
            self._note(error)
            return 0

    def _note(self, failure: object) -> None:
        self._failure = self._failure or (failure if isinstance(failure, str) else repr(failure))

    def _has_lost_all_workers(self) -> bool:
        if self._workers():
            self._had_workers_at = time.monotonic()
        elif time.monotonic() - self._had_workers_at >= _NO_WORKERS_SECONDS:
            self._note("it has no workers")
            return True
        return False

    def _do_round(self, solving: Handle, count: int) -> None:
        self._sent += count
        try:
            if not self._has_lost_all_workers():
                self._send(solving, count)
            while self._pool.running and self._session.time_left() != 0 and not self._has_lost_all_workers():
                self._session.report_pieces(self._merged, self._sent)
                for _, outcome in self._pool.ended():
                    self._merge(solving, outcome)
        finally:
            self._pool.stop()
        self._session.report_pieces(self._merged, self._sent)
        ask("end round", solving)

    def _send(self, solving: Handle, count: int) -> None:
        pieces = [UNLIMITED.fetch({"do": "take piece", "on": solving.id, "index": i}) for i in range(count)]
        seconds = self._session.time_left()
        tasks = [functools.partial(_run_piece, piece, seconds) for piece in pieces]
        try:
            self._pool.start(tasks, [None] * len(tasks))
        except Exception as error:
            self._note(error)

    def _merge(self, solving: Handle, outcome: object) -> None:
        if isinstance(outcome, ForkError):
            raise outcome
        if not isinstance(outcome, bytes):
            self._note(outcome if isinstance(outcome, BaseException) else "a result is not bytes")
        elif refusal := UNLIMITED.call({"do": "merge", "on": solving.id, "file": outcome})[1]:
            self._note(refusal)
        else:
            self._merged += 1


def _run_piece(piece: bytes, seconds: float | None) -> bytes:
    session = new_session({"threads": 1, "timeout": seconds})
    return session.fetch({"do": "piece", "file": piece})
