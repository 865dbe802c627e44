"""The hot kernels, as shares of the processor's best rate of 512-bit multiply-adds."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path

from tests.bench.harness import ROOT, Bench, figure, print_header, print_row, require

INTEGERS, DOUBLES = 0, 1

# The title, the Go package and benchmark, the kind of multiply-add, and how many one product of vectors needs.
KERNELS = (
    ("F4: 32 reducers into a block of rows", "arith/modp/lanes", "Update/kernels=2/terms=32$", INTEGERS, 2),
    ("F4: one reducer into a block of rows", "arith/modp/lanes", "Update/kernels=2/terms=1$", INTEGERS, 2),
    ("Krylov: a 126 x 510 matrix times a vector", "arith/modp", r"Matrix/ifma/Apply\[126", INTEGERS, 2),
    ("Krylov: a 300 x 2001 matrix, beyond the second cache", "arith/modp", r"Matrix/ifma/Apply\[300", INTEGERS, 2),
    ("paths: sums of four complex products", "arith/machine", "Sums", DOUBLES, 4),
    ("paths: LU factors of order 14", "arith/machine", "Factor", DOUBLES, 4),
)


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def run(bench: Bench) -> None:
    if "avx512ifma" not in Path("/proc/cpuinfo").read_text():
        print("this needs a processor with AVX-512 IFMA")
        return
    program, source = bench.scratch / "peak", Path(__file__).with_name("kernels_peak.c")
    output("cc", "-O2", "-march=native", "-Wall", "-Wextra", "-Werror", source, "-o", program)
    peaks = [float(word) for word in output(program).split()]
    print(
        f"A multiply-add takes at best {figure(peaks[INTEGERS])} ns on integers, {figure(peaks[DOUBLES])} on doubles.\n"
    )
    print_header("kernel", "ns for a product of vectors", "share of the peak")
    for title, package, pattern, kind, needed in KERNELS:
        flags = ("-run", "^$", "-bench", pattern, "-benchtime", "0.3s", "-count", "3")
        times = re.findall(r"([\d.]+) ns/vector", output("go", "test", f"./core/internal/{package}", *flags))
        require(bool(times), f"no benchmark matches {pattern}")
        best = min(map(float, times))
        print_row(title, figure(best), f"{needed * peaks[kind] / best:.0%}")
