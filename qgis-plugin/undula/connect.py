"""The algorithm that chooses the server."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsSettings,
)
from qgis.PyQt.QtCore import QTimer

from . import wps
from .server import Server, remembered_descriptions

SETTINGS = ("url", "authentication", "command")


class Connect(QgsProcessingAlgorithm):
    def __init__(self, server: Server) -> None:
        super().__init__()
        self._server = server

    def createInstance(self) -> Connect:
        return Connect(self._server)

    def name(self) -> str:
        return "connect"

    def displayName(self) -> str:
        return "Connect to a server"

    def shortHelpString(self) -> str:
        return (
            "Give the address of an Undula server or of a GeoServer's WPS. Or leave it empty and"
            " choose the undula program, and the plugin starts a server on this machine whenever"
            " it needs one. The processes then appear in the toolbox."
        )

    def initAlgorithm(self, _configuration: object = None) -> None:
        url, authentication, command = (
            QgsSettings().value("undula/" + name) or None for name in SETTINGS
        )
        for parameter in (
            QgsProcessingParameterString("url", "WPS address", url, optional=True),
            QgsProcessingParameterAuthConfig("authentication", "Credentials", authentication, True),
            QgsProcessingParameterFile(
                "command", "Or the undula program", defaultValue=command, optional=True
            ),
        ):
            self.addParameter(parameter)

    def processAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        # An emptied field must not fall back on its default, the old setting.
        chosen = [
            self.parameterAsString(values, name, context) if values.get(name) else ""
            for name in SETTINGS
        ]
        client = self._server.client_for(*chosen)
        descriptions = client.describe()
        feedback.pushInfo(f"{client.address} has {len(wps.processes(descriptions))} processes.")
        remembered_descriptions().write_bytes(descriptions)
        for index, name in enumerate(SETTINGS):
            QgsSettings().setValue("undula/" + name, chosen[index])
        return {}

    def postProcessAlgorithm(self, _context: object, _feedback: object) -> dict[str, Any]:
        QTimer.singleShot(0, self.provider().refreshAlgorithms)
        return {}
