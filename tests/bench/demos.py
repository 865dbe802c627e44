"""PHCpack's demos, read unchanged, against `phc -b` by processor time. Name its folder src/Demo with --corpus."""

from __future__ import annotations

import bisect
import re
import shutil
from fractions import Fraction
from pathlib import Path
from typing import Any

from tests.bench.harness import Bench, Measurement, mean_speedup, print_header, print_row, require, speedup

FLAGS = ("--complex", "--isolated", "--partial")
_ENTRY = re.compile(r"^solution[ :]+\d+ *:", re.MULTILINE)
_COORDINATE = re.compile(r"^ *(\w+) *: *(\S+E\S+) +(\S+E\S+) *$", re.MULTILINE)
_DIAGNOSIS = re.compile(r"err *: *(\S+) *= *rco *: *(\S+) *= *res *: *\S+ *=([a-z ]*)")
# A point without a label counts as regular if Newton's last step and the condition number are within these.
LARGEST_STEP, LEAST_INVERSE_CONDITION = 1e-8, 1e-9
NEAR = 1e-4

Point = dict[str, complex]


def _is_regular(entry: str) -> bool:
    diagnosis = _DIAGNOSIS.search(entry)
    if diagnosis is None:
        return True
    step, inverse_condition, label = float(diagnosis[1]), float(diagnosis[2]), diagnosis[3].strip()
    if label:
        return "regular" in label
    return step <= LARGEST_STEP and inverse_condition >= LEAST_INVERSE_CONDITION


def listed_roots(text: str) -> list[Point]:
    """The regular ones. Some files list only one root of each orbit of a symmetry."""
    entries = [e for e in _ENTRY.split(text)[1:] if _is_regular(e) and not re.search(r"^m *: *0", e, re.MULTILINE)]
    tables = (_COORDINATE.findall(entry.partition("the solution for t")[2]) for entry in entries)
    return [{name: complex(float(real), float(imag)) for name, real, imag in table} for table in tables]


def count_missing(answer: Any, listed: list[Point]) -> int:
    def corner(side: Any) -> complex:
        return complex(Fraction(side["re"][0]), Fraction(side["im"][0]))

    names = answer["variables"]
    ours = sorted(([corner(side) for side in root["box"]] for root in answer["roots"]), key=lambda p: p[0].real)
    keys = [point[0].real for point in ours]

    def is_found(point: list[complex]) -> bool:
        reach = [NEAR * (1 + abs(z)) for z in point]
        low, high = (bisect.bisect(keys, point[0].real + sign * reach[0]) for sign in (-1, 1))
        return any(all(abs(a - b) <= r for a, b, r in zip(p, point, reach, strict=True)) for p in ours[low:high])

    return sum(not is_found([root[name] for name in names]) for root in listed if root.keys() >= set(names))


def blackbox(bench: Bench, demo: Path) -> Measurement:
    """phc appends its roots to its input, and asks before it overwrites, so each run gets fresh files."""
    system, fresh, log = (bench.scratch / name for name in ("system", "fresh", "log"))
    text = demo.read_text(errors="replace")
    equations = int(text.split()[0])
    system.write_text(";".join(text.split(";")[:equations]) + ";\n")

    def prepare() -> None:
        shutil.copy(system, fresh)
        log.unlink(missing_ok=True)

    return bench.measure_processor(["phc", "-b", "-0", fresh, log], prepare=prepare)


def run(bench: Bench) -> None:
    if not (bench.corpus / "READ_ME").exists() or not shutil.which("phc"):
        raise SystemExit("this needs `phc` on PATH, and PHCpack's folder src/Demo as --corpus")
    print_header("demo", "listed", "missing", "roots", "completeness", "lur, s", "phc, s", "speed-up")
    pairs, missed = [], []
    for name in bench.chosen(sorted(path.name for path in bench.corpus.iterdir() if path.name != "READ_ME")):
        demo = bench.corpus / name
        ours = bench.measure_processor([bench.lur, "solve", demo, *FLAGS, "--json", "--threads", "1"])
        peer = blackbox(bench, demo)
        answer, listed = ours.json(), listed_roots(demo.read_text(errors="replace"))
        missing, roots = count_missing(answer, listed), len(answer["roots"])
        print_row(name, len(listed), missing, roots, answer["completeness"], ours, peer, speedup(peer, ours))
        pairs.append((peer, ours))
        missed += [name] * (missing > 0)
    print(f"\ngeometric mean: {mean_speedup(pairs)}; slower on {sum(a.seconds < b.seconds for a, b in pairs)}")
    require(not missed, f"listed roots are missing for {', '.join(missed)}")
