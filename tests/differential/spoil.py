"""Makes right answers wrong, to show that the check notices."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from flint import fmpq

from .questions import Question


def spoiled(answer: Any, question: Question) -> Iterator[tuple[str, Any]]:
    """Yields wrong answers, each with the name of its fault."""
    yield "incomplete", answer | {"status": "incomplete"}
    if not question.partial:
        yield "partial", answer | {"status": "partial", "completeness": "unknown"}
    is_whole = answer["status"] != "partial"
    if question.proof:
        yield "unproved", answer | {"completeness": "probable"}
    if answer["status"] == "positive-dimensional":
        yield "dimension", answer | {"dimension": answer["dimension"] + 1}
        if not question.domain:
            yield "finite", answer | {"status": "solved", "roots": []}
        return
    if is_whole and question.isolated and ("dimension" in answer or not question.domain):
        yield "dimension", answer | {"dimension": answer.get("dimension", 0) + 1}
    if is_whole and not question.domain:
        yield "infinite", answer | {"status": "positive-dimensional", "dimension": 1}
    if not answer["roots"]:
        return
    *others, last = answer["roots"]

    def ending(*roots: Any) -> Any:
        return answer | {"roots": [*others, *roots]}

    def with_side(lo: Any, hi: Any) -> Any:
        root = deepcopy(last)
        root["box"][-1]["re"] = [str(lo), str(hi)]
        return ending(root)

    if is_whole:
        yield "dropped", ending()
    yield "added", ending(last, last)
    if others:
        yield "repeated", ending(others[-1])
    yield "multiplicity", ending(last | {"multiplicity": last["multiplicity"] + 1})
    yield "realness", ending(last | {"real": not last["real"]})
    lo, hi = map(fmpq, last["box"][-1]["re"])
    hair = fmpq(1, 2**400)
    yield "missed by a hair", with_side(hi + hair, hi + 2 * hair)
    yield "too wide", with_side(lo, lo + fmpq(1, 2**question.bits) + hair)
