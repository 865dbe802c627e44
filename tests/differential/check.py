"""Holds an answer against the truth."""

from dataclasses import replace
from itertools import combinations
from typing import Any

from flint import fmpq

from . import oracle
from .algebraic import Part, Rational
from .oracle import Root, Truth
from .questions import Question
from .singular import Singular
from .systems import System

Box = list[tuple[int, Part, Rational, Rational]]  # variable, part, lower and upper bound
PARTS: tuple[Part, Part] = ("re", "im")


class Wrong(Exception):
    pass


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise Wrong(complaint)


def check(singular: Singular, system: System, truth: Truth, question: Question, answer: Any) -> None:
    status = answer["status"]
    require(status != "incomplete", f"incomplete: {answer.get('reason')}")
    if status == "partial":
        require(question.partial and answer["completeness"] == "unknown", "partial, and not rightly so")
        check_roots([root for root in truth.roots if question.wants(root)], question, answer["roots"], whole=False)
        return
    allowed = ["proved"] if question.proof else ["proved", "probable"]
    require(answer["completeness"] in allowed, f"the completeness is {answer['completeness']}")
    require(question.method in ("auto", answer["methods"][0]), f"the methods are {answer['methods']}")
    if question.isolated:
        check_isolated(truth, question, answer)
    elif status == "positive-dimensional":
        require(0 < truth.dimension == answer["dimension"], f"dimension {answer['dimension']}, not {truth.dimension}")
    elif truth.dimension > 0:
        check_beside_curve(singular, system, question, answer["roots"])
    else:
        check_roots([root for root in truth.roots if question.wants(root)], question, answer["roots"])


def check_isolated(truth: Truth, question: Question, answer: Any) -> None:
    """A search of a domain that misses all curves need not know the dimension."""
    require(answer["status"] == "solved", f"the status is {answer['status']}")
    dimension = answer.get("dimension")
    allowed = [truth.dimension if truth.dimension > 0 else None, *[None] * bool(question.domain)]
    require(dimension in allowed, f"dimension {dimension}, not {truth.dimension}")
    check_roots([root for root in truth.roots if question.wants(root)], question, answer["roots"])


def check_roots(wanted: list[Root], question: Question, found: list[Any], whole: bool = True) -> None:
    require(len(found) == len(wanted) or not whole, f"{len(found)} roots, not {len(wanted)}")
    boxes = [box_of(entry) for entry in found]
    require(all(apart(a, b) for a, b in combinations(boxes, 2)), "two boxes meet")
    reals = [entry["real"] for entry in found]
    require(reals == sorted(reals, reverse=True), "real roots do not come first")
    width = fmpq(1, 2**question.bits)
    left = list(wanted)
    for k, (entry, box) in enumerate(zip(found, boxes, strict=True)):
        require(all(0 <= hi - lo <= width for _, _, lo, hi in box), f"box {k} is too wide")
        # The boxes are disjoint and as many as the roots, so one root in each is exactly one.
        require(whole or sum(holds(box, root) for root in wanted) < 2, f"box {k} holds several roots")
        root = next((root for root in left if holds(box, root)), None)
        if root is None:
            raise Wrong(f"box {k} holds no root")
        left.remove(root)
        require(entry["multiplicity"] == root.multiplicity, f"root {k} has multiplicity {root.multiplicity}")
        require(entry["real"] == root.real, f"root {k} is {'' if root.real else 'not '}real")
        imaginary = [(lo, hi) for _, part, lo, hi in box if part == "im"]
        if root.real:
            require(all(lo == hi == 0 for lo, hi in imaginary), f"box {k} is not real")
        else:
            require(any(lo > 0 or hi < 0 for lo, hi in imaginary), f"box {k} meets the real space")


def check_beside_curve(singular: Singular, system: System, question: Question, found: list[Any]) -> None:
    """A domain that misses all curves may be solved. That it does is tested on slices only."""
    require(bool(question.domain) and not question.complex, "solved, though the roots are infinitely many")
    check_roots([r for r in oracle.solve_isolated(singular, system).roots if question.wants(r)], question, found)
    boxes = [box_of(entry) for entry in found]
    for i, ends in question.domain.items():
        cuts: list[Rational] = [end for end in ends if end is not None]
        for cut in {*cuts, (cuts[0] + cuts[-1]) / 2}:
            plane = f"{cut.q}*{system.variables[i]} - ({cut.p})"
            for root in oracle.solve(singular, replace(system, equations=(*system.equations, plane))).roots:
                require(not question.wants(root) or any(holds(box, root) for box in boxes), f"no root with {plane} = 0")


def box_of(entry: Any) -> Box:
    sides = enumerate(entry["box"])
    return [(i, part, fmpq(side[part][0]), fmpq(side[part][1])) for i, side in sides for part in PARTS]


def holds(box: Box, root: Root) -> bool:
    complete = len(box) == 2 * len(root.coordinates)
    return complete and all(root.coordinates[i].within(part, lo, hi) for i, part, lo, hi in box)


def apart(a: Box, b: Box) -> bool:
    return any(s[3] < t[2] or t[3] < s[2] for s, t in zip(a, b, strict=True))
