"""Offers every process of the server as an algorithm."""

from __future__ import annotations

from qgis.core import QgsMessageLog, QgsProcessingException, QgsProcessingProvider

from . import wps
from .algorithm import Algorithm
from .connect import Connect
from .server import Server, remembered_descriptions, setting


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self._server = Server()

    def id(self) -> str:
        return "undula"

    def name(self) -> str:
        return "Undula"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def unload(self) -> None:
        self._server.stop()

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(Connect(self._server))
        remembered = remembered_descriptions()
        try:
            # QGIS does not wait for Java at each start: a local server is asked only once.
            if setting("url") or not remembered.exists():
                descriptions = self._server.client().describe()
                wps.parse(descriptions)
                remembered.write_bytes(descriptions)
        except (QgsProcessingException, OSError) as problem:
            QgsMessageLog.logMessage(str(problem), "Undula")
        try:
            found = wps.processes(remembered.read_bytes())
        except (QgsProcessingException, OSError):
            return
        for process in found:
            self.addAlgorithm(Algorithm(process, self._server))
