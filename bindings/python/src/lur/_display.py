"""Tables of roots, for terminals and for notebooks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple, Protocol

from lur._names import from_core

_MOST_ROWS = 60
_WIDEST = 120
_GAP = "..."
_LONG_RATIO = re.compile(r"(?<![\w.^/])(\d{1,40})/(\d{7,40})(?![\w.^])")


class Row(Protocol):
    """A root, as a table sees it."""

    @property
    def multiplicity(self) -> int | None: ...

    def __iter__(self) -> Iterator[object]: ...


class Rows(Protocol):
    """A set of roots, as a table sees it."""

    @property
    def variables(self) -> tuple[str, ...]: ...

    def __len__(self) -> int: ...

    def __getitem__(self, index: int, /) -> Row: ...


def _rows(boxes: Rows, indices: Sequence[int]) -> list[list[str]]:
    heading = ["root", *boxes.variables, "multiplicity"]

    def row(index: int) -> list[str]:
        return [str(index), *map(str, boxes[index]), str(boxes[index].multiplicity or "?")]

    return table(heading, row, indices)


def table(heading: list[str], row: Callable[[int], list[str]], indices: Sequence[int]) -> list[list[str]]:
    """The heading and the rows, without the middle of a long list."""
    if len(indices) <= _MOST_ROWS:
        return [heading, *map(row, indices)]
    return [heading, *map(row, indices[:10]), [_GAP] * len(heading), *map(row, indices[-10:])]


def _signed(cell: str) -> str:
    return cell if cell.startswith("-") else " " + cell


def _blocks(rows: list[list[str]]) -> list[str]:
    names, lines = rows[0][1:-1], []
    width = max(map(len, names))
    for index, *values, multiplicity in rows[1:]:
        if index == _GAP:
            lines.append(_GAP)
            continue
        lines.append(f"root {index}, multiplicity {multiplicity}")
        lines += [f"  {name:{width}} = {_signed(value)}" for name, value in zip(names, values, strict=True)]
    return lines


def text(boxes: Rows, summary: Summary, cause: str) -> str:
    """The cause is that of an empty set."""
    if not boxes:
        return f"{summary.verdict()}\n{cause}".rstrip()
    rows = _rows(boxes, range(len(boxes)))
    lines = _blocks(rows) if sum(_widths(rows)) > _WIDEST else aligned(rows)
    return "\n".join([*lines, summary.verdict()])


def _widths(rows: list[list[str]]) -> list[int]:
    return [max(len(_signed(cell)) for cell in column) + 1 for column in zip(*rows, strict=True)]


def aligned(rows: list[list[str]]) -> list[str]:
    widths = _widths(rows)
    return ["".join(map(str.ljust, map(_signed, row), widths))[1:].rstrip() for row in rows]


def html_table(boxes: Rows, indices: Sequence[int]) -> str:
    return as_html(_rows(boxes, indices))


def as_html(rows: list[list[str]]) -> str:
    heading, *body = rows

    def line(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return (
        f"<table><thead>{line('th', heading)}</thead><tbody>{''.join(line('td', row) for row in body)}</tbody></table>"
    )


def html(boxes: Rows, summary: Summary, cause: str) -> str:
    verdict = escape(summary.verdict())
    if "guesses" in summary.answer or "notes" in summary.answer:
        verdict = verdict.replace("\n", "<br>")
    return (html_table(boxes, range(len(boxes))) if boxes else "") + "".join(
        f"<p>{part}</p>" for part in (verdict, escape(cause)) if part
    )


def _readable(text: str) -> str:
    """Give a bound or a condition back its names, and its floats."""

    def as_float(ratio: re.Match[str]) -> str:
        above, below = map(int, ratio.groups())
        return repr(above / below) if below and (above / below).as_integer_ratio() == (above, below) else ratio[0]

    return from_core(_LONG_RATIO.sub(as_float, text))


class Summary(NamedTuple):
    """The words below a table of roots, and above a picture of them."""

    answer: dict[str, Any]  # as the core describes it
    options: dict[str, Any]  # of the request, which every pickle has
    is_fibre: bool

    def verdict(self) -> str:
        where, domain = self.scope(), self._domain()
        if self.answer["completeness"]:
            text = self._count(where)
        else:
            text = f"Incomplete: {self.answer['reason']}. Roots{where} proved by then: {len(self.answer['roots'])}."
        text = "\n".join([*self._guesses(), text, *self.answer.get("notes", ())])
        if dimension := self.answer["dimension"]:
            text += f"\nThe other complex roots form a set of dimension {dimension}."
        return _readable(f"{text}\nThe domain is {domain}." if domain else text)

    def scope(self) -> str:
        """Which roots were asked for, in the command's words."""
        text = " above the partial root" * self.is_fibre + " in the domain" * bool(self._domain())
        text += " within the system's inequalities" * ("restricted" in self.answer)
        if conditions := self.options.get("where"):
            text += " where " + " ".join(" and ".join(conditions).split())
        return _readable(text)

    def _guesses(self) -> Iterator[str]:
        guesses = self.answer.get("guesses", ())
        for index, guess in enumerate(guesses[:_MOST_ROWS]):
            if guess["root"] < 0:
                text = f"Guess {index} leads to no root: {guess['reason']}"
            else:
                text = f"Guess {index} leads to root {guess['root']}, at a distance of {guess['distance']:.3g}"
                text += f", with {', '.join(guess['held'])} held as guessed" if "held" in guess else ""
            for kind in filter(guess.get, ("conflicting", "dependent")):
                text += f". A hint, not proved: the equations at {guess[kind]} are {kind}"
            yield text + "."
        if len(guesses) > _MOST_ROWS:
            yield _GAP

    def _count(self, where: str) -> str:
        roots, completeness = self.answer["roots"], self.answer["completeness"]
        noun = "isolated " * ("isolated" in self.options) + ("root" if self.answer["complex"] else "real root")
        if tolerance := self.options.get("tolerance"):
            bound = f"the sides of each equation differ by at most {tolerance:g}"
            if not roots:
                return f"No approximate {noun}{where} was found at which {bound}. That there is none is not proved."
            count = f"{len(roots)} approximate {noun}{'s' * (len(roots) > 1)}{where}"
            text = f"{count}. On each box {bound}, which is proved. That none is missing is not proved."
            is_curve = "guesses" not in self.answer and not all(root["multiplicity"] for root in roots)
            return text + "\nA box whose multiplicity is ? lies on a curve of such places." * is_curve
        evidence = {
            "probable": f"probable (error at most 2^{self.answer['error_bound_log2'] or None})",
            "stored": "taken from the stored representation",
        }.get(completeness, completeness)
        if not roots and completeness == "unknown":
            return f"No {noun}{where} was found. There may be some."
        if not roots:
            return f"No {noun}{where}. This is {evidence}."
        count = f"{len(roots)} {noun}{'s' * (len(roots) > 1)}"
        if self.answer["complex"]:
            count += f" ({sum(root['real'] for root in roots)} real)"
        if completeness == "unknown":
            return f"{count}{where}. Each is proved, and alone in its box. There may be others."
        return f"{count}{where}, each proved. Completeness is {evidence}."

    def _domain(self) -> str:
        sides = []
        for key, part in ("bounds", "Re " if self.answer["complex"] else ""), ("imaginary_bounds", "Im "):
            for name, (lo, hi) in self.options.get(key, {}).items():
                if name in self.answer["variables"] and (lo, hi) != (None, None):  # a partial root lacks later ones
                    sides.append(" <= ".join(text for text in (lo, part + name, hi) if text is not None))
        return ", ".join(sides)
