"""Pieces on Dask, prepared families, and the memory of a stream. Each measurement has an interpreter of its own."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from tests.bench.harness import ROOT, Bench, figure, print_header, print_row, require
from tests.bench.python import output

POSES = 1000
BATCH = 20_000  # by then Dask's logs have reached their full length
MANY_WORKERS = 100
LINK_BYTES_PER_SECOND = 1e9 / 8
SPREAD = {"katsura-14": "paths", "katsura-11": "primes"}


def measured(name: str, *arguments: str | int | Path) -> Any:
    python = ROOT / "build" / "venv" / "bin" / "python"
    return json.loads(" ".join(output(python, "-m", "tests.bench.scale_runs", name, *map(str, arguments))))


def two_workers_against_one(bench: Bench) -> None:
    print_header("system", "pieces", "client's threads", "alone s", "1 worker s", "2 workers s", "ratio")
    for name in bench.chosen(SPREAD):
        found = measured("on_dask", bench.system(name), SPREAD[name])
        require(found["is_same"], f"{name}: the answer on Dask is not the local one")
        for threads, one, two in ("all", "1 all", "2 all"), ("one for each worker", "1 1", "2 2"):
            times = found["alone"], found[one], found[two]
            print_row(name, SPREAD[name], threads, *map(figure, times), figure(found[one] / found[two]))


def shares_and_bytes(bench: Bench) -> None:
    print(
        "\nWith one thread in the client. Serial is all but the pieces. The prediction keeps that, runs each round in"
    )
    print(f"waves of {MANY_WORKERS} pieces, and moves every byte over a link of 1 Gbit/s. Dask's time is left out.\n")
    print_header(
        *("system", "pieces", "count", "rounds", "ms each", "kB out each", "kB back each", "total s", "serial share"),
        *("bound on speedup", f"{MANY_WORKERS} workers s", "speedup"),
    )
    for name in bench.chosen(SPREAD):
        narrow, wide = (measured("in_place", bench.system(name), SPREAD[name], width) for width in (1, MANY_WORKERS))
        pieces = [piece for pieces in narrow["rounds"] for piece in pieces]
        seconds, sent, returned = map(sum, zip(*pieces, strict=True))
        total, count = narrow["seconds"], len(pieces)
        predicted = wide["seconds"] - sum(piece[0] for pieces in wide["rounds"] for piece in pieces)
        for round_ in wide["rounds"]:
            waves = -(-len(round_) // MANY_WORKERS)
            predicted += waves * seconds / count + sum(out + back for _, out, back in round_) / LINK_BYTES_PER_SECOND
        print_row(
            *(name, SPREAD[name], count, len(narrow["rounds"])),
            *(figure(value / count) for value in (seconds * 1e3, sent / 1e3, returned / 1e3)),
            *(figure(total), f"{1 - seconds / total:.1%}", figure(total / (total - seconds))),
            *(figure(predicted), figure(total / predicted)),
        )


def prepared_against_afresh() -> None:
    found = measured("platform", POSES)
    require(found["is_right"], "a pose of the platform is missing, or the counts of roots differ")
    print(f"\n{POSES} poses of a Stewart-Gough platform, on one thread. The preparation is included.\n")
    print_header("afresh CPU s", "prepared CPU s", "ratio", "prepared, on 2 Dask workers s")
    print_row(*map(figure, (found["afresh"], found["prepared"], found["afresh"] / found["prepared"], found["dask"])))


def memory_of_a_stream() -> None:
    print("\nPeak memory of a stream of members. With Dask, the caller's process also holds the scheduler.\n")
    print_header("on", "process", f"{BATCH} systems MB", f"{10 * BATCH} systems MB", "ratio")
    for where in "cores", "dask":
        short, long = (measured("stream", where, count) for count in (BATCH, 10 * BATCH))
        for process in short:
            print_row(where, process, *map(figure, (short[process], long[process], long[process] / short[process])))


def run(bench: Bench) -> None:
    output(ROOT / "tests" / "python" / "install")
    output(
        ROOT / "build" / "venv" / "bin" / "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "distributed",
        "numpy",
    )
    if bench.chosen(SPREAD):
        two_workers_against_one(bench)
        shares_and_bytes(bench)
    if bench.chosen(["stewart-gough"]):
        prepared_against_afresh()
    if bench.chosen(["memory"]):
        memory_of_a_stream()
