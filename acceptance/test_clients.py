"""The requests of other clients."""

import subprocess
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import requests
from servers import AREA, ROOT


def test_the_opengeolabs_plugin_gets_its_raster(wps_address, result, tmp_path):
    """It sends OGR's GML 3.2 as escaped text, with no media type, and asks for no output."""
    (tmp_path / "area.csv").write_text(f'id,WKT\n1,"{AREA}"\n')
    options = ["-f", "GML", "-dsco", "FORMAT=GML3.2", "-a_srs", "EPSG:4326"]
    subprocess.run(["ogr2ogr", *options, "area.gml", "area.csv"], cwd=tmp_path, check=True)
    gml = (tmp_path / "area.gml").read_text()
    assert "48.5 23.5" in gml
    inputs = [
        ("area", "Complex", gml),
        ("gravityName", "Literal", "gravity"),
        ("model", "Literal", "EGM2008_360"),
        ("margin", "Literal", "0.4"),
        ("resolution", "Literal", "0.05"),
    ]
    given = "".join(
        f"<wps:Input><ows:Identifier>{name}</ows:Identifier><wps:Data>"
        f"<wps:{kind}Data>{escape(text)}</wps:{kind}Data></wps:Data></wps:Input>"
        for name, kind, text in inputs
    )
    request = f"""<wps:Execute service="WPS" version="1.0.0"
        xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
      <ows:Identifier>geoid:RegionalGeoid</ows:Identifier><wps:DataInputs>{given}</wps:DataInputs>
      <wps:ResponseForm><wps:ResponseDocument/></wps:ResponseForm></wps:Execute>"""
    answer = requests.post(wps_address, data=request.encode(), timeout=120)
    reference = ElementTree.fromstring(answer.content).find(".//{*}Reference")
    assert reference.get("mimeType") == "image/tiff; subtype=geotiff"
    assert (
        requests.get(reference.get("href"), timeout=60).content
        == (result / "geoid.tif").read_bytes()
    )

    # The short form, with the area's layer forced into the other two layers' places.
    area = given[: given.index("<wps:Input>", 1)]
    forced = "".join(area.replace(">area<", f">{name}<", 1) for name in ("area", "gravity", "dem"))
    short = request.replace("RegionalGeoid", "SimpleGeoid").replace(given, forced)
    answer = requests.post(wps_address, data=short.encode(), timeout=120)
    outputs = ElementTree.fromstring(answer.content).findall(".//{*}Output/{*}Identifier")
    assert [each.text for each in outputs] == ["geoid", "error", "report", "reportHtml"]


def test_the_smoke_test_passes_on_a_wps_and_fails_on_a_page(undula, server_address):
    assert "RegionalGeoid agrees" in undula("check", server_address + "/wps")
    # The real launcher, whose exit status is at stake.
    assert subprocess.run([ROOT / "undula", "check", server_address + "/health"]).returncode == 1
