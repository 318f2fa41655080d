"""The values of an algorithm's parameters as WPS inputs."""

from __future__ import annotations

import contextlib
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsRectangle,
    QgsWkbTypes,
)

from . import layers, rasters, z_axis
from .widgets import DATUMS, FIELDS, choices, label
from .wps import Kind, Port, Process, Value, document


@dataclass(frozen=True)
class Form:
    """An algorithm's parameters, as the user has filled them in."""

    algorithm: QgsProcessingAlgorithm
    values: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    _features: dict[str, list[QgsFeature]] = field(default_factory=dict)

    def inputs(self, ports: list[Port]) -> dict[str, Value]:
        given = {port.name: self._value(port) for port in ports}
        # The server settles the picked fields against the others, as for any table's columns.
        for name in (each for each in FIELDS if given.get(each) and self._picked(each)):
            columns = "columns" if name == "gravity" else name[:-1] + "Columns"
            if given.get(columns):
                raise QgsProcessingException(
                    f"{label(name)}: pick its fields or name its columns, not both."
                )
            picked = self._picked(name).items()
            pairs = (f"{column}={layers.plain(field)}" for field, column in picked)
            given[columns] = Value(",".join(pairs))
        return {name: value for name, value in given.items() if value}

    def of_layer(self, process: Process, name: str, layer: Any) -> Value:
        """Another layer as a value of an input."""
        port = next(each for each in process.inputs if each.name == name)
        return Form(self.algorithm, {name: layer}, self.context, self.feedback).inputs([port])[name]

    def layer(self, port: Port) -> Any:
        """A raster layer or a source of features, or None if none is given."""
        if not self.values.get(port.name):
            return None
        raster = port.kind is Kind.RASTER
        read = self.algorithm.parameterAsRasterLayer if raster else self.algorithm.parameterAsSource
        source = read(self.values, port.name, self.context)
        if source is None:
            raise QgsProcessingException(f"{label(port.name)}: the layer cannot be opened.")
        return source

    def features(self, port: Port) -> list[QgsFeature]:
        """Read once, since results are matched to them by their order."""
        if port.name not in self._features:
            source = self.layer(port)  # A selection's features end with its source.
            self._features[port.name] = list(source.getFeatures())
        return self._features[port.name]

    def extent(self, port: Port) -> QgsRectangle | None:
        """Of an input, in degrees; None if it is not given, or is a table without geometry."""
        if self._is_box(port):
            box, crs = self._box(port)
        elif (source := self.layer(port)) is None:
            return None
        elif port.kind is Kind.RASTER:
            box, crs = source.extent(), source.crs()
        else:
            boxes = [f.geometry().boundingBox() for f in self.features(port) if f.hasGeometry()]
            if not boxes:
                return None
            box, crs = layers.around(boxes), source.sourceCrs()
        return layers.to_degrees(crs, self.context).transformBoundingBox(box)

    def _is_box(self, port: Port) -> bool:
        return port.kind is Kind.AREA and bool(self.values.get(port.name + "Extent"))

    def _box(self, port: Port) -> tuple[QgsRectangle, Any]:
        if self.values.get(port.name):
            raise QgsProcessingException("Give the area as a layer or an extent, not both.")
        where = (self.values, port.name + "Extent", self.context)
        return self.algorithm.parameterAsExtent(*where), self.algorithm.parameterAsExtentCrs(*where)

    def _text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.values, name, self.context)).strip()

    def _picked(self, name: str) -> dict[str, str]:
        """The column that each picked field stands for."""
        columns = [column for group in FIELDS.get(name, ()) for column in group]
        where = [(self.values, f"{name}_{column}", self.context) for column in columns]
        return {
            str(self.algorithm.parameterAsString(*where[index])): column
            for index, column in enumerate(columns)
            if self.values.get(f"{name}_{column}")
        }

    def _value(self, port: Port) -> Value | None:
        if port.kind is Kind.LITERAL:
            text = self._literal(port)
            # A fitted model is another algorithm's output file.
            if port.name in ("model", "covariance") and re.search(r"\.(json|txt)$", text):
                with contextlib.suppress(OSError, UnicodeError):
                    return document(Path(text).read_text(encoding="utf-8"))
            return Value(text) if text and text != port.default else None
        if self._is_box(port):
            return layers.extent(*self._box(port), self.context)
        source = self.layer(port)
        if source is None:
            return None
        if port.kind is Kind.RASTER:
            raster = rasters.Raster(source, self.context)
            return raster.value(raster.whole, self.feedback)
        if port.kind is Kind.AREA:
            return layers.area(source, self.context)
        # The server would take Z for the kind of height that was not picked.
        has_height = {"height", "ellipsoidal_height"} & set(self._picked(port.name).values())
        z = None if has_height else self._z_axis(port, source)
        return layers.points(source, self.features(port), z, self.context)

    def _z_axis(self, port: Port, source: Any) -> z_axis.ZAxis:
        given = self.values[port.name]
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            given = given.source
        layer = self.algorithm.parameterAsVectorLayer({port.name: given}, port.name, self.context)
        above = _chosen(self._text(port.name + "_z"), DATUMS)
        found = z_axis.of(source.sourceCrs(), layer, above)
        if found.may_be_feet and QgsWkbTypes.hasZ(source.wkbType()):
            self.feedback.pushWarning(
                f"{label(port.name)}: the CRS is not in metres, but Z is taken as metres. If it is"
                " in feet, copy it to a field such as height_ft."
            )
        return found

    def _literal(self, port: Port) -> str:
        """As text, for the server to judge: QGIS would take a mistyped number for the default."""
        given = self.values.get(port.name)
        if port.items and isinstance(given, list):
            return ",".join(_chosen(str(each), port.items) for each in given)
        if port.data_type == "crs" and given and not re.fullmatch(r"\d+", str(given)):
            crs = self.algorithm.parameterAsCrs(self.values, port.name, self.context)
            if crs.isValid():
                return str(crs.authid() or crs.toWkt())
        return _chosen(self._text(port.name), choices(port))


def _chosen(text: str, options: tuple[str, ...]) -> str:
    """A script may give a choice's place in the list."""
    return {str(index): option for index, option in enumerate(options)}.get(text, text)
