"""Real surveys by iteration, against one matrix of all their points and DescribeArea's estimate."""

from __future__ import annotations

import base64
import json
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.request import Request, urlopen

import numpy as np
import works
from running import ROOT, UNDULA, Usage, run, serving

sys.path.append(str(ROOT / "benchmarks"))
from accuracy import DATA, REGIONS, Region

# Small enough for one matrix.
PARTS = {
    "auvergne": (2.5, 3.5, 45.5, 46.5),
    "northern-ireland": REGIONS["northern-ireland"].west_east_south_north,
    "south-africa": REGIONS["south-africa"].west_east_south_north,
    "parana": (-51, -48.5, -26, -24),
}
# A thousandth of each quantity's unit.
SMALL_UNITS = {"height-anomaly": "mm", "anomaly": "µGal", "xi": "mas"}
DEM_CELLS = {"auvergne": 90_000, "south-africa": 36_000}


def undula(process: str, region: Region, *others: str) -> tuple[Usage, Any]:
    options = ["--area", region.area(), "--resolution", str(region.resolution), *others]
    options += ["--gravity", str(DATA / region.gravity), "--out", ".", "--data", "."]
    options += ["--columns", region.columns] if region.columns else []
    if region.dem and process == "RegionalGeoid":
        options += ["--dem", str(DATA / region.dem)]
    usage = run([UNDULA, "run", process, *options], JAVA_OPTS="-Xmx4g")
    return usage, json.loads(Path("report.json").read_text(encoding="utf-8"))


def rasters(
    region: Region, quantity: str, most_points: int
) -> tuple[works.Array, works.Array, Any]:
    options = ["--maxPoints", str(most_points), "--format", "asc", "--border", "0"]
    options += ["--quantity", quantity]
    # The usual margin would take in all of Auvergne's grid.
    options += ["--margin", "0.55"] if region.title == "Auvergne" else []
    # A quasigeoid's default. That of other quantities has a wider margin, with too many points.
    options += [] if region.dem else ["--model", "EGM2008_2190"]
    report = undula("RegionalGeoid", region, *options)[1]
    return np.loadtxt("geoid.asc", skiprows=6), np.loadtxt("error.asc", skiprows=6), report


def against_one_matrix(name: str, quantity: str) -> None:
    region = replace(REGIONS[name], west_east_south_north=PARTS[name])
    values, errors, report = rasters(region, quantity, 5000)
    exact, exact_errors, whole = rasters(region, quantity, 20_000)
    if whole["collocation"]["tiled"]:
        raise SystemExit(f"{name} has too many points for one matrix.")
    unit = SMALL_UNITS[quantity]
    shares = 100 * (errors / exact_errors - 1)
    print(
        f"{name}: {report['collocation']['points']} points,"
        f" {report['collocation']['iterations']} iterations, off by"
        f" {1000 * np.sqrt(np.mean((values - exact) ** 2)):.1f} {unit} rms; the errors of"
        f" {1000 * np.median(exact_errors):.0f} {unit} are off by {shares.min():+.1f} to"
        f" {shares.max():+.1f} %.",
        flush=True,
    )


def reserved_megabytes(region: Region) -> float:
    """What the server's queue sets aside for the same run, before it has read the files."""
    inputs: dict[str, Any] = {"area": region.area(), "resolution": region.resolution}
    inputs |= {"columns": region.columns} if region.columns else {}
    for name, file in (("gravity", region.gravity), ("dem", region.dem)):
        if file:
            content = base64.b64encode((DATA / file).read_bytes()).decode()
            inputs[name] = {"encoding": "base64", "value": content}
    with serving("--data", ".", JAVA_OPTS="-Xmx4g") as address:
        execution = Request(
            address + "/ogcapi/processes/geoid:RegionalGeoid/execution",
            json.dumps({"inputs": inputs}).encode(),
            {"Content-Type": "application/json", "Prefer": "respond-async"},
        )
        with urlopen(execution) as job, urlopen(address + "/metrics") as metrics:
            reserved = re.findall(r"jobs_reserved_bytes (\d+)", metrics.read().decode())[0]
            urlopen(Request(job.headers["Location"], method="DELETE")).close()
    return int(reserved) / 1e6


def against_the_estimate(name: str) -> None:
    cells = ["--demCells", str(DEM_CELLS[name])] if name in DEM_CELLS else []
    needs = undula("DescribeArea", REGIONS[name], *cells)[1]["needs"]["collocation"]
    usage, report = undula("RegionalGeoid", REGIONS[name])
    print(
        f"{name}: {usage.seconds:.0f} s and {usage.megabytes:.0f} MB; DescribeArea expects"
        f" {needs['seconds']:.0f} s and {needs['megabytes']} MB, of which {needs['heldMegabytes']}"
        f" are held. The queue reserves {reserved_megabytes(REGIONS[name]):.0f} MB.",
        report["timingsSeconds"],
        flush=True,
    )


if __name__ == "__main__":
    if not DATA.is_dir():
        raise SystemExit(f"The surveys are missing from {DATA}.")
    if sys.argv[1:2] != ["matrix"]:
        for each in (*PARTS, "hawaii"):
            against_the_estimate(each)
    if sys.argv[1:2] != ["estimate"]:
        for each in PARTS:
            against_one_matrix(each, sys.argv[2] if sys.argv[2:] else "height-anomaly")
