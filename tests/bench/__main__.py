"""Run benchmark suites. A suite is a module of this package with a function `run(bench)`."""

from __future__ import annotations

import argparse
import importlib
import pkgutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from tests.bench.harness import ROOT, Bench, Mismatch, describe_machine


def suites() -> dict[str, Callable[[Bench], None]]:
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = {name: importlib.import_module(f"tests.bench.{name}") for name in names if name != "__main__"}
    return {name: module.run for name, module in modules.items() if hasattr(module, "run")}


def main() -> int:
    known = suites()
    parser = argparse.ArgumentParser(prog="python3 -m tests.bench", description=__doc__)
    parser.add_argument("suite", nargs="+", choices=sorted(known))
    parser.add_argument("--corpus", type=Path, default=ROOT.parent / "shared" / "corpus", help="the systems")
    parser.add_argument("--only", action="append", default=[], metavar="TEXT", help="systems with this in their name")
    parser.add_argument("--seconds", type=float, default=300, help="time allowed for one run")
    parser.add_argument("--lur", type=Path, help="the command to measure, instead of a fresh build")
    parser.add_argument("--release", type=Path, help="a release: its liblur.so for `patches`, else its command")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)

    with tempfile.TemporaryDirectory() as scratch:
        lur = arguments.lur or Path(scratch) / "lur"
        if not arguments.lur:
            subprocess.run(["go", "build", "-o", lur, "./core/cmd/lur"], cwd=ROOT, check=True)
        bench = Bench(
            lur.resolve(), arguments.corpus, Path(scratch), arguments.seconds, arguments.only, arguments.release
        )
        print(describe_machine())
        try:
            for name in arguments.suite:
                print(f"\n## {name}\n")
                known[name](bench)
        except Mismatch as mismatch:
            print(f"wrong answer: {mismatch}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
