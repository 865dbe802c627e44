"""The Go package's names. Go's own type checker lists them, in goapi/."""

import subprocess
from pathlib import Path


def names(tree: Path) -> list[str]:
    lister = Path(__file__).with_name("goapi")
    return subprocess.check_output(["go", "run", ".", str(tree)], cwd=lister, text=True).splitlines()
