"""A process's outputs as Processing destinations, files and styled layers."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from .form import label
from .wps import Kind, Port, Process

FILE_FILTERS = {
    "reportHtml": "HTML files (*.html)",
    "report": "JSON files (*.json)",
    "table": "CSV files (*.csv)",
    "plot": "SVG files (*.svg)",
}


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Loads the style that lies beside a raster."""

    def postProcessLayer(self, layer: QgsMapLayer, _context: object, _feedback: object) -> None:
        layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))
        layer.triggerRepaint()


# QGIS does not keep the Python object alive.
_STYLERS: list[_Styler] = []


def saved_ports(process: Process) -> dict[str, Port]:
    """By parameter name, which must differ from every input's. Styles go beside their rasters."""
    inputs = {port.name.lower() for port in process.inputs}
    return {
        port.name + ("Output" if port.name.lower() in inputs else ""): port
        for port in process.outputs
        if not port.name.endswith(("Sld", "Qml"))
    }


def destination(name: str, port: Port) -> QgsProcessingParameterDefinition:
    title = {"reportHtml": "Report", "report": "Report as JSON"}.get(port.name, label(port.name))
    made: Any
    if port.kind is Kind.RASTER:
        made = QgsProcessingParameterRasterDestination(name, title, optional=True)
    elif port.kind is Kind.LITERAL:
        file_filter = FILE_FILTERS.get(port.name, "Text files (*.txt)")
        made = QgsProcessingParameterFileDestination(name, title, file_filter, optional=True)
    else:
        made = QgsProcessingParameterFeatureSink(name, title, optional=True)
    made.setCreateByDefault(port.name != "report")
    return made


def _write(path: Path, content: bytes) -> None:
    """Whole or not at all."""
    part = path.with_name(path.name + ".part")
    try:
        part.write_bytes(content)
        part.replace(path)
    except OSError as problem:
        part.unlink(missing_ok=True)
        raise QgsProcessingException(
            f"{path} cannot be written ({problem.strerror}). Choose another file."
        ) from problem


def save(
    algorithm: QgsProcessingAlgorithm,
    process: Process,
    outputs: dict[str, bytes],
    values: dict[str, Any],
    context: QgsProcessingContext,
) -> dict[str, Any]:
    saved = {}
    for name, port in saved_ports(process).items():
        if port.name not in outputs or not values.get(name):
            continue
        if port.kind is Kind.FEATURES:
            fetched = Path(QgsProcessingUtils.generateTempFilename("features.geojson"))
            _write(fetched, outputs[port.name])
            layer = QgsVectorLayer(str(fetched))
            sink, saved[name] = algorithm.parameterAsSink(
                values, name, context, layer.fields(), layer.wkbType(), layer.crs()
            )
            if sink is None or not sink.addFeatures(list(layer.getFeatures())):
                raise QgsProcessingException(
                    f"{label(port.name)} cannot be written. Choose another file."
                )
        elif port.kind is Kind.RASTER:
            saved[name] = algorithm.parameterAsOutputLayer(values, name, context)
            _write(Path(saved[name]), outputs[port.name])
            _write(Path(saved[name]).with_suffix(".qml"), outputs[port.name + "Qml"])
            if context.willLoadLayerOnCompletion(saved[name]):
                _STYLERS.append(_Styler())
                context.layerToLoadOnCompletionDetails(saved[name]).setPostProcessor(_STYLERS[-1])
        else:
            saved[name] = algorithm.parameterAsFileOutput(values, name, context)
            _write(Path(saved[name]), outputs[port.name])
    return saved
