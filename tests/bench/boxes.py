"""The default against each route in a box: on the corpus's jobs, and on textbook systems in a small and a huge box."""

from __future__ import annotations

import json
from pathlib import Path

from tests.bench.harness import Bench, figure, print_header, print_row, require

RECIPES = (
    "katsura 6",
    "katsura 10",
    "cyclic 6",
    "eco 10",
    "noon 5",
    "reimer 4",
    "nld 6 3",
    "dense 2 30 8 7",
    "dense 3 8 32 7",
    "dense 5 3 32 7",
    "dense 9 2 16 7",
    "singular-curve 5 8 7",
)
SIDES = "0:1/2", "-1e8:1e8"
ROUTES = "interval", "fractions", "homotopy", "lur", "chains"
# A route is stopped once it is plainly behind.
FACTOR, LEAST_SECONDS = 2, 0.1


def run(bench: Bench) -> None:
    print_header("system", "default s", "its route", *(f"{route} s" for route in ROUTES), "default over best")
    ratios = []
    jobs = {path.stem: path for path in sorted((bench.corpus / "jobs" / "boxes").glob("*.json"))}
    for name in bench.chosen(jobs):
        flags = json.loads(jobs[name].read_text())["flags"]
        if "--near" not in flags:
            ratios.append(compare(bench, name, jobs[name].with_suffix(".txt"), flags))
    for recipe in bench.chosen(RECIPES):
        system = bench.generated(recipe)
        variables = system.read_text().splitlines()[0].split(",")
        for side in SIDES:
            flags = [f"--in={name.strip()}={side}" for name in variables]
            ratios.append(compare(bench, f"{recipe} in {side}", system, flags))
    print(f"\nThe default takes at most {figure(max(ratios))} times the best route's time, in {len(ratios)} cases.")


def compare(bench: Bench, name: str, system: Path, flags: list[str]) -> float:
    default = bench.run_lur("solve", system, *flags)
    answer, seconds = default.json(), max(LEAST_SECONDS, FACTOR * default.seconds)
    others = [bench.run_lur("solve", system, *flags, "--method", route, seconds=seconds) for route in ROUTES]
    for other in others:
        require(other.stopped or len(other.json()["roots"]) == len(answer["roots"]), f"{name}: the routes differ")
    ratio = default.seconds / min(other.seconds for other in others)
    print_row(name, default, answer["methods"][-1], *others, figure(ratio))
    return ratio
