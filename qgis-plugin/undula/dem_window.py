"""The part of a large DEM that a run needs.

Only the server knows that part. The first window is a generous guess, and the report tells whether
it was enough.
"""

from __future__ import annotations

import functools
import math
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessingException,
    QgsRectangle,
)

from . import layers, z_axis
from .form import Form
from .rasters import Raster, Window
from .widgets import MORE_LAYERS
from .wps import Port, Process, Value

MOST_CELLS_SENT_WHOLE = 1_000_000
SPARE_CELLS = 4
KILOMETRES_PER_DEGREE = 111.0
# Where the area is not given, it is the extent of the first of these that is.
AREA_INPUTS = (
    *("area", "geoid", "gravity", "gravityGrid", "benchmarks"),
    *("deflections", "gradients", "altimetry", "points"),
)
# Without it, these take their area from the DEM, a stored series or a geoid on the server.
ONLY_AREA_INPUT = {"TerrainEffect": "area", "EvaluateModel": "area", "ConvertHeights": "geoid"}


class DemWindow:
    def __init__(self, process: Process, form: Form, inputs: dict[str, Value], dem: Port) -> None:
        self._form = form
        self._raster = Raster(form.layer(dem), form.context)
        self._cells = self._raster.whole
        if math.prod(self._cells.size) <= MOST_CELLS_SENT_WHOLE:
            return
        guess = _guess(process, form, inputs)
        if guess is not None:
            cells = self._under(guess, 2 * SPARE_CELLS)
            if cells is None:
                raise QgsProcessingException(
                    f"The DEM {self._raster.layer.name()} does not reach the area. Check the CRS of"
                    " both."
                )
            self._cells = cells

    def value(self) -> Value:
        if self._cells != self._raster.whole:
            self._form.feedback.pushInfo(
                "Sending {} x {} of the DEM's {} x {} cells.".format(
                    *self._cells.size, *self._raster.whole.size
                )
            )
        return self._raster.value(self._cells, self._form.feedback)

    def widen_for(self, report: dict[str, Any]) -> bool:
        """Whether the run that gave a report would have used more of the DEM."""
        need = report.get("data", {}).get("dem", {}).get("needed")
        if need is None or self._cells == self._raster.whole:
            return False
        box = QgsRectangle(need["west"], need["south"], need["east"], need["north"])
        before = self._cells
        self._cells = before.joined(self._under(box, SPARE_CELLS) or before)
        return self._cells != before

    def _under(self, box: QgsRectangle, spare_cells: int) -> Window | None:
        """The cells under a box in degrees, on whichever side of 180 they lie."""
        layer = self._raster.layer
        degrees = QgsCoordinateReferenceSystem("EPSG:4326")
        to_dem = QgsCoordinateTransform(degrees, layer.crs(), self._form.context.transformContext())
        try:
            if z_axis.in_gdal(layer.crs()).IsGeographic() and layer.extent().xMaximum() > 180:
                # A transformation would wrap these longitudes. Datums differ by under 0.01 degrees.
                parts = [turned.buffered(0.01) for turned in _turned(box)]
            else:
                world = QgsRectangle(-180, -90, 180, 90)
                inside = [each.intersect(world) for each in _turned(box)]
                parts = [to_dem.transformBoundingBox(each) for each in inside if not each.isEmpty()]
        except QgsCsException:
            return self._raster.whole
        if not all(part.isFinite() for part in parts):
            return self._raster.whole
        found = [cells for part in parts if (cells := self._raster.window(part, spare_cells))]
        return functools.reduce(Window.joined, found) if found else None


def _turned(box: QgsRectangle) -> list[QgsRectangle]:
    return [
        QgsRectangle(box.xMinimum() + turn, box.yMinimum(), box.xMaximum() + turn, box.yMaximum())
        for turn in (-360, 0, 360)
    ]


def _guess(process: Process, form: Form, inputs: dict[str, Value]) -> QgsRectangle | None:
    """In degrees; None where all of the DEM may count."""
    ports = {name: port for name in AREA_INPUTS if (port := process.input(name))}
    given = [port for name, port in ports.items() if name in inputs]
    if not given or given[0].name != ONLY_AREA_INPUT.get(process.name, given[0].name):
        return None
    # Further gravity widens an area that is the data's extent.
    if "area" not in inputs and (form.values.get(MORE_LAYERS) or "altimetricGravity" in inputs):
        return None
    # Points take their heights from the DEM however far from the area they lie.
    boxes = [form.extent(port) for port in given if port is given[0] or port.name == "points"]
    if any(box is None for box in boxes):
        return None
    return _widened(layers.around(boxes), _usual_reach(process, inputs))


def _usual_reach(process: Process, inputs: dict[str, Value]) -> float:
    """In degrees: the default margins, and the terrain beyond them, at degrees 360 and 2190."""

    def number(name: str, default: float) -> float:
        try:
            return min(max(0.0, float(inputs[name].text)), 500.0)
        except (KeyError, ValueError):
            return default

    if not process.input("margin") and process.name != "SimpleGeoid":
        return 0.1
    radius = process.input("radius")
    if radius:
        return number("margin", 2) + number("radius", float(radius.default)) / KILOMETRES_PER_DEGREE
    model_alone = all(name in ("area", "surface", "resolution", "crs") for name in inputs)
    usual_margin = 1 if model_alone else 2
    return number("margin", usual_margin) + usual_margin / 2


def _widened(box: QgsRectangle, reach: float) -> QgsRectangle:
    """Round the box's enclosing cap, from which data may be taken."""
    middle = box.center()
    nearest_equator = max(0, box.yMinimum(), -box.yMaximum())
    width = box.width() * math.cos(math.radians(nearest_equator))
    radius = 1.1 * math.hypot(width, box.height()) / 2 + reach
    poleward = abs(middle.y()) + radius
    sideways = 180 if poleward >= 90 else min(180, radius / math.cos(math.radians(poleward)))
    return QgsRectangle(
        middle.x() - sideways,
        max(-90, middle.y() - radius),
        middle.x() + sideways,
        min(90, middle.y() + radius),
    )
