"""The listed weakenings. Each file of lists/ holds those of one package:

[[weakening]]
file = "route/floatfilter/newton.go" # under core/internal, or from the root if it starts with a slash
what = "accepts any contraction"
old = "if contraction >= 1 {"    # stands exactly once in the file
new = "if false {"
test = "TestProveNeedsContraction"  # in the file's own package, unless `package` names another
"""

import re
from dataclasses import dataclass
from pathlib import Path

import tomllib

ROOT = Path(__file__).resolve().parents[2]


def located(path: str) -> Path:
    return ROOT / path[1:] if path.startswith("/") else ROOT / "core/internal" / path


@dataclass(frozen=True)
class Weakening:
    file: str
    what: str
    old: str
    new: str
    test: str
    package: str = ""

    def __str__(self) -> str:
        return f"{self.file}: {self.what}"

    @property
    def source(self) -> Path:
        return located(self.file)

    @property
    def tests(self) -> Path:
        return located(self.package) if self.package else self.source.parent

    def weakened(self) -> str:
        return self.source.read_text().replace(self.old, self.new)

    def staleness(self) -> str:
        """Says why the entry no longer fits the code, or nothing if it does."""
        if not self.source.is_file():
            return "the file is gone"
        if (count := self.source.read_text().count(self.old)) != 1:
            return f"the old text stands {count} times in the file"
        declaration = re.compile(rf"^func {re.escape(self.test)}\(", re.MULTILINE)
        if not any(declaration.search(path.read_text()) for path in self.tests.glob("*_test.go")):
            return f"there is no {self.test}"
        return ""


def listed() -> list[Weakening]:
    lists = sorted(Path(__file__).with_name("lists").glob("*.toml"))
    return [Weakening(**entry) for path in lists for entry in tomllib.loads(path.read_text())["weakening"]]
