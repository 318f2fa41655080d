"""Runs the peer that the argument names, and writes its answer and its time as we do."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable

import numpy as np
import works
from works import DEGREE, GM, MILLIGAL, RADIUS, SEMI_MAJOR_AXIS, SIDE, Array, read

THREADS = len(os.sched_getaffinity(0))
Timed = tuple[float, Array]


def timed(work: Callable[[], Array], rounds: int = 1) -> Timed:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


def charm_model() -> Array:
    import pyharm

    return pyharm.shc.Shc.from_arrays(DEGREE, read("cosine"), read("sine"), GM, SEMI_MAJOR_AXIS)


def charm_grid() -> Timed:
    import pyharm

    places, model = read("grid", 3), charm_model()
    latitude, radius = works.geocentric(places[::SIDE, 1], 0)
    grid = pyharm.crd.PointGrid.from_arrays(latitude, np.radians(places[:SIDE, 0]), radius)
    return timed(lambda: pyharm.shs.point(grid, model, DEGREE), 3)


def charm_points() -> Timed:
    """Every 100th point, scaled. The potential alone is timed; the disturbance only checks ours."""
    import pyharm

    places, model = read("points", 3)[::100], charm_model()
    latitude, radius = works.geocentric(places[:, 1], places[:, 2])
    points = pyharm.crd.PointSctr.from_arrays(latitude, np.radians(places[:, 0]), radius)
    seconds, potential = timed(lambda: pyharm.shs.point(points, model, DEGREE))
    return 100 * seconds, np.concatenate(
        [potential, -pyharm.shs.point_guru(points, model, DEGREE, 1, 0, 0)]
    )


def ducc() -> Timed:
    """On a sphere, since it knows no ellipsoid. The faster of an FFT and a product in longitude."""
    import ducc0

    places, orders = read("sphere", 3), works.degrees_and_orders()[1]
    colatitude = np.pi / 2 - works.geocentric(places[::SIDE, 1], places[::SIDE, 2])[0]
    scale = GM / SEMI_MAJOR_AXIS * np.sqrt(np.where(orders, 2, 4) * np.pi) * (-1) ** orders
    common = {
        "alm": ((read("cosine") - 1j * read("sine")) * scale)[None],
        "theta": colatitude,
        "lmax": DEGREE,
        "spin": 0,
        "nthreads": THREADS,
    }
    around = np.full(SIDE, 21600, np.uint64)
    rings = {"nphi": around, "phi0": np.zeros(SIDE), "ringstart": np.cumsum(around) - around}
    angles = np.outer(np.arange(DEGREE + 1), np.radians(places[:SIDE, 0]))
    turns = np.stack([2 * np.cos(angles), -2 * np.sin(angles)], axis=1).reshape(-1, SIDE)
    turns[0] /= 2
    by_fft = timed(lambda: ducc0.sht.synthesis(**common, **rings).reshape(SIDE, -1)[:, :SIDE], 8)
    by_product = timed(lambda: ducc0.sht.alm2leg(**common)[0].view(float) @ turns, 8)
    return min(by_fft, by_product, key=lambda each: each[0])


def directions(name: str) -> Array:
    longitude, latitude = np.radians(read(name, 3)[:, :2]).T
    cos = np.cos(latitude)
    return np.column_stack([cos * np.cos(longitude), cos * np.sin(longitude), np.sin(latitude)])


def collocate() -> Array:
    """Tscherning and Rapp's function from tables, a Cholesky factor and triangular solves."""
    from scipy import interpolate, linalg, spatial

    stations, nodes = directions("stations"), directions("nodes")
    n = np.arange(361, 11_000)
    variances = 300e-10 * (n - 1) / ((n - 2) * (n + 24)) * 0.998 ** (n + 2)
    series = np.pad(np.column_stack([variances, variances * RADIUS / (n - 1)]), ((361, 0), (0, 0)))
    knots, step = np.linspace(0, 0.11**0.5, 2500) ** 2, 0.11 / 200_000
    sums = np.polynomial.legendre.legval(1 - knots**2 / 2, series)
    tables = interpolate.CubicSpline(knots, sums, axis=1)(step * np.arange(200_000))
    slopes = np.diff(tables)

    def covariances(kind: int, places: Array) -> Array:
        matrix = np.empty((len(places), len(stations)))
        for first in range(0, len(places), 8):
            steps = spatial.distance.cdist(places[first : first + 8] / step, stations / step)
            whole = steps.astype(np.intp)
            matrix[first : first + 8] = tables[kind][whole] + (steps - whole) * slopes[kind][whole]
        return matrix.T

    matrix = covariances(0, stations)
    matrix[np.diag_indices_from(matrix)] += MILLIGAL**2
    factor = linalg.cholesky(matrix, lower=True, overwrite_a=True, check_finite=False)
    weights = linalg.cho_solve((factor, True), read("anomalies"), check_finite=False)
    values, explained = [], []
    for part in np.array_split(nodes, 10):
        cross = covariances(1, part)
        values.append(weights @ cross)
        cross = linalg.solve_triangular(
            factor, cross, lower=True, overwrite_b=True, check_finite=False
        )
        explained.append(np.einsum("ij,ij->j", cross, cross))
    errors = np.sqrt(np.sum(variances * (RADIUS / (n - 1)) ** 2) - np.concatenate(explained))
    return np.concatenate([np.concatenate(values), errors]) / np.tile(
        normal_gravity(nodes[:, 2]), 2
    )


