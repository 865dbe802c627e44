"""The exact engine against msolve, on one thread each."""

from __future__ import annotations

from tests.bench import msolve
from tests.bench.answers import check_answer, check_same_roots, real_boxes
from tests.bench.harness import Bench, Measurement, figure, mean_speedup, print_header, print_row, require, speedup

SYSTEMS = (
    "katsura-9",
    "katsura-10",
    "eco-10",
    "eco-11",
    "noon-5",
    "noon-6",
    "cyclic-7",
    "reimer-5",
    "dense-2-30-16-1",
    "dense-3-8-16-1",
    "curve-20-16-1",
    "nld-10-3",
    "singular-curve-8-8-1",
    "ten-variables-ill-conditioned",
)


def run(bench: Bench) -> None:
    if not msolve.is_present():
        return
    print_header(
        "system",
        "msolve s",
        "`solve` s",
        "speed-up",
        "`--method lur --complex` s",
        "speed-up",
        "`msolve -P 2` s",
        "`--kind rur` s",
        "speed-up",
        "msolve MB",
        "`solve` MB",
    )
    rows = [compare(bench, name) for name in bench.chosen(SYSTEMS)]
    means = [mean_speedup(column) for column in zip(*rows, strict=True)]
    print_row("geometric mean", "", "", means[0], "", means[1], "", "", means[2], "", "")


def represent(bench: Bench, name: str) -> tuple[Measurement, Measurement]:
    """The rational representations of msolve and of lur, with their degrees checked."""
    system = bench.system(name)
    peer, rational = msolve.measure(bench, system, "-P", "2"), bench.run_lur("represent", system, "--kind", "rur")
    degree = len(rational.json()["T"][0]) - 1
    require(degree == bench.expected(name)["distinct"], f"{name}: T has degree {degree}")
    require(peer.stopped or degree == msolve.eliminant_degree(peer.output), f"{name}: degrees differ")
    return peer, rational


def compare(bench: Bench, name: str) -> list[tuple[Measurement, Measurement]]:
    system, expected = bench.system(name), bench.expected(name)
    peer = msolve.measure(bench, system)
    default = bench.run_lur("solve", system)
    linear = bench.run_lur("solve", system, "--method", "lur", "--complex")
    peer_rur, rational = represent(bench, name)

    for ours in default, linear:
        check_answer(name, ours.json(), expected)
        if not peer.stopped:
            check_same_roots(name, real_boxes(ours.json()), msolve.real_boxes(peer.output))

    print_row(
        name,
        *(peer, default, speedup(peer, default), linear, speedup(peer, linear)),
        *(peer_rur, rational, speedup(peer_rur, rational)),
        *(figure(peer.megabytes), figure(default.megabytes)),
    )
    return [(peer, default), (peer, linear), (peer_rur, rational)]
