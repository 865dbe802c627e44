"""Holds `lur solve` against Singular and FLINT. A system and its questions depend only on its number."""

import argparse
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from random import Random

from . import aimed, beside, oracle, questions, rewritten, simplified, systems
from .check import Wrong, check, require
from .oracle import Truth
from .questions import METHODS, Question
from .singular import Singular, TooHard
from .spoil import spoiled
from .systems import System

EXIT_CODES = {"solved": 0, "partial": 0, "positive-dimensional": 3, "incomplete": 4}
COLUMNS = ["systems", "no root", "infinite", "beside", "multiple", "answers", "on edge", "skipped", "slow", "wrong"]


class Trial:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.singular = Singular()
        self.counts: dict[str, Counter[str]] = defaultdict(Counter)
        self.routes: Counter[str] = Counter()
        self.caught: Counter[str] = Counter()

    def run(self, number: int) -> None:
        kind, system = self.options.source.draw(number)
        counts, random = self.counts[kind], Random(f"questions {number}")
        try:
            solve = oracle.solve_isolated if self.options.isolated or self.options.varied else oracle.solve
            truth = solve(self.singular, system)
            for question in self.draw(random, len(system.variables), truth):
                self.ask(number, counts, system, truth, question)
        except TooHard:
            counts["skipped"] += 1
            return
        counts["systems"] += 1
        counts["no root"] += truth.dimension < 0
        counts["infinite"] += truth.dimension > 0
        counts["beside"] += truth.dimension > 0 and bool(truth.roots)
        counts["multiple"] += any(root.multiplicity > 1 for root in truth.roots)

    def draw(self, random: Random, variables: int, truth: Truth) -> list[Question]:
        if self.options.varied:
            return [questions.varied(random, variables, truth.roots) for _ in range(self.options.methods)]
        drawn = [questions.draw(random, method, variables, truth.roots) for method in METHODS]
        return [replace(q, isolated=self.options.isolated) for q in random.sample(drawn, self.options.methods)]

    def ask(self, number: int, counts: Counter[str], system: System, truth: Truth, question: Question) -> None:
        reply = questions.ask(self.options.lur, system, question)
        if reply.seconds > self.options.slow:
            counts["slow"] += 1
            print(f"slow {number}: {reply.seconds:.1f} s\n  {question.command(system)}", flush=True)
        try:
            require(reply.answer is not None and not reply.errors, f"exit code {reply.code}: {reply.errors[:300]}")
            require(reply.code == EXIT_CODES[reply.answer["status"]], f"exit code {reply.code}")
            check(self.singular, system, truth, question, reply.answer)
            self.routes["+".join(reply.answer["methods"])] += 1
            if number < self.options.first + self.options.verify:
                verdict = questions.verify(self.options.lur, system, reply.answer)
                require(verdict.code == 0, f"verify ends with {verdict.code}: {verdict.errors or verdict.answer}")
            if number < self.options.first + self.options.spoil:
                self.spoil(system, truth, question, reply.answer)
        except Wrong as complaint:
            counts["wrong"] += 1
            print(f"WRONG {number}: {complaint}\n  {question.command(system)}", flush=True)
        counts["answers"] += 1
        counts["on edge"] += any(
            end is not None and root.coordinates[i].compare("re", end) == 0
            for root in truth.roots
            if question.domain and question.wants(root)
            for i, ends in question.domain.items()
            for end in ends
        )

    def spoil(self, system: System, truth: Truth, question: Question, answer: object) -> None:
        for fault, wrong in spoiled(answer, question):
            try:
                check(self.singular, system, truth, question, wrong)
            except Wrong:
                self.caught[fault] += 1
            else:
                raise Wrong(f"the check passed an answer with the fault '{fault}'")

    def total(self) -> Counter[str]:
        return sum(self.counts.values(), Counter())

    def report(self) -> None:
        print(f"{'kind':<12}" + "".join(f"{column:>10}" for column in COLUMNS))
        for kind, counts in [*self.counts.items(), ("all", self.total())]:
            print(f"{kind:<12}" + "".join(f"{counts[column]:>10}" for column in COLUMNS))
        for title, tally in [("answers by route", self.routes), ("spoiled answers caught", self.caught)]:
            print(f"{title}:", ", ".join(f"{name} {count}" for name, count in sorted(tally.items())))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tests.differential", description=__doc__)
    parser.add_argument("--lur", default="build/bin/lur", help="the program to test")
    for source in aimed, beside, rewritten, simplified:
        name = source.__name__.split(".")[-1]
        parser.add_argument(
            f"--{name}", dest="source", action="store_const", const=source, help=f"draw the systems of {name}.py"
        )
    parser.add_argument("--isolated", action="store_true", help="ask for the isolated roots")
    parser.add_argument("--varied", action="store_true", help="ask for isolated roots and partial answers at random")
    parser.add_argument("--first", type=int, default=0, help="the number of the first system")
    parser.add_argument("--systems", type=int, default=150, help="how many to check, not counting skipped ones")
    parser.add_argument("--methods", type=int, default=len(METHODS), help="how many to try on each system")
    parser.add_argument("--spoil", type=int, default=45, help="spoil the answers of so many, to test the check")
    parser.add_argument("--verify", type=int, default=0, help="have lur verify the answers of so many")
    parser.add_argument("--slow", type=float, default=2, help="list answers that take more processor seconds")
    parser.set_defaults(source=systems)
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    trial, number = Trial(options), options.first
    try:
        while trial.total()["systems"] < options.systems:
            trial.run(number)
            number += 1
            if number % 500 == 0:
                print(f"reached system {number}", flush=True)
    finally:
        trial.singular.close()
        trial.report()
    return 1 if trial.total()["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
