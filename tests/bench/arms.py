"""Poses of robot arms from SymPy matrices in floats, alone and as a family, against PHCpack's blackbox solver."""

from __future__ import annotations

import json
import shutil
from typing import Any

from tests.bench.demos import blackbox
from tests.bench.harness import ROOT, WITHOUT_AVX512, Bench, figure, print_header, print_row, require
from tests.bench.python import output

TARGETS = 200


def measured(arm: str, targets: int, debug: str) -> Any:
    python = ROOT / "build" / "venv" / "bin" / "python"
    words = output("env", f"GODEBUG={debug}", python, "-m", "tests.bench.arm.measure", arm, str(targets), "1")
    ours = json.loads(" ".join(words))
    require(ours["missed"] == 0, f"{arm}: {ours['missed']} targets lack the pose that made them")
    require(ours["differing"] == 0, f"{arm}: the family has other poses for {ours['differing']} targets")
    return ours


def run(bench: Bench) -> None:
    if not shutil.which("phc"):
        raise SystemExit("this needs `phc` on PATH")
    output(ROOT / "tests" / "python" / "install")
    output(ROOT / "build" / "venv" / "bin" / "pip", "install", "--quiet", "sympy")
    print_header("arm", "targets by poses", "alone, s", "slowest, s", "in a family, s", "`phc -b`, s", "speed-ups")
    for arm in bench.chosen(["UR5", "general"]):
        runs = {arm: measured(arm, TARGETS, ""), f"{arm}, no AVX-512": measured(arm, TARGETS // 5, WITHOUT_AVX512)}
        system = bench.scratch / "arm.phc"
        system.write_text(runs[arm]["polynomials"])
        peer = blackbox(bench, system)
        for name, ours in runs.items():
            times = [figure(ours[key]) for key in ("alone", "slowest", "family")]
            speedups = ", ".join(figure(peer.seconds / ours[key]) for key in ("alone", "family"))
            print_row(name, ours["counts"], *times, peer, speedups)
