"""Compares what the project offers with the records, which only grow. tests/c/abi.txt is the record for C."""

import argparse
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from tests.released import command, cpp, go, python

RECORDS = Path(__file__).with_name("records")

SURFACES: dict[str, Callable[[Path], Iterable[str]]] = {
    "go": go.names,
    "cpp": cpp.names,
    "python": python.names,
    "command": command.flags_and_exit_codes,
    "json": command.json_keys,
}


def check(record: Path, offered: set[str], may_grow: bool) -> bool:
    recorded = set(record.read_text().splitlines())
    for line in sorted(recorded - offered):
        print(f"{record.name}: gone or changed, which breaks users' programs: {line}")
    if may_grow:
        record.write_text("".join(f"{line}\n" for line in sorted(recorded | offered)))
        return recorded <= offered
    for line in sorted(offered - recorded):
        print(f"{record.name}: new; if it is to stay for good, run tests/released/run --record: {line}")
    return recorded == offered


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/released/run", description=__doc__)
    parser.add_argument("--record", action="store_true", help="add what is new to the records; never removes a line")
    parser.add_argument("--tree", type=Path, default=Path(), help="another checkout, with its build/bin/lur built")
    arguments = parser.parse_args()
    failed = 0
    for name, describe in SURFACES.items():
        offered = set(describe(arguments.tree.resolve()))
        if check(RECORDS / f"{name}.txt", offered, arguments.record):
            print(f"ok: the {len(offered)} lines of {name}.txt")
        else:
            failed += 1
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
