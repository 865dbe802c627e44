"""Makes each listed weakening of a proof in a copy of its file, and demands that its test then fails.

Go compiles the copy in place of the file, so the checkout is never changed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.weakenings.listing import ROOT, Weakening, listed


def go_test(package: Path, tests: set[str], *flags: str) -> subprocess.CompletedProcess[str]:
    names = "|".join(sorted(tests))
    command = ["go", "test", "-vet=off", "-ldflags=-s -w", "-timeout=120s", f"-run=^({names})$", *flags, str(package)]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def escape(weakening: Weakening) -> str:
    """Says how a weakening escaped its test, or nothing if the test failed."""
    with tempfile.TemporaryDirectory() as scratch:
        copy, overlay = Path(scratch, weakening.source.name), Path(scratch, "overlay.json")
        copy.write_text(weakening.weakened())
        overlay.write_text(json.dumps({"Replace": {str(weakening.source): str(copy)}}))
        result = go_test(weakening.tests, {weakening.test}, f"-overlay={overlay}")
    if result.returncode == 0:
        return f"{weakening.test} still passes"
    # Code that does not compile, or never ends, says nothing about the test.
    if f"--- FAIL: {weakening.test} " not in result.stdout:
        return f"{weakening.test} came to no verdict:\n{result.stdout[:1000]}"
    return ""


def require_passing(weakenings: list[Weakening]) -> None:
    """A test that fails anyway would seem to notice everything."""
    for package in sorted({weakening.tests for weakening in weakenings}):
        result = go_test(package, {weakening.test for weakening in weakenings if weakening.tests == package})
        if result.returncode != 0:
            sys.exit(f"the tests fail without any weakening:\n{result.stdout}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tests.weakenings", description=__doc__)
    parser.add_argument("words", nargs="*", help="only the weakenings whose 'file: what' contains one of these")
    parser.add_argument("--check", action="store_true", help="only check that the lists still fit the code")
    parser.add_argument("--jobs", type=int, default=1, help="how many to try at once")
    arguments = parser.parse_args()

    chosen = [one for one in listed() if not arguments.words or any(word in str(one) for word in arguments.words)]
    if not chosen:
        sys.exit("no weakening matches")
    if stale := [f"STALE  {one}: {reason}" for one in chosen if (reason := one.staleness())]:
        sys.exit("\n".join(stale))
    if arguments.check:
        print(f"all {len(chosen)} weakenings fit the code")
        return 0

    require_passing(chosen)
    missed = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for weakening, reason in zip(chosen, pool.map(escape, chosen), strict=True):
            print(f"MISSED {weakening}: {reason}" if reason else f"caught {weakening}", flush=True)
            missed += bool(reason)
    print(f"{len(chosen) - missed} weakenings caught, {missed} missed")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
