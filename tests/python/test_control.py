"""Time limits, progress, interrupts and threads."""

import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import objects_in_go

import lur


def test_timeout(endless):
    with pytest.raises(lur.IncompleteError, match="time limit of 100ms") as caught:
        lur.solve(endless, timeout=0.1)
    roots = caught.value.roots
    assert (roots.completeness, roots.system) == (None, lur.System(endless))
    assert roots.undecided[0][0] == lur.Region(real=(None, None), imag=(0, 0))
    assert caught.value.reason in repr(roots)
    assert len(lur.solve("x^2 = 2", timeout=float("inf"))) == 2


def test_timeout_before_the_system_is_read():
    with pytest.raises(lur.IncompleteError) as caught:
        lur.solve("x = 1", timeout=0)
    with pytest.raises(lur.Error, match="before the system was read"):
        _ = caught.value.roots.system


def test_unfinished_refinement_keeps_the_roots():
    roots = lur.solve("x^50 = x + 2", complex=True)
    with pytest.raises(lur.IncompleteError) as caught:
        roots.refine(2**22, timeout=0.05)
    assert list(caught.value.roots) == list(roots)


def test_memory_budget(endless):
    with pytest.raises(lur.IncompleteError, match="memory"):
        lur.solve(endless, max_memory=100_000, method="lur")


def test_systems_far_too_large_for_the_budget():
    cyclic = ["+".join("*".join(f"x{(i + j) % 12}" for j in range(k)) for i in range(12)) for k in range(1, 13)]
    for system in "x^1000000 - 2", [*cyclic[:-1], cyclic[-1] + "= 12"]:
        with pytest.raises(lur.IncompleteError, match="the memory budget is spent while"):
            lur.solve(system, complex=True, max_memory=100 << 20)


def test_long_work_after_quick_work_is_finished():
    text = "x^400 = 3x^7 + 1"
    expected = lur.solve(text, complex=True, bits=3000)
    for _ in range(20):
        lur.solve("x = 1")
    assert lur.solve(text, complex=True, bits=3000) == expected


def test_progress_comes_on_the_callers_thread():
    seen = []
    lur.solve("x^2 = 2, y^2 = x", progress=lambda report: seen.append((threading.get_ident(), report)))
    assert {thread for thread, _ in seen} == {threading.get_ident()}
    assert len({report.phase for _, report in seen}) > 1
    assert all(report.phase in str(report) and report.done <= (report.total or report.done) for _, report in seen)


def test_progress_function_may_solve_and_raise(endless):
    def stop(_):
        raise ZeroDivisionError(len(lur.solve("x^2 = 2")))

    before = objects_in_go()
    with pytest.raises(ZeroDivisionError, match="2") as caught:
        lur.solve(endless, progress=stop)
    assert objects_in_go() == before, caught


def test_status_line(endless, capsys):
    with pytest.raises(lur.IncompleteError):
        lur.solve(endless, progress=True, timeout=1)
    out, err = capsys.readouterr()
    assert out == ""
    assert err.startswith("\rlur: ")
    assert err.endswith(" \r")


def test_other_threads_run_meanwhile(endless):
    ticks = 0
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(lur.solve, endless, timeout=0.5, threads=1)
        while not future.done():
            time.sleep(0.001)
            ticks += 1
    assert isinstance(future.exception(), lur.IncompleteError)
    assert ticks > 20  # a held GIL would allow one tick for each slice of 50 ms


def test_threads_share_values():
    roots = lur.solve("x^3 = 2", complex=True, bits=2)
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda k: (lur.solve(f"x = {k}")[0][0].lo, complex(roots[k % 3][0])), range(300)))
    assert answers == [(k, roots.to_numpy()[k % 3, 0]) for k in range(300)]


def test_ctrl_c(script):
    code = """
        import os, signal, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for warm_up in 0, 20:  # after quick calls, the next one starts on the caller's thread
            for _ in range(warm_up):
                lur.solve("x = 1")
            try:
                threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
                lur.solve(ENDLESS)
            except KeyboardInterrupt:
                print(len(lur.solve("x^2 = 2")))
        while True:  # the work must stop too
            before = time.process_time()
            time.sleep(0.2)
            if time.process_time() - before < 0.005:
                break
    """
    assert script(code) == "2\n2"


def test_no_ctrl_c_is_lost_between_small_solves(script):
    code = """
        import signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        lur.solve("x = 1")
        for k in range(500):
            try:
                signal.setitimer(signal.ITIMER_REAL, 0.001 + k * 1e-6)
                while True:
                    lur.solve("x = 1")
            except KeyboardInterrupt:
                pass
        print(lur._objects.UNLIMITED.call({"do": "census"})[1])
    """
    assert script(code) == "0"


def test_a_handler_that_returns_does_not_stop_the_work(endless):
    calls = []
    previous = signal.signal(signal.SIGALRM, lambda *_: calls.append(1))
    signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
    try:
        with pytest.raises(lur.IncompleteError, match="time limit"):
            lur.solve(endless, timeout=0.5)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert len(calls) > 1


def test_every_object_is_freed():
    before = objects_in_go()
    linear = lur.represent("x^2 = 2, y^2 = x")
    repr((linear.fibre(linear.project(1)[1]).refine(99).to_numpy(), lur.solve("x^2 = -1", complex=True).system))
    for bad in "x = sin(x)", "x y = 1":
        with pytest.raises(lur.Error):
            lur.solve(bad)
    assert objects_in_go() > before
    del linear
    assert objects_in_go() == before


def test_checkpoint(tmp_path):
    system = "x^5 + 3x y = 12345, y^5 - 7x^2 y = 54321"
    first, second = (lur.solve(system, method="lur", checkpoint=tmp_path / "work") for _ in range(2))
    assert first == second == lur.solve(system, method="lur")
    assert any((tmp_path / "work").iterdir())
    for directory in tmp_path / "work", "", 1:
        with pytest.raises(lur.InputError, match="checkpoint"):
            lur.represent("x y = 1, x = y", checkpoint=directory)


def test_a_system_that_is_not_read_in_time_gives_an_empty_set():
    with pytest.raises(lur.IncompleteError) as caught:
        lur.System("(x + y + z + 1)^60", timeout=0)
    assert isinstance(caught.value.roots, lur.BoxSet)
    assert (len(caught.value.roots), caught.value.roots.completeness) == (0, None)
