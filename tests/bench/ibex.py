"""The default against Ibex on Ibex's own benchmarks, by processor time on one thread each.

--corpus names their folder, benchs/solver/polynom. --only takes parts of file names, and "scaling" for the last table.
"""

from __future__ import annotations

import json
import math
import os
import re
import shutil
import statistics
import subprocess
import threading
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from tests.bench.harness import REPEAT_BELOW_SECONDS, REPEATS, Bench, figure, print_header, print_row, require

IBEX_SECONDS = 60.0
ADDRESS_SPACE_KB = 4 << 20
WALL_FACTOR = 5  # a run that only waits is ended after so many times its limit
BRIEF_SECONDS, BRIEF_REPEATS = 0.1, 9  # the shorter a run, the more of it is noise
TRIES = 3
SIZES = 100, 200, 400, 1000
REFUSED = 2  # lur's exit code


@dataclass(frozen=True)
class Run:
    seconds: float  # user and system time
    code: int
    output: str  # with standard error
    stopped: bool


def run_once(bench: Bench, command: list[str | Path], seconds: float) -> Run:
    limits = f'ulimit -c 0; ulimit -v {ADDRESS_SPACE_KB}; ulimit -t {math.ceil(seconds) + 1}; exec "$@"'
    output = bench.scratch / "output"
    with output.open("w") as sink:
        process = subprocess.Popen(
            ["sh", "-c", limits, "sh", *command], stdin=subprocess.DEVNULL, stdout=sink, stderr=sink
        )
    timer = threading.Timer(WALL_FACTOR * seconds, process.kill)
    timer.start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        spent, timed_out = usage.ru_utime + usage.ru_stime, not timer.is_alive() or process.returncode == -9
    finally:
        timer.cancel()
        process.kill()
    return Run(spent, process.returncode, output.read_text(errors="replace"), timed_out or spent > seconds)


def measure(bench: Bench, command: list[str | Path], seconds: float) -> Run:
    """Take the best of several runs if one is short."""
    first = run_once(bench, command, seconds)
    if first.code != 0 or first.seconds >= REPEAT_BELOW_SECONDS:
        return first
    more = (BRIEF_REPEATS if first.seconds < BRIEF_SECONDS else REPEATS) - 1
    runs = [first, *(run_once(bench, command, seconds) for _ in range(more))]
    return min((run for run in runs if run.code == 0), key=lambda run: run.seconds)


def solve(bench: Bench, path: Path) -> Run:
    return measure(bench, [bench.lur, "solve", path, "--json", "--threads", "1"], bench.seconds)


def count_roots(ours: Run) -> int | None:
    """None unless lur solved the system."""
    if ours.code != 0 or ours.stopped:
        return None
    answer, _ = json.JSONDecoder().raw_decode(ours.output[ours.output.index("{") :])
    return len(answer["roots"])


def boxes(peer: Run, kind: str) -> int:
    found = re.search(rf"number of {kind} boxes:\s*(\d+)", peer.output)
    return int(found[1]) if found else 0


def why_uncounted(peer: Run) -> str | None:
    if peer.stopped:
        return "Ibex passed the time limit"
    if "number of cells" not in peer.output:
        return "Ibex crashed or stopped early"
    return None


def run_ibex(bench: Bench, path: Path, seconds: float) -> Run:
    """Built with Clp, Ibex crashes at random, and mostly at once."""
    command: list[str | Path] = ["ibexsolve", "-o", bench.scratch / "boxes.cov", path]
    for _ in range(TRIES - 1):
        peer = measure(bench, command, seconds)
        if peer.code == 0 or peer.seconds > REPEAT_BELOW_SECONDS:
            return peer
    return measure(bench, command, seconds)


def family_and_size(name: str) -> tuple[str, int]:
    match = re.fullmatch(r"(.*?)(\d+)(sp)?", name)
    return (match[1] + (match[3] or ""), int(match[2])) if match else (name, 0)


