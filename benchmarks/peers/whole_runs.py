"""Whole runs beside the first release and GPBoost. The arguments are the release's undula script,
and the names of any rows that are wanted alone."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import gpboost
import numpy as np
import scale
import small_runs
import works
from running import ROOT, UNDULA, run

AUVERGNE = ROOT.parent / "shared" / "data" / "auvergne"
KILOMETRES_PER_DEGREE = 111.2


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    theirs: float
    target: float

    def __str__(self) -> str:
        ratio = self.ours / self.theirs
        verdict = "met" if ratio <= self.target else "MISSED"
        figures = f"{self.ours:.3g} / {self.theirs:.3g} = {ratio:.2g}"
        return f"| {self.work} | {figures} | {self.target}, {verdict} |"


def auvergne(release: str) -> list[Row]:
    if not AUVERGNE.is_dir():
        print(f"Auvergne is skipped: there is no {AUVERGNE}.")
        return []
    options = ["--area", small_runs.AREA, "--resolution", "0.02", "--model", "EGM2008_360"]
    options += ["--gravity", str(AUVERGNE / "anomaly.xyz"), "--columns", "lat,lon,anomaly"]
    options += ["--dem", str(AUVERGNE / "elevation.xyz"), "--data", ".", "--out", "auvergne"]
    rounds = [
        [
            run([launcher, "run", "RegionalGeoid", *options], JAVA_OPTS=scale.HEAP).seconds
            for launcher in (UNDULA, release)
        ]
        for _ in range(2)
    ]
    ours, theirs = np.min(rounds, axis=0)
    return [Row("Auvergne", ours, theirs, 0.33)]


def million(release: str) -> list[Row]:
    tenth, whole = scale.ours(6.32), scale.ours(20)
    growth = Row("Ten times the area, against our own time", whole, tenth, 11)
    print(growth, flush=True)
    return [Row("A million points", whole, scale.geoid(scale.Country(20), release).seconds, 0.25)]


def kilometres(longitudes: works.Array, latitudes: works.Array, middle: float) -> works.Array:
    east = (longitudes - middle) * np.cos(np.radians(latitudes))
    return KILOMETRES_PER_DEGREE * np.column_stack([east.ravel(), latitudes.ravel()])


def vecchia(country: scale.Country) -> tuple[float, float, works.Array]:
    """GPBoost's seconds to fit and to predict with variances, and its values."""
    longitudes, latitudes, _, anomalies = np.loadtxt("gravity.csv", delimiter=",", skiprows=1).T
    start = time.perf_counter()
    model = gpboost.GPModel(
        gp_coords=kilometres(longitudes, latitudes, country.side / 2),
        cov_function="matern",
        gp_approx="vecchia",
        num_neighbors=30,
    )
    model.fit(y=anomalies - anomalies.mean())
    fitted = time.perf_counter()
    cells = kilometres(*country.centres(), country.side / 2)
    values = model.predict(gp_coords_pred=cells, predict_var=True, predict_response=False)["mu"]
    return fitted - start, time.perf_counter() - fitted, values + anomalies.mean()


def anomalies(_: str) -> list[Row]:
    """Our times hold the whole command, from reading to writing. GPBoost's do not."""
    country = scale.Country(6.32, 6.32 / 274, flat=True)
    country.invent()
    truth = works.read("truth") / works.MILLIGAL

    def miss(values: works.Array) -> float:
        return float(np.sqrt(np.mean((values.ravel() - truth) ** 2)))

    def ours(*given: str) -> tuple[float, float]:
        options = [*country.options(), "--quantity", "anomaly", "--format", "asc", *given]
        seconds = run([UNDULA, "run", "Collocation", *options], JAVA_OPTS=scale.HEAP).seconds
        return seconds, miss(country.raster("prediction"))

    seconds, error = ours()
    run([UNDULA, "run", "Covariance", *country.options()[:4], *country.options()[6:]])
    Path("model.json").rename("fitted.json")
    given_seconds, given_error = ours("--covariance", "fitted.json", "--noise", "1")
    fit, prediction, values = vecchia(country)
    return [
        Row("100,000 anomalies, with the fit", seconds, fit + prediction, 0.1),
        Row("Their error in mGal", error, miss(values), 1.05),
        Row("The same, with the covariance given", given_seconds, prediction, 1.5),
        Row("Their error in mGal", given_error, miss(values), 1.05),
    ]


def short(release: str) -> list[Row]:
    return [
        Row(title, work(UNDULA), work(release), target)
        for title, work, target in (
            ("Smoothing the terrain for degree 2190", small_runs.smoothing, 0.2),
            ("undula --version", small_runs.version, 0.3),
            ("undula demo", small_runs.demo, 0.6),
        )
    ]


WORKS: tuple[Callable[[str], list[Row]], ...] = (short, auvergne, anomalies, million)

if __name__ == "__main__":
    print("| Work | Ours / theirs | Target |")
    for each in WORKS:
        if each.__name__ in sys.argv[2:] or not sys.argv[2:]:
            print(*each(sys.argv[1]), sep="\n", flush=True)
