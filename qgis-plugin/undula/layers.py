"""QGIS layers in the forms that both servers take."""

from __future__ import annotations

import base64
import csv
import io
import json
import math
import re
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingUtils,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsRectangle,
    QgsWkbTypes,
)

from .wps import Kind, Value

EDGE_POINTS = 32


def plain(field: str) -> str:
    """A field's name without the marks that the input 'columns' uses."""
    return re.sub("[,=]", " ", field).strip()


def _to_degrees(
    crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext
) -> QgsCoordinateTransform:
    if not crs.isValid():
        raise QgsProcessingException("A layer or an extent has no CRS. Assign it one.")
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    return QgsCoordinateTransform(crs, degrees, context.transformContext())


def _polygon(
    shape: QgsGeometry, crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext
) -> Value:
    shape.convertToStraightSegment()
    shape.get().dropZValue()
    shape.get().dropMValue()
    authority, _, code = crs.authid().partition(":")
    if authority != "EPSG":
        # Its edges are straight in its own CRS, and curve in degrees.
        shape = shape.densifyByCount(EDGE_POINTS)
        shape.transform(_to_degrees(crs, context))
        code = "4326"
    return Value(f"SRID={code};{shape.asWkt().upper()}", Kind.AREA.value)


def area(source: QgsProcessingFeatureSource, context: QgsProcessingContext) -> Value:
    shapes = [feature.geometry() for feature in source.getFeatures() if feature.hasGeometry()]
    if not shapes:
        raise QgsProcessingException("The area has no polygon. Draw one, or select one.")
    return _polygon(QgsGeometry.collectGeometry(shapes), source.sourceCrs(), context)


def extent(
    box: QgsRectangle, crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext
) -> Value:
    # An edge of over 180 degrees would be taken the short way round.
    return _polygon(QgsGeometry.fromRect(box).densifyByCount(1), crs, context)


def raster(layer: QgsRasterLayer, context: QgsProcessingContext) -> Value:
    """A GeoTIFF goes as it is, with its conventions, unless the user has set its CRS or nodata."""
    data = layer.dataProvider()
    path = Path(layer.source())
    untouched = layer.crs() == data.crs() and not data.userNoDataValues(1)
    alone = path.suffix.lower() in (".tif", ".tiff") and path.is_file() and not _side_files(path)
    if not layer.crs().isValid():
        raise QgsProcessingException(f"The raster {layer.name()} has no CRS. Assign it one.")
    if not (untouched and alone):
        path = Path(QgsProcessingUtils.generateTempFilename("raster.tif"))
        pipe = QgsRasterPipe()
        pipe.set(data.clone())
        writer = QgsRasterFileWriter(str(path))
        writer.setCreateOptions(["COMPRESS=DEFLATE"])
        size = (data.xSize(), data.ySize(), data.extent(), layer.crs(), context.transformContext())
        if (
            not data.xSize()
            or writer.writeRaster(pipe, *size) != QgsRasterFileWriter.WriterError.NoError
        ):
            raise QgsProcessingException(
                f"The raster {layer.name()} cannot be sent. Save it as a GeoTIFF first."
            )
    return Value(base64.b64encode(path.read_bytes()).decode(), Kind.RASTER.value)


def _side_files(path: Path) -> bool:
    """Whether a file beside a GeoTIFF places it or gives its nodata."""
    notes = path.with_name(path.name + ".aux.xml")
    placing = notes.is_file() and re.search(b"<(SRS|GeoTransform|NoDataValue)", notes.read_bytes())
    return bool(placing) or path.with_suffix(".tfw").exists()


def _cell(value: object) -> object:
    if isinstance(value, float) and not math.isfinite(value):
        return None
    # NULL, dates and blobs are of no use to a computation.
    return value if isinstance(value, (int, float, str)) else None


def _point(feature: QgsFeature, transform: QgsCoordinateTransform) -> dict[str, object] | None:
    shape = feature.geometry()
    corners = list(shape.vertices())
    if len(corners) > 1:
        raise QgsProcessingException(
            f"Feature {feature.id()} is not one point. Give a layer of single points."
        )
    if not corners:
        return None
    place = transform.transform(corners[0].x(), corners[0].y())
    height = [corners[0].z()] if math.isfinite(corners[0].z()) else []
    return {"type": "Point", "coordinates": [place.x(), place.y(), *height]}


def points(
    source: QgsProcessingFeatureSource,
    renamed: dict[str, str],
    with_others: bool,
    context: QgsProcessingContext,
) -> Value:
    """GeoJSON, or CSV for a table with no geometry. A picked field keeps its unit."""
    located = source.wkbType() != QgsWkbTypes.Type.NoGeometry
    names = {}
    for field in source.fields().names():
        if field in renamed:
            names[field] = renamed[field] + "".join(re.findall(r" ?[(\[].*", field))
        elif field.lower() in renamed.values():
            names[field] = field + "_given"
        elif with_others or not located or field.lower() in ("id", "name"):
            names[field] = plain(field)
    features = list(source.getFeatures())
    rows = [{name: _cell(feature[field]) for field, name in names.items()} for feature in features]
    if not located:
        table = io.StringIO()
        writer = csv.DictWriter(table, list(names.values()))
        writer.writeheader()
        writer.writerows(rows)
        return Value(table.getvalue(), "text/csv")
    transform = _to_degrees(source.sourceCrs(), context)
    members = [
        {"type": "Feature", "geometry": _point(feature, transform), "properties": rows[index]}
        for index, feature in enumerate(features)
    ]
    return Value(
        json.dumps({"type": "FeatureCollection", "features": members}), Kind.FEATURES.value
    )
