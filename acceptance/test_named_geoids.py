"""Outside clients read a named geoid, and each agrees with ConvertHeights."""

import csv
import json
import os
import struct
import subprocess
import time
import zipfile

import numpy as np
import pytest
import requests
from owslib.ogcapi.edr import EnvironmentalDataRetrieval
from servers import ROOT, Server

PLACES = [(23.612, 48.571), (24.037, 48.793), (24.431, 48.968)]

# Prints the colour that QGIS draws at each place.
DRAW = """
import json, sys
from qgis.core import *
from qgis.PyQt.QtCore import QSize
application = QgsApplication([], False)
application.initQgis()
address, picture, places = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
layer = QgsRasterLayer(f"type=xyz&url={address}&zmax=14", "geoid", "wms")
settings = QgsMapSettings()
settings.setLayers([layer])
settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
settings.setExtent(QgsRectangle(23.3, 48.35, 24.7, 49.15))
settings.setOutputSize(QSize(700, 400))
job = QgsMapRendererSequentialJob(settings)
job.start()
job.waitForFinished()
job.renderedImage().save(picture)
pixels = [settings.mapToPixel().transform(*place) for place in places]
colours = [job.renderedImage().pixelColor(int(at.x()), int(at.y())) for at in pixels]
print(json.dumps([colour.getRgb()[:3] for colour in colours]), flush=True)
__import__("os")._exit(0)
"""


@pytest.fixture(scope="module")
def data(result, undula, tmp_path_factory):
    folder = tmp_path_factory.mktemp("geoids")
    undula("geoids", "add", "Sample", result, "--data", folder)
    return folder


@pytest.fixture(scope="module")
def api(data):
    with Server("--data", data) as server:
        yield server.api


@pytest.fixture(scope="module")
def converted(data, undula):
    """The separation and its error at each place."""
    table = data / "places.csv"
    table.write_text("lon,lat,height\n" + "".join(f"{x},{y},0\n" for x, y in PLACES))
    options = ["--geoid-name", "Sample", "--points", table, "--data", data]
    undula("run", "ConvertHeights", *options, "--out", data / "out")
    rows = csv.DictReader((data / "out" / "points.csv").read_text().splitlines())
    return np.array([[float(row["separation"]), float(row["separation_error"])] for row in rows])


def test_owslib_queries_a_position(api, converted):
    client = EnvironmentalDataRetrieval(api)
    assert client.data() == ["Sample"]
    for (x, y), expected in zip(PLACES, converted, strict=True):
        ranges = client.query_data("Sample", "position", coords=f"POINT({x} {y})")["ranges"]
        found = [ranges[name]["values"][0] for name in ("separation", "error")]
        assert found == pytest.approx(expected, abs=1e-6)


def test_gdal_reads_the_geotiff_by_ranges(api, converted):
    x, y = PLACES[1]
    window = [str(side) for side in (x - 1e-6, y - 1e-6, x + 1e-6, y + 1e-6)]
    source = f"/vsicurl/{api}/collections/Sample/files/geoid.tif"
    options = ["-q", "-r", "bilinear", "-ts", "1", "1", "-te", *window, "-of", "AAIGrid"]
    gdal = subprocess.run(
        ["gdalwarp", *options, source, "/vsistdout/"],
        env={**os.environ, "CPL_DEBUG": "ON", "GDAL_PAM_ENABLED": "NO"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert "response_code=206" in gdal.stderr
    assert float(gdal.stdout.splitlines()[6].split()[0]) == pytest.approx(converted[1, 0], abs=1e-5)


def test_qgis_draws_the_tiles(api, converted, pictures):
    tiles = f"{api}/collections/Sample/map/tiles/WebMercatorQuad/{{z}}/{{y}}/{{x}}"
    drawn = subprocess.check_output(
        ["/usr/bin/python3", "-c", DRAW, tiles, pictures / "tiles.png", json.dumps(PLACES)],
        env={**os.environ, "QT_QPA_PLATFORM": "offscreen"},
    )
    legend = requests.get(f"{api}/collections/Sample", timeout=60).json()["legend"]["separation"]
    colours = np.array([list(bytes.fromhex(colour[1:])) for colour in legend["colours"]])
    stops = np.linspace(legend["low"], legend["high"], len(colours))
    expected = [np.interp(converted[:, 0], stops, channel) for channel in colours.T]
    assert np.abs(np.array(json.loads(drawn)) - np.transpose(expected)).max() <= 4


def test_a_kill_leaves_the_old_geoid_or_the_new(data, tmp_path, request):
    """Each kill comes after the writing has begun, and later than the one before."""
    noise = np.random.default_rng(1).normal(40, 1, (900, 900)).astype(">f4")
    large = tmp_path / "large.gtx"
    large.write_bytes(struct.pack(">4d2i", 45, 2, 0.001, 0.001, 900, 900) + noise.tobytes())
    stored = tmp_path / "geoids" / "sample.zip"
    stored.parent.mkdir()
    old = (data / "geoids" / "sample.zip").read_bytes()
    kept = 0
    for kill in range(request.config.getoption("--kills")):
        stored.write_bytes(old)
        before = set(stored.parent.iterdir())
        options = ["Sample", large, "--replace", "--data", tmp_path]
        adding = subprocess.Popen([ROOT / "undula", "geoids", "add", *options])
        while set(stored.parent.iterdir()) == before and adding.poll() is None:
            time.sleep(0.001)
        time.sleep(0.015 * kill**2)
        adding.kill()
        adding.wait()
        kept += stored.read_bytes() == old
        with zipfile.ZipFile(stored) as archive:
            assert archive.testzip() is None
            assert json.loads(archive.read("geoid.json"))["name"] == "Sample"
            assert stored.read_bytes() == old or len(archive.read("geoid.tif")) > 2e6
    assert kept > 0
