"""A process's inputs as Processing parameters, and their values as WPS inputs."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from . import layers
from .wps import Kind, Port, Value

USUAL = {
    *("area", "gravity", "dem", "benchmarks", "points", "raster", "resolution", "surface"),
    *("method", "methods", "effect", "series", "parameters", "to", "shift"),
}
# The columns that a user may pick for each layer. A first tuple is shown; the second is advanced.
FIELDS = {
    "gravity": (("anomaly", "height"), ("disturbance", "gravity", "ellipsoidal_height", "sigma")),
    "benchmarks": ((), ("separation", "ellipsoidal_height", "height", "sigma")),
    "deflections": ((), ("xi", "eta", "height", "sigma")),
    "points": (("ellipsoidal_height", "height"), ()),
}
LABELS = {"dem": "Terrain model (DEM)", "crs": "CRS of the result", "gravity": "Gravity points"}


def label(name: str) -> str:
    return LABELS.get(name) or re.sub("([A-Z])|_", r" \1", name).capitalize()


def _finish(parameter: Any, help_text: str, usual: bool) -> QgsProcessingParameterDefinition:
    parameter.setHelp(html.escape(help_text))
    if not usual:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def parameters(port: Port, all_names: set[str]) -> list[QgsProcessingParameterDefinition]:
    # The quantity is a main choice wherever no surface is offered in its place.
    main_quantity = port.name == "quantity" and "surface" not in all_names
    usual = port.required or port.name in USUAL or main_quantity
    name, title, optional = port.name, label(port.name), not port.required
    made: list[Any]
    if port.kind is Kind.AREA:
        polygons = [QgsProcessing.SourceType.TypeVectorPolygon]
        made = [
            QgsProcessingParameterFeatureSource(name, title, polygons, optional=True),
            QgsProcessingParameterExtent(name + "Extent", "Or an extent", optional=True),
        ]
    elif port.kind is Kind.RASTER:
        made = [QgsProcessingParameterRasterLayer(name, title, optional=optional)]
    elif port.kind is Kind.FEATURES:
        tables = [QgsProcessing.SourceType.TypeVector]
        made = [QgsProcessingParameterFeatureSource(name, title, tables, optional=optional)]
    elif port.choices:
        choices = [choice.lower().replace("_", "-") for choice in port.choices]
        default = port.default.lower().replace("_", "-") or None
        made = [QgsProcessingParameterEnum(name, title, choices, False, default, not default, True)]
    else:
        made = [QgsProcessingParameterString(name, title, port.default or None, optional=optional)]
    return [_finish(each, port.help, usual) for each in made] + _pickers(port, usual)


def _pickers(port: Port, usual: bool) -> list[QgsProcessingParameterDefinition]:
    shown, advanced = FIELDS.get(port.name, ((), ())) if port.kind is Kind.FEATURES else ((), ())
    return [
        _finish(
            QgsProcessingParameterField(
                f"{port.name}_{column}",
                f"{label(port.name)}: field of the {column.replace('_', ' ')}",
                parentLayerParameterName=port.name,
                optional=True,
            ),
            "Needed only if the field's name does not say what it holds.",
            usual and column in shown,
        )
        for column in (*shown, *advanced)
    ]


@dataclass(frozen=True)
class Form:
    """An algorithm's parameters, as the user has filled them in."""

    algorithm: QgsProcessingAlgorithm
    values: dict[str, Any]
    context: QgsProcessingContext

    def inputs(self, ports: tuple[Port, ...]) -> dict[str, Value]:
        given = {port.name: self._value(port) for port in ports}
        # The server itself settles gravity's picked fields against the others.
        picked = self._picked("gravity")
        if picked and given.get("gravity"):
            if given.get("columns"):
                raise QgsProcessingException("Pick gravity's fields or name its columns, not both.")
            pairs = (f"{column}={layers.plain(field)}" for field, column in picked.items())
            given["columns"] = Value(",".join(pairs))
        return {name: value for name, value in given.items() if value}

    def _text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.values, name, self.context))

    def _picked(self, name: str) -> dict[str, str]:
        """The column that each picked field stands for."""
        columns = [column for group in FIELDS.get(name, ()) for column in group]
        return {
            self._text(f"{name}_{column}"): column
            for column in columns
            if self.values.get(f"{name}_{column}")
        }

    def _value(self, port: Port) -> Value | None:
        if port.kind is Kind.LITERAL:
            return self._literal(port)
        if port.kind is Kind.AREA and self.values.get(port.name + "Extent"):
            if self.values.get(port.name):
                raise QgsProcessingException("Give the area as a layer or an extent, not both.")
            where = (self.values, port.name + "Extent", self.context)
            crs = self.algorithm.parameterAsExtentCrs(*where)
            return layers.extent(self.algorithm.parameterAsExtent(*where), crs, self.context)
        if not self.values.get(port.name):
            return None
        raster = port.kind is Kind.RASTER
        read = self.algorithm.parameterAsRasterLayer if raster else self.algorithm.parameterAsSource
        source = read(self.values, port.name, self.context)
        if source is None:
            raise QgsProcessingException(f"{label(port.name)}: the layer cannot be opened.")
        if raster:
            return layers.raster(source, self.context)
        if port.kind is Kind.AREA:
            return layers.area(source, self.context)
        renamed = {} if port.name == "gravity" else self._picked(port.name)
        return layers.points(source, renamed, port.name == "points" or not renamed, self.context)

    def _literal(self, port: Port) -> Value | None:
        text = self._text(port.name).strip()
        if port.choices and text:
            # GeoServer spells a choice in capitals; a script may give its place in the list.
            spelt = {choice.lower().replace("_", "-"): choice for choice in port.choices}
            spelt.update({str(index): choice for index, choice in enumerate(port.choices)})
            return Value(spelt.get(text, text))
        # A fitted model is another algorithm's output file.
        if port.name in ("model", "covariance") and re.search(r"\.(json|txt)$", text):
            try:
                return Value(Path(text).read_text(encoding="utf-8"))
            except (OSError, UnicodeError):
                return Value(text)
        return Value(text) if text else None
