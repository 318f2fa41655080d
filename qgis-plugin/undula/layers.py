"""Vector layers in the forms that both servers take."""

from __future__ import annotations

import csv
import io
import math
import re

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsWkbTypes,
)

from . import wps
from .wps import Value
from .z_axis import ZAxis

EDGE_POINTS = 32


def plain(field: str) -> str:
    """A field's name without the marks that the input 'columns' uses."""
    return re.sub("[,=]", " ", field).strip()


def to_degrees(
    crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext
) -> QgsCoordinateTransform:
    if not crs.isValid():
        raise QgsProcessingException("A layer or an extent has no CRS. Assign it one.")
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    return QgsCoordinateTransform(crs, degrees, context.transformContext())


def around(boxes: list[QgsRectangle]) -> QgsRectangle:
    return QgsRectangle(
        min(box.xMinimum() for box in boxes),
        min(box.yMinimum() for box in boxes),
        max(box.xMaximum() for box in boxes),
        max(box.yMaximum() for box in boxes),
    )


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
        shape.transform(to_degrees(crs, context))
        code = "4326"
    return wps.polygon(shape.asWkt(), code)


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


def _cell(value: object) -> object:
    if isinstance(value, float) and not math.isfinite(value):
        return None
    # NULL, dates and blobs are of no use to a computation.
    return value if isinstance(value, (int, float, str)) else None


def _point(
    feature: QgsFeature, transform: QgsCoordinateTransform, z: ZAxis | None
) -> dict[str, object] | None:
    shape = feature.geometry()
    corners = list(shape.vertices())
    if len(corners) > 1:
        raise QgsProcessingException(
            f"Feature {feature.id()} is not one point. Give a layer of single points."
        )
    if not corners:
        return None
    place = transform.transform(corners[0].x(), corners[0].y())
    height = [corners[0].z() * z.metres] if z and math.isfinite(corners[0].z()) else []
    return {"type": "Point", "coordinates": [place.x(), place.y(), *height]}


def points(
    source: QgsProcessingFeatureSource,
    features: list[QgsFeature],
    z: ZAxis | None,
    context: QgsProcessingContext,
) -> Value:
    """GeoJSON, or CSV for a table with no geometry. Without an axis, Z is left out."""
    names = {field: plain(field) for field in source.fields().names()}
    rows = [{name: _cell(feature[field]) for field, name in names.items()} for feature in features]
    if source.wkbType() == QgsWkbTypes.Type.NoGeometry:
        table = io.StringIO()
        writer = csv.DictWriter(table, list(names.values()))
        writer.writeheader()
        writer.writerows(rows)
        return wps.table(table.getvalue())
    transform = to_degrees(source.sourceCrs(), context)
    members = [
        {"type": "Feature", "geometry": _point(each, transform, z), "properties": rows[row]}
        for row, each in enumerate(features)
    ]
    return wps.features(members, z is not None and z.is_ellipsoidal)
