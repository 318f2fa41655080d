"""The documents of WPS 1.0.0, as Undula's own server and GeoServer both have them."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from qgis.core import QgsProcessingException

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
PREFIX = "geoid:"
ElementTree.register_namespace("wps", WPS[1:-1])
ElementTree.register_namespace("ows", OWS[1:-1])


class Kind(Enum):
    """How a value travels, with the media type that is used for it."""

    LITERAL = ""
    AREA = "application/ewkt"
    RASTER = "image/tiff"
    FEATURES = "application/json"


@dataclass(frozen=True)
class Port:
    name: str
    help: str
    kind: Kind
    required: bool
    choices: tuple[str, ...]
    default: str


@dataclass(frozen=True)
class Process:
    identifier: str
    title: str
    help: str
    inputs: tuple[Port, ...]
    outputs: tuple[Port, ...]


@dataclass(frozen=True)
class Value:
    """An input. A literal has no media type; a raster's text is base64."""

    text: str
    media_type: str = ""


@dataclass(frozen=True)
class Status:
    location: str
    finished: bool
    percent: float
    message: str
    texts: dict[str, str]
    links: dict[str, str]


def parse(xml: bytes) -> Element:
    """Raises what the server reports as a failure."""
    try:
        root = ElementTree.fromstring(xml)
    except ElementTree.ParseError as problem:
        raise QgsProcessingException(
            "The server's answer is not WPS. Check that its address ends in /wps."
        ) from problem
    reasons = [each.text or "" for each in root.iter(OWS + "ExceptionText")]
    if reasons or root.find(".//" + WPS + "ProcessFailed") is not None:
        raise QgsProcessingException(
            " ".join(reasons) or "The process failed. See the server's log."
        )
    return root


def offered(capabilities: bytes) -> list[str]:
    names = [each.text or "" for each in parse(capabilities).iter(OWS + "Identifier")]
    return [name for name in names if name.startswith(PREFIX)]


def processes(descriptions: bytes) -> list[Process]:
    return [
        Process(
            identifier=each.findtext(OWS + "Identifier", ""),
            title=each.findtext(OWS + "Title", ""),
            help=each.findtext(OWS + "Abstract", ""),
            inputs=tuple(map(_port, each.findall("{*}DataInputs/{*}Input"))),
            outputs=tuple(map(_port, each.findall("{*}ProcessOutputs/{*}Output"))),
        )
        for each in parse(descriptions).findall("{*}ProcessDescription")
    ]


def _port(element: Element) -> Port:
    types = [each.text or "" for each in element.findall(".//{*}MimeType")]
    if not types:
        kind = Kind.LITERAL
    elif Kind.RASTER.value in types:
        kind = Kind.RASTER
    else:
        kind = Kind.AREA if "application/wkt" in types else Kind.FEATURES
    return Port(
        name=element.findtext(OWS + "Identifier", ""),
        help=element.findtext(OWS + "Abstract", ""),
        kind=kind,
        required=element.get("minOccurs", "0") != "0",
        choices=tuple(each.text or "" for each in element.iter(OWS + "Value")),
        default=element.findtext(".//{*}DefaultValue", ""),
    )


def _named(parent: Element, tag: str, name: str) -> Element:
    element = SubElement(parent, WPS + tag)
    SubElement(element, OWS + "Identifier").text = name
    return element


def execute(process: Process, inputs: dict[str, Value]) -> bytes:
    """A background job. GeoServer gives literals only inline, and the rest by reference."""
    root = Element(WPS + "Execute", service="WPS", version="1.0.0")
    SubElement(root, OWS + "Identifier").text = process.identifier
    given = SubElement(root, WPS + "DataInputs")
    for name, value in inputs.items():
        data = SubElement(_named(given, "Input", name), WPS + "Data")
        content = SubElement(data, WPS + ("ComplexData" if value.media_type else "LiteralData"))
        content.text = value.text
        if value.media_type:
            content.set("mimeType", value.media_type)
        if value.media_type == Kind.RASTER.value:
            content.set("encoding", "base64")
    form = SubElement(root, WPS + "ResponseForm")
    document = SubElement(
        form, WPS + "ResponseDocument", storeExecuteResponse="true", status="true"
    )
    for port in process.outputs:
        output = _named(document, "Output", port.name)
        if port.kind is not Kind.LITERAL:
            output.attrib.update(asReference="true", mimeType=port.kind.value)
    return ElementTree.tostring(root, encoding="unicode").encode()


def status(xml: bytes) -> Status:
    root = parse(xml)
    state = root.find(WPS + "Status/*")
    if state is None:
        raise QgsProcessingException("The server's answer has no status. Check its address.")
    texts, links = {}, {}
    for output in root.findall(f"{WPS}ProcessOutputs/{WPS}Output"):
        name = output.findtext(OWS + "Identifier", "")
        reference = output.find(WPS + "Reference")
        if reference is None:
            texts[name] = output.findtext(f"{WPS}Data/{WPS}LiteralData", "")
        else:
            links[name] = reference.get("href", "")
    return Status(
        location=root.get("statusLocation", ""),
        finished=state.tag == WPS + "ProcessSucceeded",
        percent=float(state.get("percentCompleted", "0")),
        message=state.text or "",
        texts=texts,
        links=links,
    )
