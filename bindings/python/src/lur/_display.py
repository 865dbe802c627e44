"""Tables of roots, for terminals and for notebooks."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lur._boxset import BoxSet

_MOST_ROWS = 60
_WIDEST = 120
_GAP = "..."


def _rows(boxes: BoxSet, indices: Sequence[int]) -> list[list[str]]:
    """The heading and the roots, without the middle of a long list."""
    heading = ["root", *boxes.variables, "multiplicity"]

    def row(index: int) -> list[str]:
        return [str(index), *map(str, boxes[index]), str(boxes[index].multiplicity or "?")]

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


def text_table(boxes: BoxSet) -> str:
    if not boxes:
        return verdict(boxes)
    rows = _rows(boxes, range(len(boxes)))
    widths = [max(len(_signed(cell)) for cell in column) + 1 for column in zip(*rows, strict=True)]
    if sum(widths) > _WIDEST:
        lines = _blocks(rows)
    else:
        lines = ["".join(map(str.ljust, map(_signed, row), widths))[1:].rstrip() for row in rows]
    return "\n".join([*lines, verdict(boxes)])


def html_table(boxes: BoxSet, indices: Sequence[int]) -> str:
    heading, *body = _rows(boxes, indices)

    def line(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return (
        f"<table><thead>{line('th', heading)}</thead><tbody>{''.join(line('td', row) for row in body)}</tbody></table>"
    )


def html(boxes: BoxSet) -> str:
    return (html_table(boxes, range(len(boxes))) if boxes else "") + f"<p>{escape(verdict(boxes))}</p>"


def verdict(boxes: BoxSet) -> str:
    where, domain = scope(boxes), _domain(boxes)
    if boxes.completeness is None:
        text = f"Incomplete: {boxes._described()['reason']}. Roots{where} proved by then: {len(boxes)}."
    else:
        text = _count(boxes, where)
    return f"{text}\nThe domain is {domain}." if domain else text


def _count(boxes: BoxSet, where: str) -> str:
    noun = "root" if boxes.is_complex else "real root"
    backing = {
        "probable": f"probable (error at most 2^{boxes.error_bound_log2})",
        "stored": "taken from the stored representation",
    }.get(boxes.completeness or "", boxes.completeness)
    if not boxes:
        return f"No {noun}{where}. This is {backing}."
    count = f"{len(boxes)} {noun}{'s' * (len(boxes) > 1)}"
    if boxes.is_complex:
        count += f" ({sum(root.is_real for root in boxes)} real)"
    return f"{count}{where}, each proved. Completeness is {backing}."


def scope(boxes: BoxSet) -> str:
    """Which roots were asked for, in the command's words. It comes from the request, which every pickle has."""
    text = " above the partial root" * (boxes._origin.above is not None) + " in the domain" * bool(_domain(boxes))
    if conditions := boxes._origin.options.get("where"):
        text += " where " + " ".join(" and ".join(conditions).split())
    return text


def _domain(boxes: BoxSet) -> str:
    sides = []
    for key, part in ("bounds", "Re " * boxes.is_complex), ("imaginary_bounds", "Im "):
        for name, (lo, hi) in boxes._origin.options.get(key, {}).items():
            if name in boxes.variables and (lo, hi) != (None, None):  # a partial root lacks the later ones
                sides.append(" <= ".join(text for text in (lo, part + name, hi) if text is not None))
    return ", ".join(sides)
