"""Systems of solid modelling in boxes, through the C API, against an earlier release's library (--release).

The driver reads systems as small.py writes them, each followed by the ends of its box. For each it writes a line:
the microseconds of the process's CPU time for making the system and for solving it; then, unless the solve failed
or was stopped, the number of the last method, and the ends of every side of every root as hexadecimal doubles.
"""

from __future__ import annotations

import json
import random
import statistics
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from tests.bench import small
from tests.bench.answers import Box, check_same_roots
from tests.bench.harness import Bench, figure, print_header, print_row, require
from tests.bench.patch_families import Problem, families, in_unit_cube

AUTO, FRACTIONS = 0, 3
JOBS = ["vertex-3-bicubics", "turning-point", "project-5x6", "ray-teapot"]
RUNS = 300  # of a job by this library
COUNT = 100  # of each family
# A solve that passes this limit has fallen out of the filter. The release gets fewer systems of more than 3 variables.
LIMIT_SECONDS, FEWER = 0.5, 10


@dataclass(frozen=True)
class Outcome:
    making: float
    solving: float
    method: int | None  # None if there is no answer
    roots: list[Box]


def solve(driver: Path, problems: list[Problem], method: int = AUTO, limit: float = 0, runs: int = 1) -> list[Outcome]:
    text = "".join(small.encode(p.system) + " ".join(f"{lo!r} {hi!r}" for lo, hi in p.box) + "\n" for p in problems)
    command = [str(word) for word in (driver, method, limit, runs)]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    require(done.returncode == 0, f"{command} ended with {done.returncode}: {done.stderr[-300:]}")
    outcomes = []
    for line, problem in zip(done.stdout.splitlines(), problems, strict=True):
        making, solving, *answer = line.split()
        ends, n = [Fraction(float.fromhex(end)) for end in answer[1:]], len(problem.box)
        sides = list(zip(ends[::2], ends[1::2], strict=True))
        roots = [sides[k : k + n] for k in range(0, len(sides), n)]
        outcomes.append(Outcome(float(making), float(solving), int(answer[0]) if answer else None, roots))
    return outcomes


def read_job(bench: Bench, name: str) -> Problem:
    """Of a job whose equations are expanded, and whose box is the unit cube."""
    file, expanded = bench.corpus / "jobs" / "boxes" / f"{name}.txt", bench.scratch / "job.ms"
    bounds = [flag.split("=")[1:] for flag in json.loads(file.with_suffix(".json").read_text())["flags"]]
    require(all(ends == "0:1" for _, ends in bounds), f"the box of {name} is not the unit cube")
    equations = [line.removesuffix("= 0") for line in file.read_text().splitlines() if not line.startswith("#")]
    expanded.write_text(",".join(variable for variable, _ in bounds) + "\n0\n" + ",".join(equations))
    return in_unit_cube(small.read_expanded(expanded))


def compare_jobs(bench: Bench, driver: Path, released: Path) -> None:
    columns = ["the release by `fractions`", "the default", "speed-up", "with making the system"]
    print_header("CPU microseconds", *columns)
    for name in bench.chosen(JOBS):
        job = [read_job(bench, name)]
        # The first solve of a process also pays for its start.
        ours = solve(driver, job * 2, runs=RUNS)[1]
        peer = solve(released, job, FRACTIONS, bench.seconds)[0]
        if peer.solving < 1e5:
            peer = solve(released, job * 2, FRACTIONS, runs=20)[1]
        require(ours.method is not None and peer.method is not None, f"{name} was not solved")
        check_same_roots(name, ours.roots, peer.roots)
        whole = (peer.making + peer.solving) / (ours.making + ours.solving)
        print_row(name, figure(peer.solving), figure(ours.solving), figure(peer.solving / ours.solving), figure(whole))


def summary(outcomes: list[Outcome]) -> list[str]:
    fallen = sum(outcome.method != FRACTIONS for outcome in outcomes)
    times = [outcome.solving for outcome in outcomes]
    return [f"{fallen} of {len(outcomes)}", figure(statistics.median(times)), figure(statistics.mean(times))]


def compare_families(bench: Bench, driver: Path, released: Path) -> None:
    columns = [f"{who}: {what}" for who in ("release", "now") for what in ("fall out", "median", "mean")]
    print_header("CPU microseconds by default", "roots", *columns)
    known = families(bench.corpus / "teapot.bpt")
    for name in bench.chosen(known):
        source = random.Random(name)
        problems = [known[name](source) for _ in range(COUNT)]
        ours = solve(driver, problems, limit=LIMIT_SECONDS)
        peers = solve(released, problems[: FEWER if len(problems[0].box) > 3 else COUNT], limit=LIMIT_SECONDS)
        for k, (our, peer) in enumerate(zip(ours, peers, strict=False)):
            if our.method is not None and peer.method is not None:
                check_same_roots(f"{name} {k}", our.roots, peer.roots)
        print_row(name, sum(len(outcome.roots) for outcome in ours), *summary(peers), *summary(ours))


def run(bench: Bench) -> None:
    if bench.release is None:
        raise SystemExit("this benchmark needs the liblur.so of a release; name it with --release")
    source = Path(__file__).with_name("patches_lur.c")
    driver = small.build_lur(source)
    released = small.build_lur(source, bench.release.resolve(), bench.scratch / "released")
    compare_jobs(bench, driver, released)
    print()
    compare_families(bench, driver, released)
