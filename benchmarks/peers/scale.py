"""Whole runs on invented surveys, against their truth and DescribeArea's estimates."""

from __future__ import annotations

import json
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import works
from running import UNDULA, Usage, java, run

STEP = 0.02
HEAP = "-Xmx4g"


@dataclass(frozen=True)
class Country:
    """A square of stations about 2 km apart. Its side and its cells' step are in degrees."""

    side: float
    step: float = STEP
    flat: bool = False

    @property
    def cells(self) -> int:
        return round(self.side / self.step)

    @property
    def south(self) -> float:
        return 40 - self.side / 2

    def centres(self) -> tuple[works.Array, works.Array]:
        """The cells' longitudes and latitudes, from the north-west."""
        offsets = self.step * (np.arange(self.cells) + 0.5)
        longitudes, latitudes = np.meshgrid(offsets, self.south + self.side - offsets)
        return longitudes, latitudes

    def invent(self) -> None:
        """Writes gravity.csv and the truth."""
        works.write_places("cells", *self.centres(), 0)
        run(java("6g", "Country", ".", str(self.side), *(["flat"] if self.flat else [])))

    def options(self) -> list[str]:
        south, north, east = self.south, self.south + self.side, self.side
        area = f"POLYGON((0 {south}, {east} {south}, {east} {north}, 0 {north}, 0 {south}))"
        options = ["--area", area, "--gravity", "gravity.csv", "--resolution", str(self.step)]
        return [*options, "--model", "EGM2008_360", "--data", ".", "--out", "."]

    def raster(self, name: str) -> works.Array:
        """An output in the format asc, without its border."""
        values = np.loadtxt(name + ".asc", skiprows=6)
        border = (len(values) - self.cells) // 2
        return values[border : border + self.cells, border : border + self.cells]


def geoid(country: Country, launcher: str) -> Usage:
    """Prints the run's figures. Both releases give the quasigeoid at sea level."""
    options = [*country.options(), "--format", "asc"]
    options += ["--ground", "sea-level"] if launcher == UNDULA else []
    usage = run([launcher, "run", "RegionalGeoid", *options], JAVA_OPTS=HEAP)
    report = json.loads(Path("report.json").read_text())
    quarter = country.cells // 4
    inner = np.s_[quarter:-quarter, quarter:-quarter]
    miss = (country.raster("geoid") - works.read("truth", country.cells))[inner]
    print(
        f"{report['collocation']['points']} points, {report.get('tiles', {}).get('count', 0)}"
        f" tiles: {usage.seconds:.0f} s, {usage.megabytes:.0f} MB resident; the inner half misses"
        f" the truth by {1000 * np.sqrt(np.mean(miss**2)):.1f} mm rms, with formal errors of"
        f" {1000 * np.median(country.raster('error')[inner]):.1f} mm.",
        report["timingsSeconds"],
        flush=True,
    )
    return usage


@cache
def ours(side: float) -> float:
    """The seconds of our run. Its survey stays in the folder."""
    country = Country(side)
    country.invent()
    run([UNDULA, "run", "DescribeArea", *country.options()], JAVA_OPTS=HEAP)
    needs = json.loads(Path("report.json").read_text())["needs"]["collocation"]
    print(f"DescribeArea expects {needs['seconds']:.0f} s and {needs['megabytes']} MB.")
    return geoid(country, UNDULA).seconds


if __name__ == "__main__":
    times = [ours(float(side)) for side in sys.argv[1:] or (1, 2, 6.32, 20)]
    if len(times) > 1:
        print(f"The last takes {times[-1] / times[-2]:.1f} times as long as the one before.")
