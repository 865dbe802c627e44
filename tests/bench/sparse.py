"""Systems with far fewer roots than the product of their degrees, against a release by processor time."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path

from tests.bench.answers import check_answer
from tests.bench.harness import Bench, Measurement, print_header, print_row, require, speedup

SYSTEMS = ("eco-12", "cyclic-7", "noon-7")


def solve(bench: Bench, *arguments: str | Path) -> Measurement:
    return bench.measure_processor([bench.lur, "solve", *arguments, "--json", "--threads", "1"])


def run(bench: Bench) -> None:
    if bench.release is None:
        raise SystemExit("name a release's command with --release")
    release = replace(bench, lur=bench.release)
    print_header("system", "release s", "`solve` s", "speed-up", "completeness")
    for name in bench.chosen(SYSTEMS):
        before, ours = (solve(each, bench.system(name)) for each in (release, bench))
        answer = ours.json()
        check_answer(name, answer, bench.expected(name))
        print_row(name, before, ours, speedup(before, ours), answer["completeness"])
    for name in bench.chosen(["cyclic10"]):
        path = bench.corpus / "jobs" / "demos" / f"{name}.json"
        job = json.loads(path.read_text())
        ours = solve(bench, path.with_suffix(".txt"), *job["flags"])
        answer = ours.json()
        require(len(answer["roots"]) == job["count"], f"{name} has {len(answer['roots'])} roots")
        print_row(f"{name} `{' '.join(job['flags'])}`", "", ours, "", answer["completeness"])
