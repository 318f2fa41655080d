"""The GeoServer under test. docs/development.md says how to run these tests."""

import os
import subprocess
import uuid

import pytest
import requests
from servers import AREA, ROOT, SYNTHETIC


@pytest.fixture(scope="session")
def geoserver(pytestconfig):
    return pytestconfig.option.geoserver.rstrip("/")


@pytest.fixture(scope="session")
def wps(geoserver):
    return geoserver + "/wps"


@pytest.fixture(scope="session")
def made(tmp_path_factory):
    """The command line's geoid, with a DEM."""
    folder = tmp_path_factory.mktemp("made")
    options = ["--area", AREA, "--gravity", SYNTHETIC / "gravity.csv", "--margin", "0.4"]
    options += ["--dem", SYNTHETIC / "dem.gri", "--model", "EGM2008_360", "--resolution", "0.02"]
    subprocess.run([ROOT / "undula", "run", "RegionalGeoid", *options, "--out", folder], check=True)
    return folder


@pytest.fixture(scope="session")
def dem(tmp_path_factory):
    """The sample's, as a GeoTIFF."""
    folder = tmp_path_factory.mktemp("dem")
    command = ["gdal_translate", "-q", "-a_srs", "EPSG:4326", "dem.xyz", "dem.tif"]
    header, *rows = (SYNTHETIC / "dem.gri").read_text().split("\n", 1)
    _, north, west, east, step_y, step_x = map(float, header.split())
    columns = round((east - west) / step_x) + 1
    (folder / "dem.xyz").write_text(
        "".join(
            f"{west + k % columns * step_x} {north - k // columns * step_y} {float(height)}\n"
            for k, height in enumerate(rows[0].split())
        )
    )
    subprocess.run(command, cwd=folder, check=True)
    return folder / "dem.tif"


class Workspace:
    """One of the tests' own, made and removed through REST."""

    def __init__(self, geoserver):
        self.geoserver = geoserver
        self.name = "undula_test_" + uuid.uuid4().hex[:8]
        self.user = os.environ["UNDULA_USER"]

    def rest(self, method, path, content=None, media_type="text/xml"):
        answer = requests.request(
            method,
            f"{self.geoserver}/rest/{path}",
            data=content,
            headers={"Content-Type": media_type},
            auth=(self.user, os.environ["UNDULA_PASSWORD"]),
            timeout=120,
        )
        assert answer.ok, answer.text
        return answer

    def raster(self, file):
        options = ["--url", self.geoserver, "--user", self.user, "--workspace", self.name]
        subprocess.run([ROOT / "undula", "publish", file, *options, "--replace"], check=True)
        return f"{self.name}:{file.stem}"

    def shapefile(self, archive):
        path = f"workspaces/{self.name}/datastores/{archive.stem}/file.shp"
        self.rest("PUT", path, archive.read_bytes(), "application/zip")
        return f"{self.name}:{archive.stem}"

    def style(self, file):
        name = "fixed-" + file.stem
        path = f"workspaces/{self.name}/styles?raw=true&name={name}"
        self.rest("POST", path, file.read_bytes(), "application/vnd.ogc.sld+xml")
        return f"{self.name}:{name}"


@pytest.fixture(scope="session")
def workspace(geoserver):
    own = Workspace(geoserver)
    own.rest("POST", "workspaces", f"<workspace><name>{own.name}</name></workspace>")
    yield own
    own.rest("DELETE", f"workspaces/{own.name}?recurse=true")
