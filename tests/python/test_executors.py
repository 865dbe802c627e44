"""One system's pieces on an executor, and what is special about Dask."""

import contextlib
import functools
import itertools
import logging
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from conftest import CLUSTER, objects_in_go

import lur
from lur import _family, _pieces

pytestmark = pytest.mark.filterwarnings("error:lur did")

PATHS = "x^21 + 3y*z = 1, y^20 - x*z + x = 2, z^20 + x*y - z = 3"
PRIMES = "3^290 x^8 + 5^270 x*y + y = 7^260, 11^250 y^8 - x^3 + 13^240 x = 2"
FAMILY = "x^3 + a y z = 1, y^3 + x y = b, z^2 + x = a y"


@functools.cache
def local_roots():
    return lur.solve(PATHS, method="homotopy")


def spread(executor, **keywords):
    """The roots, and the numbers of pieces that were merged and sent."""
    seen = []
    roots = lur.solve(PATHS, method="homotopy", executor=executor, progress=seen.append, timeout=60, **keywords)
    last = [report for report in seen if report.unit == "pieces"][-1]
    return roots, last.done, last.total


class Inline:
    """Runs each task as it comes, and lets a function settle the future of each piece."""

    _max_workers = 1

    def __init__(self, settle):
        self.settle, self.futures = settle, []

    def submit(self, task):
        future = Future()
        if isinstance(task, functools.partial):
            self.futures.append(future)
            self.settle(future, task)
        else:
            future.set_result(task())
        return future


def test_dask_gives_the_local_answer(dask):
    roots, merged, sent = spread(dask)
    assert roots.to_json() == local_roots().to_json()
    assert merged == sent > 2


@pytest.mark.parametrize("kind", ["rur", "lur"])
def test_dask_gives_the_local_representation(dask, kind):
    system, seen = PRIMES if kind == "rur" else "3^90 x^8 + 5^60 x*y + y = 7^50, 11^40 y^8 - x^3 + 13^40 x = 2", []
    assert lur.represent(system, kind=kind, executor=dask, progress=seen.append) == lur.represent(system, kind=kind)
    assert any(report.unit == "pieces" and report.done for report in seen)


@pytest.mark.parametrize(
    "make", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, multiprocessing.get_context("spawn"))]
)
def test_other_executors_give_the_local_answer(make):
    with make(2) as pool:
        roots, merged, sent = spread(pool)
    assert (roots, merged) == (local_roots(), sent)


def test_a_worker_is_killed_in_the_middle_of_a_piece(dask, tmp_path):
    """One worker stalls inside a piece, so the solve cannot end before the kill, which waits for a result."""
    victim = next(iter(dask.nthreads()))
    stalled = tmp_path / "stalled"

    def stall(_):
        stalled.write_text(str(os.getpid()))
        time.sleep(60)

    dask.run(lambda: setattr(_pieces, "new_session", stall), workers=[victim])
    kills = []

    def kill(report):
        if report.unit == "pieces" and report.done and not kills and stalled.exists() and stalled.read_text():
            kills.append(report)
            os.kill(int(stalled.read_text()), signal.SIGKILL)

    roots = lur.solve(PATHS, method="homotopy", executor=dask, progress=kill, timeout=50)
    assert roots == local_roots()
    assert 0 < kills[0].done < kills[0].total
    assert victim not in dask.nthreads()
    dask.wait_for_workers(2)


def damage(future, task):
    future.set_result(task()[:-1])


def fail(future, task):
    future.set_exception(MemoryError("no room"))


def refuse(future, task):
    raise RuntimeError("no more work")


@pytest.mark.parametrize(
    ("fate", "reason"),
    [
        (damage, "damaged"),
        (fail, "no room"),
        (refuse, "no more work"),
        (lambda future, _: future.cancel(), "cancelled"),
        (lambda future, _: future.set_result(None), "not bytes"),
    ],
)
def test_pieces_without_a_result_are_done_here(fate, reason):
    def settle(future, task):
        return fate(future, task) if len(executor.futures) == 2 else future.set_result(task())

    executor = Inline(settle)
    with pytest.warns(RuntimeWarning, match=reason):
        roots, merged, sent = spread(executor)
    assert roots == local_roots()
    assert 0 < merged < sent


def test_a_cluster_without_workers(monkeypatch):
    from distributed import Client, LocalCluster

    monkeypatch.setattr(_pieces, "_NO_WORKERS_SECONDS", 0.2)
    with (
        LocalCluster(n_workers=0, **CLUSTER) as cluster,
        Client(cluster, set_as_default=False) as client,
        pytest.warns(RuntimeWarning, match="no workers"),
    ):
        assert spread(client)[:2] == (local_roots(), 0)
    with pytest.raises(lur.InputError, match="closed"):
        lur.solve("x = 1", executor=client)


