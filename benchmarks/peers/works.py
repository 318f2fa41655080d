"""The inputs that we and the peers share, as files of bare doubles in the current folder."""

from __future__ import annotations

from typing import Any

import numpy as np

Array = Any
DEGREE = 2190
GM = 3.986005e14
SEMI_MAJOR_AXIS = 6378137.0
ECCENTRICITY_SQUARED = 0.00669438002290
RADIUS = 6371000.0
MILLIGAL = 1e-5
SIDE = 600
TERRAIN_CELLS = 400


def read(name: str, columns: int = 0) -> Array:
    values = np.fromfile(name)
    return values.reshape(-1, columns) if columns else values


def write_places(name: str, longitude: Array, latitude: Array, height: Array) -> None:
    """Degrees and metres."""
    np.stack(np.broadcast_arrays(longitude, latitude, height), axis=-1).astype(float).tofile(name)


def geocentric(latitude: Array, height: Array) -> tuple[Array, Array]:
    """The geocentric latitude in radians, and the radius."""
    sin, cos = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    normal = SEMI_MAJOR_AXIS / np.sqrt(1 - ECCENTRICITY_SQUARED * sin**2)
    x, z = (normal + height) * cos, (normal * (1 - ECCENTRICITY_SQUARED) + height) * sin
    return np.arctan2(z, x), np.hypot(x, z)


def degrees_and_orders() -> tuple[Array, Array]:
    """Of the coefficients, which run order by order."""
    orders, degrees = np.triu_indices(DEGREE + 1)
    return degrees, orders


def waves(random: Array, longitude: Array, latitude: Array, shortest: float) -> Array:
    """A smooth field of unit variance, with no wave shorter than so many degrees."""
    numbers = 2 * np.pi / shortest * random.uniform(0.05, 1, 60) ** 2
    angles, phases = random.uniform(0, 2 * np.pi, (2, 60))
    terms = zip(numbers * np.cos(angles), numbers * np.sin(angles), phases, strict=True)
    return sum(np.cos(a * longitude + b * latitude + phase) for a, b, phase in terms) / np.sqrt(30)


def write_synthesis(random: Array) -> None:
    """Kaula's rule, damped so that degree 2190 is of the Earth's size on the ellipsoid."""
    degrees, orders = degrees_and_orders()
    sigma = (degrees > 1) * 1e-5 / np.maximum(degrees, 1) ** 2 * 0.998**degrees
    (sigma * random.normal(size=sigma.size)).tofile("cosine")
    (sigma * random.normal(size=sigma.size) * (orders > 0)).tofile("sine")
    longitude, latitude = np.arange(SIDE) / 60, 40 + np.arange(SIDE)[:, None] / 60
    write_places("grid", longitude, latitude, 0)
    height = 0
    for _ in range(4):
        height += SEMI_MAJOR_AXIS - geocentric(latitude, height)[1]
    write_places("sphere", longitude, latitude, height)
    write_places("points", *random.uniform((0, 40, 0), (10, 50, 3000), (100_000, 3)).T)


def write_all() -> None:
    random = np.random.default_rng(1)
    write_synthesis(random)

    longitude, latitude = random.uniform((0, 44), (6, 48), (10_000, 2)).T
    write_places("stations", longitude, latitude, 0)
    write_places("nodes", np.linspace(1, 5, 200), np.linspace(44.5, 47.5, 200)[:, None], 0)
    (MILLIGAL * (14 * waves(random, longitude, latitude, 0.2) + random.normal(size=10_000))).tofile(
        "anomalies"
    )
    (1 / (1 + np.arange(8000))).tofile("diagonals")

    # Auvergne's grid, from north to south.
    longitude, latitude = 0.01 + 0.02 * np.arange(300), 47.99 - 0.02 * np.arange(200)[:, None]
    (14 * MILLIGAL * waves(random, longitude, latitude, 0.2)).tofile("gridded")

    across = 0.001 * np.arange(TERRAIN_CELLS) - 0.1995
    heights = 1500 + 200 * waves(random, across, -across[:, None], 0.04)
    heights.tofile("heights")
    rows, columns = random.integers(20, TERRAIN_CELLS - 20, (2, 10_000))
    write_places("ground", across[columns], -across[rows], heights[rows, columns])
