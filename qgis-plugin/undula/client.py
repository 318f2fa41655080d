"""Talks to a WPS through QGIS's network stack, and so with its proxy and its credentials."""

from __future__ import annotations

import time
from dataclasses import dataclass
from urllib.parse import parse_qs, urlsplit

from qgis.core import QgsBlockingNetworkRequest, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import wps

POLL_SECONDS = 0.3
REMEDY = "Start it, or give another in the Processing Toolbox under Undula > Connect to a server."


@dataclass(frozen=True)
class Client:
    address: str
    authentication: str = ""

    def describe(self) -> bytes:
        names = wps.offered(self._ask("GetCapabilities"))
        if not names:
            raise QgsProcessingException(
                f"The WPS at {self.address} has no geoid: processes. Install Undula in it."
            )
        return self._ask("DescribeProcess&identifier=" + ",".join(names))

    def run(
        self, process: wps.Process, inputs: dict[str, wps.Value], feedback: QgsProcessingFeedback
    ) -> dict[str, bytes]:
        """The outputs by name; none if the user cancels, which stops the job too."""
        status = wps.status(self._send(self.address, wps.execute(process, inputs)))
        job = parse_qs(urlsplit(status.location).query).get("executionId", [""])[0]
        told = ""
        while not status.finished:
            if feedback.isCanceled():
                self._ask("Dismiss&executionId=" + job)
                return {}
            feedback.setProgress(status.percent)
            if status.message != told:
                told = status.message
                feedback.setProgressText(told)
            time.sleep(POLL_SECONDS)
            status = wps.status(self._ask("GetExecutionStatus&executionId=" + job))
        outputs = {name: text.encode() for name, text in status.texts.items()}
        for name, link in status.links.items():
            # Asked of the address that the user gave: credentials go nowhere else, and a server
            # behind a proxy often names itself wrongly.
            outputs[name] = self._send(f"{self.address}?{urlsplit(link).query}")
            if outputs[name].startswith(b"<"):
                wps.parse(outputs[name])
        return outputs

    def _ask(self, request: str) -> bytes:
        return self._send(f"{self.address}?service=WPS&version=1.0.0&request={request}")

    def _send(self, url: str, body: bytes | None = None) -> bytes:
        call = QgsBlockingNetworkRequest()
        call.setAuthCfg(self.authentication)
        request = QNetworkRequest(QUrl.fromEncoded(url.encode()))
        if body is None:
            failed = call.get(request, True)
        else:
            request.setRawHeader(b"Content-Type", b"text/xml; charset=UTF-8")
            failed = call.post(request, body, True)
        reply = call.reply()
        content = bytes(reply.content())
        if failed == QgsBlockingNetworkRequest.ErrorCode.NoError:
            return content
        code = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if code == 401 or "authentication" in call.errorMessage().lower():
            raise QgsProcessingException(
                f"The server at {self.address} wants credentials. Choose them in the Processing"
                " Toolbox under Undula > Connect to a server."
            )
        if b"ExceptionReport" in content:
            wps.parse(content)
        raise QgsProcessingException(
            f"The server at {self.address} does not answer ({call.errorMessage()}). {REMEDY}"
        )
