"""Runs us and each peer in turn, checks that the answers agree, and prints the ratios."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import works
from running import Usage, java, run
from works import MILLIGAL, Array

HERE = Path(__file__).resolve().parent
TENTH_MILLIMETRE = 1e-4 * 9.8


@dataclass(frozen=True)
class Row:
    """The tolerance is in SI units; where there are two, each is for half of the answer."""

    work: str
    peer: str
    target: float | None
    tolerance: tuple[float, ...]
    sample: Callable[[Array], Array] = np.ravel
    checked_on: str = ""


ROWS = (
    Row("grid", "ducc", 0.8, (TENTH_MILLIMETRE / 100,), checked_on="sphere"),
    Row("grid", "charm_grid", 1.5, (TENTH_MILLIMETRE / 100,)),
    Row("grid", "geographiclib", 0.2, (TENTH_MILLIMETRE / 100,)),
    Row(
        "points",
        "charm_points",
        0.05,
        (TENTH_MILLIMETRE, 0.01 * MILLIGAL),
        lambda ours: ours[::100],
    ),
    Row("collocation", "scipy", 0.8, (1e-4, 1e-4)),
    Row("kriging", "pykrige", 0.2, (0.05 * MILLIGAL,), lambda ours: ours[::100]),
    Row("kriging", "gstat", 0.2, (0.05 * MILLIGAL,), lambda ours: ours[::100]),
    Row("kriging-tiled", "pykrige", None, (0.1 * MILLIGAL,), lambda ours: ours[::100]),
    Row("cholesky", "openblas", 3, (1e-6,)),
    # The two treat the central cell differently: 5 mm of a geoid is allowed.
    Row(
        "stokes",
        "geoidlab",
        0.1,
        (0.005 * 9.8 / works.RADIUS,),
        lambda ours: ours.reshape(200, 300)[50:150, 75:225],
    ),
    Row("terrain", "harmonica", 0.1, (0.1 * MILLIGAL,), lambda ours: ours[::20]),
)


@cache
def result(*command: str) -> tuple[Usage, Array]:
    megabytes = run(list(command)).megabytes
    return Usage(float(works.read("seconds")[0]), megabytes), works.read("answer")


def peer_command(peer: str) -> list[str]:
    if peer == "geographiclib":
        run(
            ["g++", "-O3", "-fopenmp", "-std=c++17", str(HERE / "parallels.cpp"), "-lGeographicLib"]
        )
        return ["./a.out"]
    if peer == "gstat":
        return ["Rscript", str(HERE / "kriging.R")]
    return [sys.executable, str(HERE / "peer_side.py"), peer]


def compare(row: Row) -> bool:
    ours = result(*java("1g", "OurSide", row.work, "."))[0]
    our_answer = result(*java("1g", "OurSide", row.checked_on or row.work, "."))[1]
    theirs, their_answer = result(*peer_command(row.peer))
    misses = np.abs(np.ravel(row.sample(our_answer)) - their_answer).reshape(len(row.tolerance), -1)
    share = np.max(misses.max(axis=1) / row.tolerance)
    ratio = ours.seconds / theirs.seconds
    verdict = (
        "" if row.target is None else f"{row.target}, {'met' if ratio <= row.target else 'MISSED'}"
    )
    memory = (
        f"{ours.megabytes:.0f} / {theirs.megabytes:.0f} = {ours.megabytes / theirs.megabytes:.2g}"
    )
    times = f"{ours.seconds:.3g} / {theirs.seconds:.3g} = {ratio:.2g}"
    print(f"| {row.work} | {row.peer} | {times} | {verdict} | {memory} | {share:.1g} |", flush=True)
    return bool(share <= 1)


if __name__ == "__main__":
    works.write_all()
    print("| Work | Peer | Seconds | Target | Megabytes | Largest difference, in tolerances |")
    agreed = [compare(row) for row in ROWS if row.work in sys.argv[1:] or not sys.argv[1:]]
    sys.exit(0 if all(agreed) else "Some answers disagree.")
