"""Undula's processes as QGIS Processing algorithms."""

from qgis.core import QgsApplication

from .provider import Provider


class Plugin:
    """What QGIS loads. qgis_process calls only initProcessing."""

    def __init__(self) -> None:
        self._provider = Provider()

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self._provider)


def classFactory(_interface: object) -> Plugin:
    return Plugin()
