"""Groebner bases from one long-lived Singular process."""

import select
import subprocess
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_mat

from .systems import System

MAX_ROOTS = 64
PATIENCE_SECONDS = 20

SCRIPT = """
ring R = 0, ({variables}), dp; ideal I = {equations}; {more}
ideal G = std(I); dim(G);
if (dim(G) == 0) {{
  vdim(G);
  if (vdim(G) <= {limit}) {{
    ideal B = kbase(G); int k;
    for (k = 1; k <= ncols(B); k++) {{ string(leadexp(B[k])); }}
    for (k = 1; k <= nvars(R); k++) {{ string(coeffs(reduce(var(k) * B, G), B)); }}
    string(coeffs(reduce(({condition}) * B, G), B));
    kill k;
  }}
}}
kill R; "end";
"""
SATURATE = "while (size(reduce(quotient(I, {excluded}), std(I))) > 0) {{ I = quotient(I, {excluded}); }}"
# The primary components of dimension 0 take the ideal's place, but for those that lie on another.
KEEP_ISOLATED = """
list L = primdecGTZ(I); I = 1; int a; int b; int apart;
for (a = 1; a <= size(L); a++) {
  apart = dim(std(L[a][2])) == 0;
  for (b = 1; b <= size(L); b++) { if (b != a && size(reduce(L[b][2], std(L[a][2]))) == 0) { apart = 0; } }
  if (apart) { I = intersect(I, L[a][1]); }
}
kill a, b, apart;
"""


class TooHard(Exception):
    """The oracle has no answer."""


@dataclass(frozen=True)
class Quotient:
    """The polynomials modulo a system. Unless the dimension is 0, the lists are empty."""

    dimension: int
    basis: list[tuple[int, ...]]  # exponents of the standard monomials
    matrices: list[Any]  # of each variable, then of the condition: column k is that times monomial k


class Singular:
    def __init__(self) -> None:
        self.start()

    def start(self) -> None:
        command = ["Singular", "--quiet", "--no-tty", "--no-rc", "--no-warn", "--no-shell"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.ask('LIB "primdec.lib"; option(redSB); option(redTail); "end";\n')

    def close(self) -> None:
        self.process.kill()
        self.process.communicate()

    def ask(self, script: str) -> list[str]:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(script.encode())
        output = bytearray()
        while not output.endswith(b"end\n"):
            ready = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]
            chunk = self.process.stdout.read(1 << 16) if ready else b""
            if not chunk:
                self.close()
                self.start()
                raise TooHard
            output += chunk
        if b"?" in output:
            raise RuntimeError(f"Singular refused {script}: {output.decode()}")
        return output.decode().splitlines()[:-1]

    def quotient(self, system: System, isolated: bool = False) -> Quotient:
        """With isolated, only the isolated roots remain."""
        lines = self.ask(
            SCRIPT.format(
                variables=",".join(system.variables),
                equations=",\n".join(system.equations),
                more=SATURATE.format(excluded=system.excluded) * (system.excluded != "1") + KEEP_ISOLATED * isolated,
                condition=system.condition[0],
                limit=MAX_ROOTS,
            )
        )
        if int(lines[0]) != 0:
            return Quotient(int(lines[0]), [], [])
        size = int(lines[1])
        if size > MAX_ROOTS:
            raise TooHard
        basis = [tuple(map(int, line.split(","))) for line in lines[2 : 2 + size]]
        return Quotient(0, basis, [fmpq_mat(size, size, entries(line)) for line in lines[2 + size :]])


def entries(line: str) -> list[Any]:
    return [fmpq(entry) for entry in line.split(",")]
