"""A stream of systems on an executor. Quick systems travel in bundles, since a task costs milliseconds."""

from __future__ import annotations

import functools
import time
from concurrent.futures import BrokenExecutor
from typing import Any

from lur._crews import Plan
from lur._errors import Error, ForkError
from lur._executors import open_pool
from lur._objects import BoxSet, FamilyLike, IncompleteError, Origin, System, new_session

_BUNDLE_SECONDS = 0.1
_LARGEST_BUNDLE = 16  # half of what a stream reads ahead for each worker
_PATIENCE_SECONDS = 0.5  # after which a bundle gives back its systems, so that a slow one holds up no other

Order = tuple[dict[str, Any], Origin] | list[str]  # a request, or the values of a member of the plan's family


class Workers:
    def __init__(self, plan: Plan, executor: object) -> None:
        self._pool = open_pool(executor)
        self._plan = plan._replace(limits={**plan.limits, "threads": plan.limits.get("threads") or 1})
        self._waiting: dict[int, Order] = {}
        self._bundle = 1

    @property
    def size(self) -> int:
        return max(self._pool.workers(), 1)

    def start(self, index: int, system: object) -> None:
        # Equations travel as text, since python-flint's polynomials and generators cannot be pickled.
        plan = self._plan
        self._waiting[index] = (
            plan.family._write(system) if plan.family else plan.request(system, new_session(plan.limits))
        )
        if len(self._waiting) >= self._bundle:
            self._send_waiting()

    def _send_waiting(self) -> None:
        bundle, self._waiting = self._waiting, {}
        self._send(bundle)

    def _send(self, bundle: dict[int, Order]) -> None:
        self._pool.start([functools.partial(_solve_bundle, self._plan._replace(variables=None), bundle)], [bundle])

    def ended(self) -> list[tuple[int, Any]]:
        if self._waiting and len(self._pool.running) <= self.size:
            self._send_waiting()
        outcomes: dict[int, BoxSet | Error] = {}
        for bundle, outcome in self._pool.ended():
            if isinstance(outcome, ForkError | BrokenExecutor):
                raise outcome  # no fault of these systems
            if not isinstance(outcome, BaseException):
                solved, seconds = outcome
                outcomes |= solved
                self._bundle = max(1, min(int(_BUNDLE_SECONDS * len(solved) / max(seconds, 1e-6)), _LARGEST_BUNDLE))
            elif len(bundle) == 1:
                failure = Error(f"the executor failed on this system: {outcome!r}")
                failure.__cause__ = outcome
                outcomes |= dict.fromkeys(bundle, failure)
            for index, order in bundle.items():
                if index not in outcomes:
                    self._send({index: order})
        return list(outcomes.items())

    def stop(self) -> None:
        self._pool.stop()


def _solve_bundle(plan: Plan, bundle: dict[int, Order]) -> tuple[dict[int, BoxSet | Error], float]:
    """Return what became of the systems that it got through, and the seconds that those took."""
    solved, spent, timeout = {}, 0.0, plan.limits.get("timeout")
    for index, order in bundle.items():
        patience = _PATIENCE_SECONDS - spent
        is_hurried = len(bundle) > 1 and (timeout is None or timeout > patience)
        outcome, seconds = _solve(plan, order, max(patience, 0) if is_hurried else timeout)
        spent += seconds
        if is_hurried and isinstance(outcome, IncompleteError):
            break
        solved[index] = outcome
    return solved, spent


def _solve(plan: Plan, order: Order, timeout: float | None) -> tuple[BoxSet | Error, float]:
    began = time.monotonic()
    try:
        family: FamilyLike | None = plan.family
        if isinstance(order, tuple) and isinstance(system := order[1].problem, System) and system._member:
            family = system._member[0]
        if family:  # this serves all its members, so it is not on the clock of one
            family._live(new_session({"threads": plan.limits["threads"]}))
            began = time.monotonic()
        session = new_session({**plan.limits, "timeout": timeout})
        request, origin = plan.request(order, session) if isinstance(order, list) else order
        if origin.problem is not None:  # the request may have an id of the caller's process
            request = origin.request("solve", session)
        return BoxSet._new(*session.call(request | {"remote": True}, origin), origin), time.monotonic() - began
    except ForkError:
        raise
    except Error as error:
        return error, time.monotonic() - began