def run(bench: Bench) -> None:
    paths = {path.name: path for path in bench.corpus.rglob("*.bch")}
    names = bench.chosen(sorted(paths, key=lambda name: family_and_size(Path(name).stem)))
    faults = []
    if shutil.which("ibexsolve") is None:
        print("ibexsolve is not on PATH")
    elif not paths:
        print(f"{bench.corpus} has no .bch file; name Ibex's benchs/solver/polynom with --corpus")
    elif names:
        faults = compare(bench, [paths[name] for name in names])
    if bench.chosen(["scaling"]):
        scaling(bench)
    require(not faults, "; ".join(faults))


def compare(bench: Bench, paths: list[Path]) -> list[str]:
    """Print the table, and return lur's faults."""
    limit = min(IBEX_SECONDS, bench.seconds)
    print(f"Only the files that Ibex finishes in {limit:g} s count. One that lur does not solve counts at its limit.\n")
    print_header("system", "Ibex's roots", "lur's roots", "Ibex s", "lur s", "speed-up")
    ratios: dict[str, float] = {}
    apart: defaultdict[str, list[str]] = defaultdict(list)
    faults = []
    too_hard = set()
    for path in paths:
        family, _ = family_and_size(path.stem)
        if family in too_hard:
            apart["A smaller one of its family was too hard for Ibex"].append(path.stem)
            continue
        peer = run_ibex(bench, path, limit)
        if peer.stopped:
            too_hard.add(family)
        reason = why_uncounted(peer)
        if reason is None:
            ours = solve(bench, path)
            if ours.code == REFUSED and re.search("is not (polynomial|algebraic)", ours.output):
                reason = "Not polynomial"
        if reason is not None:
            apart[reason].append(path.stem)
            print_row(path.stem, "", "", "", "", reason)
            continue
        roots, expected = count_roots(ours), boxes(peer, "solution")
        seconds = bench.seconds if roots is None else ours.seconds
        ratios[path.stem] = peer.seconds / seconds
        unproved = sum(boxes(peer, kind) for kind in ("unknown", "boundary", "pending"))
        if roots is None or roots < expected or (roots > expected and not unproved):
            faults.append(f"{path.stem}: " + ("not solved" if roots is None else f"{roots} roots, not {expected}"))
        found = "not solved" if roots is None else roots
        claimed = f"{expected} and {unproved} unproved" if unproved else expected
        print_row(path.stem, claimed, found, figure(peer.seconds), figure(seconds), figure(ratios[path.stem]))
    if ratios:
        worst = min(ratios, key=ratios.__getitem__)
        mean = statistics.geometric_mean(ratios.values())
        print_row(f"geometric mean of {len(ratios)}", "", "", "", "", figure(mean))
        print_row(f"worst: {worst}", "", "", "", "", figure(ratios[worst]))
    for reason, listed in apart.items():
        print(f"\n{reason} ({len(listed)}): {', '.join(listed)}.")
    return faults


def broyden(n: int) -> str:
    return f"""Variables x[{n}] in [-100, 100];
Constraints
  (3 - 2*x(1))*x(1) - 2*x(2) + 1 = 0;
  for i = 2:{n - 1}; (3 - 2*x(i))*x(i) - x(i - 1) - 2*x(i + 1) + 1 = 0; end
  (3 - 2*x({n}))*x({n}) - x({n - 1}) + 1 = 0;
end
"""


def scaling(bench: Bench) -> None:
    print("\nBroyden's tridiagonal system in [-100, 100]^n. The exponent is fitted by least squares.\n")
    print_header("n", "roots", "lur s", "MB")
    rows = []
    for n in SIZES:
        path = bench.scratch / f"broyden-{n}.mbx"
        path.write_text(broyden(n))
        ours = solve(bench, path)
        require(count_roots(ours) == 2, f"lur did not find the 2 roots of Broyden's system for n = {n}")
        megabytes = bench.run_lur("solve", path).megabytes
        print_row(n, count_roots(ours), figure(ours.seconds), figure(megabytes))
        rows.append((math.log(n), math.log(ours.seconds), math.log(megabytes)))
    sizes, *columns = zip(*rows, strict=True)
    print_row("exponent", "", *(f"{statistics.linear_regression(sizes, column).slope:.2f}" for column in columns))
