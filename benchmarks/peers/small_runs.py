"""Short runs of an undula script, ours or a release's. Each gives the best of a few, in seconds."""

from __future__ import annotations

import gzip
import json
import sys
from functools import cache
from pathlib import Path

import numpy as np
import works
from running import ROOT, UNDULA, run

AREA = "POLYGON((1.5 45, 4.5 45, 4.5 47, 1.5 47, 1.5 45))"


def version(launcher: str) -> float:
    return min(run([launcher, "--version"]).seconds for _ in range(5))


def demo(launcher: str) -> float:
    return min(run([launcher, "demo", "--out", "demo"]).seconds for _ in range(3))


def smoothing(launcher: str) -> float:
    """Of an invented DEM with Auvergne's cells and extent, for a model of degree 2190."""
    command = [launcher, "run", "TerrainEffect", "--area", AREA, "--resolution", "0.5"]
    command += ["--dem", invented_dem(), "--model", padded_model(), "--out", "smoothing"]

    def seconds() -> float:
        run(command, JAVA_OPTS="-Xmx4g", UNDULA_DATA=str(Path("smoothing-data").resolve()))
        report = json.loads(Path("smoothing/report.json").read_text())
        return float(report["timingsSeconds"]["Smoothing the terrain"])

    return min(seconds() for _ in range(2))


@cache
def invented_dem() -> str:
    across = 0.01 + 0.02 * np.arange(300)
    relief = works.waves(np.random.default_rng(1), across, 49 - across[:, None], 0.08)
    path = Path("invented.gri").resolve()
    header = "43.01 48.99 0.01 5.99 0.02 0.02"
    np.savetxt(path, 1000 + 250 * relief, fmt="%.1f", header=header, comments="")
    return str(path)


@cache
def padded_model() -> str:
    """EGM2008 to degree 360, and next to nothing beyond. The smoothing reads only its degree."""
    with gzip.open(ROOT / "sample-data/models/EGM2008_360.gfc.gz", "rt") as built_in:
        lines = [
            f"max_degree {works.DEGREE}\n" if line.startswith("max_degree") else line
            for line in built_in
        ]
    path = Path("padded.gfc").resolve()
    with path.open("w") as model:
        model.writelines(lines)
        for degree in range(361, works.DEGREE + 1):
            model.writelines(f"gfc {degree} {order} 1e-14 0 0 0\n" for order in range(degree + 1))
    return str(path)


if __name__ == "__main__":
    for work in (version, demo, smoothing):
        print(f"{work.__name__}: {work(sys.argv[1] if sys.argv[1:] else UNDULA):.2f} s", flush=True)
