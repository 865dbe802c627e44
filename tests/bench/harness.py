"""Timing of processes, and tables of the results."""

from __future__ import annotations

import contextlib
import json
import math
import os
import platform
import resource
import shutil
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
ADDRESS_SPACE = 12 << 30  # some peers would eat the machine
WITHOUT_AVX512 = "cpu.avx512f=off,cpu.avx512ifma=off"  # for GODEBUG
REPEAT_BELOW_SECONDS = 2.0
REPEATS = 3
LEAST_TOTAL_SECONDS = 0.2  # the shortest runs vary the most


class Mismatch(Exception):
    """A program gave a wrong answer, or none."""


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise Mismatch(complaint)


@dataclass(frozen=True)
class Measurement:
    seconds: float  # wall time; the limit if stopped
    megabytes: float  # peak resident memory; 0 if stopped
    output: str
    stopped: bool = False
    processor: float = 0  # seconds, of all threads; the limit if stopped

    def json(self) -> Any:
        require(not self.stopped, "lur failed, or passed the time limit")
        return json.loads(self.output)

    def __str__(self) -> str:
        return f"{'>' if self.stopped else ''}{figure(self.seconds)}"


@dataclass(frozen=True)
class Bench:
    lur: Path
    corpus: Path
    scratch: Path
    seconds: float
    only: Sequence[str]
    release: Path | None = None

    def chosen(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if not self.only or any(text in name for text in self.only)]

    def system(self, name: str) -> Path:
        found = sorted(self.corpus.glob(f"*/{name}.ms"))
        if not found:
            raise SystemExit(f"{self.corpus} has no {name}.ms; name the corpus with --corpus")
        return found[0]

    def generated(self, recipe: str) -> Path:
        """A fresh system, such as "katsura 8", from the generator beside the corpus."""
        path = self.scratch / f"{recipe.replace(' ', '-')}.ms"
        command: list[str | Path] = [sys.executable, self.corpus.parent / "tools" / "families.py", *recipe.split()]
        path.write_text(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
        return path

    def expected(self, name: str) -> Any:
        return json.loads(self.system(name).with_suffix(".json").read_text())

    def run_lur(self, *arguments: str | Path, threads: int = 1, seconds: float | None = None) -> Measurement:
        return self.measure([self.lur, *arguments, "--json", "--threads", str(threads)], seconds)

    def measure(self, command: Sequence[str | Path], seconds: float | None = None, code: int = 0) -> Measurement:
        """Take the best of a few runs if one is short. They must end with that exit code."""
        runs = [self._once(command, seconds or self.seconds, code)]
        if runs[0].seconds < REPEAT_BELOW_SECONDS and not runs[0].stopped:
            runs += [self._once(command, seconds or self.seconds, code) for _ in range(REPEATS - 1)]
        return replace(min(runs, key=lambda run: run.seconds), processor=min(run.processor for run in runs))

    def measure_processor(
        self, command: Sequence[str | Path], prepare: Callable[[], None] = lambda: None
    ) -> Measurement:
        """Like `measure`, but the time and its limit are the processor's, and no wrapper adds milliseconds to them.

        A run that fails counts as stopped at that time.
        """
        output = self.scratch / "stdout"
        times: list[float] = []
        while sum(times) < LEAST_TOTAL_SECONDS or (len(times) < REPEATS and times[0] < REPEAT_BELOW_SECONDS):
            prepare()
            used, limit = _children_seconds(), math.ceil(self.seconds)
            with output.open("w") as sink:
                process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.DEVNULL)
                resource.prlimit(process.pid, resource.RLIMIT_CPU, (limit, limit))
                _limit_address_space(process.pid)
                code = process.wait()
            times.append(_children_seconds() - used)
            if code != 0:
                return Measurement(times[-1], 0, "", stopped=True, processor=times[-1])
        return Measurement(min(times), 0, output.read_text(), processor=min(times))

    def _once(self, command: Sequence[str | Path], seconds: float, code: int = 0) -> Measurement:
        # A child's own peak would include this interpreter's, from before the exec.
        timer = shutil.which("time")
        if timer is None:
            raise SystemExit("the benchmarks need GNU time (Debian's package `time`)")
        output, peak = self.scratch / "stdout", self.scratch / "peak"
        with output.open("w") as sink:
            start, used = time.perf_counter(), _children_seconds()
            process = subprocess.Popen(
                [timer, "-f", "%M", "-o", peak, *command],
                stdin=subprocess.DEVNULL,
                stdout=sink,
                stderr=subprocess.PIPE,
                start_new_session=True,
                preexec_fn=_limit_address_space,
            )
            try:
                _, complaints = process.communicate(timeout=seconds)
                elapsed = time.perf_counter() - start
            except subprocess.TimeoutExpired:
                return Measurement(seconds, 0, "", stopped=True, processor=seconds)
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        require(process.returncode == code, f"{command} ended with {process.returncode}: {complaints[-300:]!r}")
        megabytes = int(peak.read_text().split()[-1]) / 1024
        return Measurement(elapsed, megabytes, output.read_text(), processor=_children_seconds() - used)


def _limit_address_space(process: int = 0) -> None:
    """A lower limit of the caller's stays, as it cannot be raised."""
    _, hard = resource.getrlimit(resource.RLIMIT_AS)
    limit = ADDRESS_SPACE if hard == resource.RLIM_INFINITY else min(ADDRESS_SPACE, hard)
    resource.prlimit(process, resource.RLIMIT_AS, (limit, limit))


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def speedup(peer: Measurement, ours: Measurement) -> str:
    return f"{'>' if peer.stopped else ''}{figure(peer.seconds / ours.seconds)}"


def mean_speedup(pairs: Iterable[tuple[Measurement, Measurement]]) -> str:
    """The geometric mean, counting a stopped peer at its limit."""
    pairs = list(pairs)
    mean = statistics.geometric_mean(peer.seconds / ours.seconds for peer, ours in pairs)
    return f"{'>' if any(peer.stopped for peer, _ in pairs) else ''}{figure(mean)}"


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(": ")[1] for line in lines if line.startswith("model name")), platform.machine())
    go = subprocess.run(["go", "env", "GOVERSION"], capture_output=True, text=True, check=True).stdout.strip()
    return f"{model}, {os.cpu_count()} processors, load {os.getloadavg()[0]:.1f}, {go}"
