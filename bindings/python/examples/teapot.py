"""Intersects all pairs of the Bezier patches in a .bpt file, such as Newell's teapot, and draws them with their hits.

python teapot.py teapot.bpt teapot.svg
"""

import argparse
import collections
import itertools
from collections.abc import Iterator
from pathlib import Path

import lur


def read_patches(path: Path) -> list[lur.Spline]:
    """The file has the number of patches, and for each its two degrees and then a line for each control point."""
    lines = enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1)
    rows = ((number, line.split()) for number, line in lines if line.strip())
    patches = []
    for _ in range(whole(rows, 1, "the number of patches")[0]):
        n, m = whole(rows, 2, "two degrees")
        patches.append(lur.Spline([[numbers(rows, 3, "a point")[1] for _ in range(m + 1)] for _ in range(n + 1)]))
    if extra := next(rows, None):
        raise ValueError(f"line {extra[0]} comes after the last of the {len(patches)} patches")
    return patches


def numbers(rows: Iterator[tuple[int, list[str]]], count: int, what: str) -> tuple[int, list[float]]:
    number, words = next(rows, (0, []))
    if not number:
        raise ValueError(f"the file ends before {what}")
    try:
        values = [float(word) for word in words]
    except ValueError:
        values = []
    if len(values) != count:
        raise ValueError(f"line {number} should have {what}, but is {' '.join(words)!r:.80}")
    return number, values


def whole(rows: Iterator[tuple[int, list[str]]], count: int, what: str) -> list[int]:
    number, values = numbers(rows, count, what)
    if not all(value.is_integer() and value > 0 for value in values):
        raise ValueError(f"line {number} should have {what}, in positive integers")
    return [int(value) for value in values]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("patches", type=Path, help="a .bpt file")
    parser.add_argument("picture", type=Path, help="the SVG file to write")
    parser.add_argument("--tolerance", type=float, default=1e-7)
    arguments = parser.parse_args()
    try:
        patches = read_patches(arguments.patches)
        pairs = itertools.combinations(patches, 2)
        hits = [hit for a, b in pairs for hit in lur.intersect(a, b, tolerance=arguments.tolerance)]
        # Neighbours touch at their corners, and those dots would hide the rest.
        drawn = lur.Hits([hit for hit in hits if hit.kind != "contact"], patches)
        arguments.picture.write_text(drawn.to_svg(view=(20, -65)), encoding="utf-8")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print(f"{len(patches)} patches")
    for kind, count in sorted(collections.Counter(hit.kind for hit in hits).items()):
        print(f"{kind}: {count}")


if __name__ == "__main__":
    main()
