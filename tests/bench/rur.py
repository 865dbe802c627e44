"""Rational representations against `msolve -P 2`, by processor time on one thread each."""

from __future__ import annotations

from dataclasses import replace

from tests.bench import msolve
from tests.bench.exact import SYSTEMS, represent
from tests.bench.harness import Bench, mean_speedup, print_header, print_row, speedup


def run(bench: Bench) -> None:
    if not msolve.is_present():
        return
    print_header("system", "`msolve -P 2` s", "`--kind rur` s", "speed-up")
    pairs = []
    for name in bench.chosen(SYSTEMS):
        peer, ours = (replace(run, seconds=run.processor) for run in represent(bench, name))
        print_row(name, peer, ours, speedup(peer, ours))
        pairs.append((peer, ours))
    print_row("geometric mean", "", "", mean_speedup(pairs))
