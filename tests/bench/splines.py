"""Splines from C++ on one thread, against OpenCASCADE. The driver is in occt/; --only picks cases."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

from tests.bench import small
from tests.bench.harness import ROOT, WITHOUT_AVX512, Bench, figure, print_header, print_row, require

CASES = {
    "cubics": "two cubics in the plane",
    "nurbs": "two NURBS of 20 spans",
    "overlap": "one of those and its trimmed piece",
    "curve-patch": "a cubic and a bicubic patch",
    "rays": "a ray and the teapot",
    "point-curve": "point to a NURBS of 20 spans",
    "point-patch": "point to a rational patch of degree 5 by 6",
    "patch-distance": "distance of two bicubic patches",
    "patch-section": "curve of two bicubic patches",
}
GROWING = {"crossing": "two NURBS that cross at right angles", "projecting": "point to a NURBS"}
SPANS = (10, 100, 1000)
REPEATED = ("cubics", "rays", "point-curve")  # a million times
TOOLKITS = "TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKBO TKShHealing"

Side = dict[str, Any]  # a line that occt/main.cpp writes


def build() -> Path:
    """Objects are kept until their inputs change."""
    library, sources, out = small.build_library(), Path(__file__).with_name("occt"), small.BUILD / "occt"
    out.mkdir(exist_ok=True)
    includes = [ROOT / "include", ROOT / "bindings" / "c" / "include"]
    flags = ["-std=c++20", "-O2", "-Wall", "-Wextra", "-isystem/usr/include/opencascade", *(f"-I{d}" for d in includes)]
    objects = {source: out / f"{source.stem}.o" for source in sources.glob("*.cpp")}
    for source, made in objects.items():
        inputs = [source, sources / "bench.hpp"]
        if source.stem == "ours":
            inputs += [header for directory in includes for header in directory.rglob("*.h*")]
        is_stale = not made.exists() or any(made.stat().st_mtime < file.stat().st_mtime for file in inputs)
        if is_stale and subprocess.run(["c++", *flags, "-c", source, "-o", made], check=False).returncode:
            raise SystemExit("this benchmark needs OpenCASCADE (Debian's libocct-modeling-algorithms-dev)")
    links = [f"-Wl,-rpath,{library.parent}", *(f"-l{name}" for name in TOOLKITS.split())]
    subprocess.run(["c++", *objects.values(), library, *links, "-o", out / "splines"], check=True)
    return out / "splines"


def drive(bench: Bench, driver: Path, case: str, mode: str, debug: str = "") -> list[Any]:
    command = [str(driver), str(bench.corpus / "teapot.bpt"), case, mode]
    environment = {**os.environ, "GODEBUG": debug}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=bench.seconds, check=False)
    for line in done.stderr.splitlines():
        if not line.startswith("GODEBUG"):  # Go's runtime does not know a feature that its cpu package does
            print(f"{case}: {line}", file=sys.stderr)
    require(done.returncode == 0, f"{command} ended with {done.returncode}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def faults(side: Side) -> str:
    return ", ".join(f"{side[kind]} {kind}" for kind in ("missed", "false", "undecided") if side[kind]) or "none"


def fastest(peers: list[Side]) -> Side:
    return min(peers, key=lambda peer: peer["mean"])


def compare_times(bench: Bench, driver: Path, results: dict[str, list[Side]]) -> None:
    print("CPU microseconds for a query, against OpenCASCADE's fastest class, right or wrong.\n")
    spread = ["lur's median", "99.9th percentile", "their ratio"]
    print_header("case", "OpenCASCADE", "lur", "speed-up", "without AVX-512", *spread)
    ratios = []
    for case, (ours, *peers) in results.items():
        peer, plain = fastest(peers)["mean"], drive(bench, driver, case, "lur", WITHOUT_AVX512)[0]
        ratios.append((peer / ours["mean"], peer / plain["mean"]))
        tails = ours["median"], ours["tail"], ours["tail"] / ours["median"]
        print_row(CASES[case], *map(figure, (peer, ours["mean"], *ratios[-1], *tails)))
    means = (figure(statistics.geometric_mean(column)) for column in zip(*ratios, strict=True))
    print_row("geometric mean", "", "", *means, "", "", "")


def compare_answers(results: dict[str, list[Side]]) -> None:
    print("\nEach side against the truth.\n")
    times = ["microseconds to prepare a spline", "for a query"]
    print_header("case", "queries", "true hits", "side", *times, "wrong hits", "answers unlike lur's")
    for case, sides in results.items():
        for side in sides:
            cells = figure(side["preparing"]), figure(side["mean"]), faults(side), side["differing"]
            print_row(case, side["checked"], side["hits"], side["name"], *cells)


def grow(bench: Bench, driver: Path, cases: list[str]) -> list[Side]:
    print("\nCPU microseconds as the spans grow in number and the hits do not: lur's, and OpenCASCADE's in brackets.\n")
    print_header("spans", *map(str, SPANS))
    all_ours = []
    for case in cases:
        runs = [drive(bench, driver, f"{case}-{spans}", "both") for spans in SPANS]
        cells = (f"{figure(ours['mean'])} ({figure(fastest(peers)['mean'])})" for ours, *peers in runs)
        print_row(GROWING[case], *cells)
        all_ours += [sides[0] for sides in runs]
    return all_ours


def watch_memory(bench: Bench, driver: Path) -> None:
    print("\nResident megabytes.\n")
    print_header("after queries", "100,000", "500,000", "1,000,000")
    for case in REPEATED:
        tenths = drive(bench, driver, case, "memory")
        print_row(CASES[case], *(figure(tenths[k]) for k in (0, 4, 9)))


def run(bench: Bench) -> None:
    driver = build()
    results = {case: drive(bench, driver, case, "both") for case in bench.chosen(CASES)}
    all_ours = [sides[0] for sides in results.values()]
    if results:
        compare_times(bench, driver, results)
        compare_answers(results)
    if growing := bench.chosen(GROWING):
        all_ours += grow(bench, driver, growing)
    if bench.chosen(["memory"]):
        watch_memory(bench, driver)
    require(not any(ours["missed"] or ours["false"] for ours in all_ours), "lur has a wrong hit")
