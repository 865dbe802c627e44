"""The names in the C++ headers, as Universal Ctags reads them."""

import json
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# Users reach the members of these through public types.
REACHED = re.compile(r"lur::detail::(owner|range|few)\b|lur::cgal::detail::(algebraic_real_[12]|algebra)\b")
HIDDEN = re.compile(r"\bdetail\b|\blur_details\b|\balong<")
TYPES = ("class", "struct", "enum")

CTAGS = [
    *("ctags-universal", "--options=NONE", "--quiet", "--language-force=c++", "--kinds-c++=+p-dn", "--sort=no"),
    *("--fields=+aSiK-P", "--fields-c++=+{properties}", "--output-format=json", "-f", "-"),
]


def names(tree: Path) -> Iterator[str]:
    headers = sorted((tree / "bindings/c/include").rglob("*.hpp"))
    with tempfile.NamedTemporaryFile("w") as copy:
        copy.writelines(legible(header.read_text()) for header in headers)
        copy.flush()
        listing = subprocess.check_output([*CTAGS, copy.name], text=True, stderr=subprocess.DEVNULL)
    private: list[str] = []
    places: Counter[str] = Counter()
    for tag in map(json.loads, listing.splitlines()):
        scope = tag.get("scope", "")
        name = f"{scope}::{tag['name']}"
        if tag.get("access", "public") != "public":
            private += [f"{name}::"] * (tag["kind"] in TYPES)
        elif is_public(name, tag, private):
            line = describe(name, tag)
            if tag["kind"] == "member":  # braces fill members in order
                places[scope] += 1
                line += f", number {places[scope]}"
            yield line


def legible(header: str) -> str:
    """Ctags passes over a declaration that starts with :: or whose type has parentheses."""
    header = re.sub(r"^( +)::", r"\1", header, flags=re.MULTILINE)
    return re.sub(r"std::function<(\w+)\((.*)\)>", r"std::function<\1, \2>", header)


def is_public(name: str, tag: dict[str, str], private: list[str]) -> bool:
    is_hidden = (HIDDEN.search(name) and not REACHED.match(name)) or HIDDEN.search(tag.get("signature", ""))
    is_deleted = "delete" in tag.get("properties", "")
    is_lambda = "__anon" in name
    return not (is_hidden or is_deleted or is_lambda or name.startswith(tuple(private)))


def describe(name: str, tag: dict[str, str]) -> str:
    kind = "function" if tag["kind"] == "prototype" else tag["kind"]
    line = f"{kind} {name}{tag.get('signature', '')}"
    for word in ("static", "explicit"):
        if word in tag.get("properties", ""):
            line += f" {word}"
    if (result := tag.get("typeref", "").partition(":")[2]) and not HIDDEN.search(result):
        line += f" -> {result}"
    # The arguments of a hidden base are free to change.
    if bases := re.sub(r"(detail::\w+)<[^>]*>", r"\1", tag.get("inherits", "")):
        line += f" : {bases}"
    return line
