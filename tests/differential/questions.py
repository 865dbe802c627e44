"""What is asked about a system, and the command that asks it."""

import json
import resource
import shlex
import subprocess
import tempfile
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from flint import fmpq

from .algebraic import Rational
from .oracle import Root
from .systems import ALWAYS, System

METHODS = ["auto", "lur", "homotopy", "fractions", "chains", "interval"]
TIMEOUT_SECONDS = 60

Interval = tuple[Rational | None, Rational | None]


@dataclass(frozen=True)
class Question:
    method: str
    complex: bool
    proof: bool
    bits: int
    domain: dict[int, Interval]  # by variable
    isolated: bool = False
    partial: bool = False

    def wants(self, root: Root) -> bool:
        inside = all(root.coordinates[i].within("re", *ends) for i, ends in self.domain.items())
        return inside and (self.complex or root.real)

    def flags(self, system: System) -> list[str]:
        flags = ["--method", self.method, "--bits", str(self.bits)]
        flags += ["--where=(" + ") ".join(system.condition) + " 0"] * (system.condition != ALWAYS)
        for i, ends in self.domain.items():
            flags += ["--in", f"{system.variables[i]}=" + ":".join("" if end is None else str(end) for end in ends)]
        return flags + [f"--{name}" for name in ("complex", "proof", "isolated", "partial") if getattr(self, name)]

    def command(self, system: System) -> str:
        return shlex.join(
            ["lur", "solve", *self.flags(system), "--vars", ",".join(system.variables), "-e", text(system)]
        )


def text(system: System) -> str:
    return ", ".join(system.written or system.equations)


def draw(random: Random, method: str, variables: int, roots: list[Root]) -> Question:
    complex_ = random.random() < (0.1 if method == "fractions" else 0.35)
    targets = [root for root in roots if complex_ or root.real]
    domain = {}
    if random.random() < 0.5:
        target = random.choice(targets) if targets else None
        everywhere = random.random() < 0.6
        for i in range(variables):
            if everywhere or random.random() < 0.5:
                centre = target.coordinates[i].near("re") if target else fmpq(random.randint(-4, 4), 2)
                domain[i] = interval(random, centre)
    return Question(method, complex_, random.random() < 0.4, random.choice([1, 10, 30, 53, 64, 64, 200]), domain)


def varied(random: Random, variables: int, roots: list[Root]) -> Question:
    """Favours the default method, which takes the most steps of its own."""
    question = draw(random, random.choice(METHODS + ["auto"] * 4), variables, roots)
    partial = not question.proof and random.random() < 0.3
    return replace(
        question, complex=question.complex or random.random() < 0.2, isolated=random.random() < 0.6, partial=partial
    )


def interval(random: Random, centre: Rational) -> Interval:
    """Often has an edge at the centre, or a hair to either side."""
    hair = fmpq(1, 2 ** random.choice([20, 51, 54, 70, 110]))
    round_ = fmpq(centre.floor())
    edge = random.choice([centre, centre, centre + hair, centre - hair, round_])
    reach = random.choice([0, hair, fmpq(1, 3), 1, 2, 8, 1000])
    choices: list[Interval] = [(edge, edge + reach), (edge - reach, edge), (edge, None), (None, edge)]
    return random.choice([*choices, *[(round_ - reach, round_ + 1 + reach)] * 4])


@dataclass(frozen=True)
class Reply:
    answer: Any  # the JSON object; None after a crash or a hang
    code: int | None
    errors: str
    seconds: float  # of processor time


def ask(program: str, system: System, question: Question) -> Reply:
    return run([program, "solve", "-", *question.flags(system)], system)


def verify(program: str, system: System, answer: Any) -> Reply:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as stored:
        json.dump(answer, stored)
        stored.flush()
        return run([program, "verify", stored.name, "-"], system)


def run(command: list[str], system: System) -> Reply:
    limits = ["--json", "--threads", "1", "--timeout", str(TIMEOUT_SECONDS), "--max-memory", "3G"]
    before = children_seconds()
    try:
        done = subprocess.run(
            [*command, "--vars", ",".join(system.variables), *limits],
            input=f"[{text(system)}]",
            capture_output=True,
            text=True,
            timeout=2 * TIMEOUT_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return Reply(None, None, "it ignored its time limit", children_seconds() - before)
    answer = json.loads(done.stdout) if done.stdout else None
    return Reply(answer, done.returncode, done.stderr, children_seconds() - before)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
