"""Five-point poses as a family from Python, with and without AVX-512. five_point/compare.py has the work."""

from __future__ import annotations

import os
import subprocess

from tests.bench.harness import ROOT, WITHOUT_AVX512, Bench, require


def run(_: Bench) -> None:
    subprocess.run([ROOT / "tests" / "python" / "install"], check=True)
    python = ROOT / "build" / "venv" / "bin" / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", "numpy", "sympy"], check=True)
    environment = os.environ | {"PYTHONPATH": str(ROOT / "build" / "python"), "OPENBLAS_NUM_THREADS": "1"}
    for title, debug in ("With the best kernels", ""), ("Without AVX-512", WITHOUT_AVX512):
        print(f"{title}:\n", flush=True)
        command = [str(python), "-m", "tests.bench.five_point.compare"]
        done = subprocess.run(command, cwd=ROOT, env=environment | {"GODEBUG": debug}, check=False)
        require(done.returncode == 0, "the poses differ from NumPy's, or are not proved")
        print()
