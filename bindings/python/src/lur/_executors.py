"""One interface to the executors of concurrent.futures and to Dask's clients."""

from __future__ import annotations

import contextlib
import os
import queue
import time
import weakref
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from lur._errors import ForkError, InputError
from lur._objects import UNLIMITED
from lur._optional import is_instance

if TYPE_CHECKING:
    from concurrent.futures import Future

_WAIT_SECONDS = 0.05
_TRIAL_SECONDS = 1.0  # a worker that was forked too late says so far sooner, unless it is busy
_RECOUNT_SECONDS = 1.0

_tried: weakref.WeakSet[Any] = weakref.WeakSet()


class Pool:
    """The tasks that one call has on an executor."""

    def __init__(self, executor: Any) -> None:
        self._executor = executor
        self._done: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()
        self.running: dict[Future[Any], Any] = {}  # each with its label

    def workers(self) -> int:
        """The number of tasks that can run at once, which may change."""
        return getattr(self._executor, "_max_workers", None) or os.cpu_count() or 1

    def start(self, tasks: Sequence[Callable[[], object]], labels: Sequence[object]) -> None:
        for task, label in zip(tasks, labels, strict=True):
            self._watch(self._executor.submit(task), label)

    def _watch(self, future: Future[Any], label: object) -> None:
        self.running[future] = label
        future.add_done_callback(self._done.put)

    def ended(self, seconds: float = _WAIT_SECONDS) -> list[tuple[Any, Any]]:
        """The label, and the value or the exception, of each task that has ended. It waits briefly for one."""
        outcomes: list[tuple[Any, Any]] = []
        with contextlib.suppress(queue.Empty):
            while self.running:
                future = self._done.get(block=not outcomes, timeout=seconds)
                if future in self.running:
                    outcomes.append((self._forget(future), _outcome(future)))
        return outcomes

    def _forget(self, future: Future[Any]) -> Any:
        return self.running.pop(future)

    def stop(self) -> None:
        """Cancel what has not started, and forget the rest."""
        while self.running:
            self.running.popitem()[0].cancel()


class DaskPool(Pool):
    """Waits on the client's own event loop, since fetching a result may block for as long as a lost task takes."""

    def __init__(self, client: Any) -> None:
        if client.asynchronous:
            raise InputError("lur would block an asynchronous Dask client", "make one without asynchronous=True")
        super().__init__(client)
        self._remote: dict[Future[Any], Any] = {}
        self._counted, self._workers = -_RECOUNT_SECONDS, 0

    def workers(self) -> int:
        if time.monotonic() - self._counted >= _RECOUNT_SECONDS:
            self._check_open()
            self._workers, self._counted = sum(self._executor.nthreads().values()), time.monotonic()
        return self._workers

    def _check_open(self) -> None:
        if self._executor.status in ("closing", "closed"):
            raise RuntimeError("the Dask client is closed")

    def start(self, tasks: Sequence[Callable[[], object]], labels: Sequence[object]) -> None:
        import asyncio  # takes longer to import than all of lur

        self._check_open()
        client = self._executor
        for remote, label in zip(client.map(_lur_task, list(tasks), pure=False), labels, strict=True):
            future = asyncio.run_coroutine_threadsafe(self._fetch(remote), client.loop.asyncio_loop)
            self._remote[future] = remote
            self._watch(future, label)

    async def _fetch(self, remote: Any) -> Any:
        return await self._executor.gather(remote, asynchronous=True)

    def _forget(self, future: Future[Any]) -> Any:
        self._remote.pop(future).release()
        return super()._forget(future)

    def stop(self) -> None:
        # The fetches then end by themselves. To cancel one would cancel the others that share its request.
        remotes, self._remote, self.running = list(self._remote.values()), {}, {}
        if remotes and self._executor.status == "running":
            self._executor.cancel(remotes)


def open_pool(executor: Any, seconds: float | None = None) -> Pool:
    """Refuse an executor whose workers cannot use lur, if one says so within moments, or within the seconds given.

    Call it before anything starts Go, so that a pool which forks at its first task does so in time.
    """
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise InputError(f"{executor!r:.80} is not an executor", "use a Dask client, or one of concurrent.futures")
    pool = DaskPool(executor) if is_instance(executor, "distributed", "Client") else Pool(executor)
    with contextlib.suppress(TypeError):  # not every executor has a hash
        if executor in _tried:
            return pool
    try:
        pool.start([_try_runtime], [None])
        outcomes = pool.ended(_TRIAL_SECONDS if seconds is None else min(seconds, _TRIAL_SECONDS))
    except RuntimeError as error:
        raise InputError(f"the executor takes no work: {error}", "use a new one") from error
    finally:
        pool.stop()
    for _, outcome in outcomes:
        if isinstance(outcome, ForkError):
            raise outcome
        if isinstance(outcome, BaseException):
            raise InputError(f"the workers cannot use lur: {outcome!r}", "install lur-roots for each") from outcome
        with contextlib.suppress(TypeError):
            _tried.add(executor)
    return pool


def _outcome(future: Future[Any]) -> Any:
    if future.cancelled():
        return RuntimeError("the task was cancelled")
    error = future.exception()
    return future.result() if error is None else error


def _lur_task(task: Callable[[], object]) -> object:
    """Dask shows this name. It leaves a task alone, while it would search arguments for keys."""
    return task()


def _try_runtime() -> None:
    UNLIMITED.call({"do": "batch"})