def normal_gravity(sin: Array) -> Array:
    return (
        9.7803267715
        * (1 + 0.001931851353 * sin**2)
        / np.sqrt(1 - works.ECCENTRICITY_SQUARED * sin**2)
    )


def pykrige() -> Timed:
    """Ordinary kriging, which also fits a mean. Two samples of nodes are scaled, to save memory."""
    from pykrige import ok3d

    # Its constructor would first predict each point from those before it, which takes hours.
    ok3d._find_statistics = lambda *_: (np.ones(3),) * 3

    def variogram(_parameters: Array, distance: Array) -> Array:
        return 1 + 200 - 200 / (1 + (distance / 15_000) ** 2)

    stations, nodes = RADIUS * directions("stations"), RADIUS * directions("nodes")
    kriging = ok3d.OrdinaryKriging3D(
        *stations.T, read("anomalies") / MILLIGAL, "custom", [], variogram
    )
    few = timed(lambda: kriging.execute("points", *nodes[::400].T))[0]
    more, (values, variances) = timed(lambda: kriging.execute("points", *nodes[::4].T))
    answer = MILLIGAL * np.concatenate([values[::25], np.sqrt(variances[::25] - 1)])
    return few + (more - few) * 39_900 / 9_900, answer


def openblas() -> Timed:
    from scipy import linalg

    def once() -> Timed:
        matrix = linalg.toeplitz(read("diagonals")).T
        seconds, factor = timed(lambda: linalg.cholesky(matrix, True, True, False))
        return seconds, 2 * np.log(factor.diagonal()).sum()

    return min(once() for _ in range(3))


def geoidlab() -> Timed:
    """Meissl's kernel, which is zero at the rim, at the inner 150 x 100 nodes; we do all 60,000."""
    import xarray
    from geoidlab import geoid

    # Release 0.1.0 cuts its cap with a function that ignores the unit; its other one is right.
    geoid.haversine_vectorized = geoid.haversine_fast

    axes = {"lat": 44.01 + 0.02 * np.arange(200), "lon": 0.01 + 0.02 * np.arange(300)}
    grid = xarray.Dataset({"Dg": (("lat", "lon"), read("gridded", 300)[::-1] / MILLIGAL)}, axes)
    solver = geoid.ResidualGeoid(grid, 0.95, (1.5, 4.5, 45.0, 47.0), "ml", "grs80")
    seconds, heights = timed(solver.compute_geoid)
    return seconds, (heights * solver.gamma_0 * MILLIGAL / RADIUS)[::-1]


def harmonica() -> Timed:
    """Every 20th station, scaled, with the harmonic correction that we apply."""
    from harmonica import prism_layer

    east, north = np.radians(SEMI_MAJOR_AXIS) * np.array([1, 1 - works.ECCENTRICITY_SQUARED])
    across = 0.001 * np.arange(works.TERRAIN_CELLS) - 0.1995
    top, bottom = (read(name, works.TERRAIN_CELLS)[::-1] for name in ("heights", "reference"))
    layer = prism_layer(
        (across * east, across * north), top, bottom, {"density": 2670 * np.sign(top - bottom)}
    ).prism_layer
    x, y, z = read("ground", 3)[::20].T
    layer.gravity((x[:2], y[:2], z[:2]), "g_z")
    seconds, pull = timed(lambda: layer.gravity((x * east, y * north, z), "g_z"))
    depth = bottom[np.searchsorted(across, y - 1e-4), np.searchsorted(across, x - 1e-4)] - z
    return 20 * seconds, MILLIGAL * pull - 4 * np.pi * 6.6743e-11 * 2670 * np.maximum(0, depth)


def scipy() -> Timed:
    return timed(collocate)


if __name__ == "__main__":
    peers = (charm_grid, charm_points, ducc, scipy, pykrige, openblas, geoidlab, harmonica)
    seconds, answer = {peer.__name__: peer for peer in peers}[sys.argv[1]]()
    np.array(answer, float).tofile("answer")
    np.array(seconds).tofile("seconds")