def test_the_time_limit_cancels_the_pieces(capsys):
    executor = Inline(lambda future, task: None)
    with pytest.raises(lur.IncompleteError, match="time limit"):
        lur.solve(PATHS, method="homotopy", executor=executor, timeout=1.5, progress=True)
    assert executor.futures
    assert all(future.cancelled() for future in executor.futures)
    bar = capsys.readouterr().err
    assert "-] tracking paths" in bar
    assert f"0 of {len(executor.futures)} pieces" in bar


def test_ctrl_c_cancels_the_pieces():
    def interrupt(future, task):
        if len(executor.futures) == 1:
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()

    executor, before = Inline(interrupt), objects_in_go()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            lur.solve(PATHS, method="homotopy", executor=executor)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert all(future.cancelled() for future in executor.futures)
    assert objects_in_go() == before


def wait_until_dask_is_empty(dask):
    deadline = time.monotonic() + 20
    while dask.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_stopped_call_leaves_nothing_on_dask(dask, caplog):
    def stop(report):
        if report.unit == "pieces" and report.done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        lur.solve(PATHS, method="homotopy", executor=dask, progress=stop)
    wait_until_dask_is_empty(dask)
    with contextlib.closing(lur.solve_many((f"x = {k}" for k in itertools.count()), executor=dask)) as results:
        for _ in itertools.islice(results, 500):
            assert len(dask.futures) <= 100
    wait_until_dask_is_empty(dask)
    assert not [record for record in caplog.records if record.levelno >= logging.ERROR], caught


def test_a_checkpoint_keeps_what_workers_did(tmp_path):
    executor = Inline(lambda future, task: future.set_result(task()))
    spread(executor, checkpoint=tmp_path)
    executor.futures.clear()
    assert lur.solve(PATHS, method="homotopy", executor=executor, checkpoint=tmp_path) == local_roots()
    assert executor.futures == []


def test_each_worker_prepares_a_family_once(dask):
    def preparations():
        return dask.run(lambda: _family._preparation.cache_info().misses)

    family, before = lur.Family(FAMILY, parameters="a, b", seed=5), preparations()
    rows = np.random.default_rng(2).normal(size=(100, 2))
    local = [result.roots for result in lur.solve_many(rows, family=family)]
    assert [result.roots for result in lur.solve_many(map(family.at, rows), executor=dask)] == local
    assert [result.roots for result in lur.solve_many(rows, family=family, executor=dask)] == local
    assert {count - before[worker] for worker, count in preparations().items()} == {1}


def test_a_task_that_fails_costs_only_its_system():
    def settle(future, task):
        is_fatal = 150 in task.args[1]
        return future.set_exception(OSError("the worker died")) if is_fatal else future.set_result(task())

    executor = Inline(settle)
    results = list(lur.solve_many((f"x = {k}" for k in range(200)), executor=executor))
    assert [result.index for result in results if result.roots is None] == [150]
    assert isinstance(results[150].error.__cause__, OSError)
    assert len(executor.futures) < 150


def test_a_slow_system_holds_up_no_other_of_its_chunk(endless):
    systems = ["x = 1"] * 150 + [endless] + ["x = 1"] * 30
    with ThreadPoolExecutor(2) as pool:
        results = list(lur.solve_many(systems, executor=pool, ordered=False, timeout=1.5))
    assert results[-1].index == 150
    assert "1.5s" in results[-1].error.reason
    assert sorted(result.index for result in results if result.roots) == [k for k in range(181) if k != 150]


def test_executors_that_cannot_work_are_refused():
    class Bare:
        def submit(self, task):
            future = Future()
            future.set_exception(ModuleNotFoundError("lur"))
            return future

    with ThreadPoolExecutor(1) as closed:
        pass
    for executor, cause in (Bare(), "install"), (closed, "no work"), (ThreadPoolExecutor, "not an"), (2, "not an"):
        for call in lur.solve, lur.represent, lur.solve_many:
            with pytest.raises(lur.InputError, match=cause):
                call(["x = 1"], executor=executor)


def test_one_system_on_forked_workers(script):
    code = """
        import multiprocessing, warnings
        from concurrent.futures import ProcessPoolExecutor
        warnings.simplefilter("ignore", DeprecationWarning)  # Python's own about forking with threads
        for _ in "early", "late":
            with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
                try:
                    print(len(lur.solve("x^2 = 2", executor=pool)))
                except lur.ForkError as error:
                    print("spawn" in str(error))
    """
    assert script(code) == "2\nTrue"
