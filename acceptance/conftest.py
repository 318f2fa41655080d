"""The command and the server that the tests drive with outside clients."""

import functools
import os
import shutil
import subprocess
from http.server import SimpleHTTPRequestHandler
from pathlib import Path

import pytest
import stand_ins
from commands import warm_undula
from rasters import count_values, read_cells
from servers import AREA, ROOT, SYNTHETIC, Server, site


def pytest_addoption(parser):
    parser.addoption("--kills", type=int, default=4, help="how often a server is killed")
    parser.addoption("--small-disk", type=Path, help="an empty file system of a few MB to fill")
    parser.addoption("--geoserver", help="a GeoServer to test, such as http://host:8080/geoserver")


def pytest_ignore_collect(collection_path, config):
    return True if collection_path.name == "in_geoserver" and not config.option.geoserver else None


@pytest.fixture(scope="session")
def synthetic():
    return SYNTHETIC


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    """Where commands run, outside the checkout."""
    home = tmp_path_factory.mktemp("commands")
    (home / "sample-data").symlink_to(ROOT / "sample-data")
    (home / "data").mkdir()
    return home


@pytest.fixture(scope="session")
def environment(home, tmp_path_factory):
    """Has the warm undula on its path. DEMs come from a mock."""
    tiles = tmp_path_factory.mktemp("tiles")
    stand_ins.write_dem_tiles(tiles)
    with site(functools.partial(SimpleHTTPRequestHandler, directory=tiles)) as address:
        environment = {
            **os.environ,
            "PATH": f"{home}{os.pathsep}{os.environ['PATH']}",
            "UNDULA_DATA": str(home / "data"),
            "UNDULA_COPERNICUS_URL": address,
            "UNDULA_ETOPO_URL": address,
        }
        with warm_undula(home, environment):
            yield environment


@pytest.fixture(scope="session")
def undula(home, environment):
    """Runs a command that must succeed, and gives what it printed. Give it whole paths."""

    def run(*arguments):
        done = subprocess.run(
            ["undula", *arguments],
            cwd=home,
            env=environment,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def result(undula, tmp_path_factory):
    """The command line's geoid of AREA, in every format."""
    folder = tmp_path_factory.mktemp("result")
    options = ["--area", AREA, "--gravity", SYNTHETIC / "gravity.csv", "--resolution", "0.05"]
    options += ["--model", "EGM2008_360", "--margin", "0.4"]
    formats = ["--format", "gtx,isg,gravsoft,asc", "--out", folder]
    undula("run", "RegionalGeoid", *options, *formats)
    assert count_values(read_cells(folder / "geoid.tif")) == 22 * 12
    return folder


@pytest.fixture(scope="session")
def server_address(tmp_path_factory):
    data = tmp_path_factory.mktemp("data")
    for folder, name in (("surveys", "gravity.csv"), ("dems", "dem.gri")):
        (data / folder).mkdir()
        shutil.copy(SYNTHETIC / name, data / folder)
    with Server("--data", data) as server:
        yield server.address


@pytest.fixture(scope="session")
def wps_address(server_address):
    return server_address + "/wps"


@pytest.fixture(scope="session")
def pictures():
    """Where screenshots are left to be looked at."""
    folder = ROOT / "target" / "pictures"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
