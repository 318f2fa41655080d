"""Debian's QGIS and conda-forge's current one follow the manual in their main windows.

The current one installs the zip from an unpacked distribution, and must find that by itself.
Debian's installs a lone zip, and must ask for a server.
"""

import base64
import json
import os
import shutil
import socket
import subprocess
import sys

import numpy
import pytest
import requests
from pyproj import Transformer
from rasters import count_values, read_cells
from servers import ROOT

POLYGON = (
    "POLYGON((690000 5375000, 750000 5380000, 745000 5430000, 695000 5425000, 690000 5375000))"
)
CONDA = (ROOT / "target" / "qgis").resolve()
START = """
import sys
sys.path.insert(0, {folder!r})
sys.dont_write_bytecode = True
import walk
from qgis.PyQt.QtCore import QTimer
QTimer.singleShot(0, walk.follow)
"""
# QGIS asks no other host for news, and skips plugins that only cost time here.
SETTINGS = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[plugin-manager]
automatically-check-for-updates=false
[PythonPlugins]
processing=true
db_manager=false
MetaSearch=false
grassprovider=false
otbprovider=false
sagaprovider=false
"""


def in_qgis(home, command, **variables):
    # QGIS embeds the first Python on the path, which must not be the tests' own.
    folders = [each for each in os.get_exec_path() if not each.startswith(sys.prefix + "/")]
    variables["PATH"] = os.pathsep.join(
        folders if sys.prefix != sys.base_prefix else os.get_exec_path()
    )
    environment = {
        **os.environ,
        "HOME": str(home),
        "QGIS_CUSTOM_CONFIG_PATH": str(home),
        **variables,
    }
    done = subprocess.run(
        ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", "timeout", "400", *command],
        cwd=home,
        env=environment,
        capture_output=True,
        text=True,
    )
    if done.returncode != 0:
        pytest.fail(done.stdout + done.stderr, pytrace=False)


def gdal(*command):
    subprocess.run([command[0], "-q", *command[1:]], check=True)


def write_grid(file, heights, west, south, step):
    rows, columns = heights.shape
    head = f"ncols {columns}\nnrows {rows}\nxllcenter {west}\nyllcenter {south}\ncellsize {step}"
    numpy.savetxt(file, heights, "%.2f", header=head, comments="")
    return file


@pytest.fixture(scope="module")
def files(tmp_path_factory, synthetic):
    """The sample's terrain in a wide plain, also in half feet; a 3 MB raster; points with Z."""
    folder = tmp_path_factory.mktemp("files")
    numbers = numpy.array((synthetic / "dem.gri").read_text().split(), float)
    sample = write_grid(folder / "dem.asc", numbers[6:].reshape(71, 101), 21.5, 47, 0.05)
    wide = ["-s_srs", "EPSG:4326", "-te", "-20", "30", "70", "70", "-tr", "0.05", "0.05"]
    gdal("gdalwarp", *wide, "-co", "COMPRESS=DEFLATE", sample, folder / "plain.tif")
    feet = ["-a_srs", "EPSG:4326+8228", "-scale", "0", "0.1524", "0", "1", "-a_scale", "0.5"]
    gdal("gdal_translate", *feet, "-ot", "Int16", folder / "plain.tif", folder / "feet.tif")
    ones = write_grid(folder / "ones.asc", numpy.ones((2, 2)), 24, 48, 1)
    large = ["-a_srs", "EPSG:4326", "-outsize", "900", "900"]
    gdal("gdal_translate", *large, ones, folder / "large.tif")
    (folder / "z.csv").write_text("id,WKT\n1,POINT Z(24 48.8 5)\n2,POINT Z(24 48.7 1000)\n")
    for name, crs in (("ellipsoidal", "EPSG:4979"), ("feet", "EPSG:4326+8228")):
        gdal("ogr2ogr", "-a_srs", crs, "-nlt", "POINTZ", folder / f"{name}.gpkg", folder / "z.csv")
    archive = next((ROOT / "distribution" / "target").glob("*.zip"))
    subprocess.run(["unzip", "-q", archive, "-d", folder / "my programs"], check=True)
    return folder


@pytest.fixture(scope="module")
def homes(tmp_path_factory):
    return {name: tmp_path_factory.mktemp(name) for name in ("current", "debian")}


@pytest.fixture(scope="module", params=["current", "debian"])
def seen(request, homes, files, wps_address, synthetic, pictures):
    home, is_current = homes[request.param], request.param == "current"
    distribution = next((files / "my programs").iterdir())
    archive = next((distribution / "plugins").glob("*qgis*.zip"))
    for major in (3, 4):
        settings = home / "profiles" / "default" / "QGIS" / f"QGIS{major}.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(SETTINGS)
    (home / "start.py").write_text(START.format(folder=str(ROOT / "acceptance" / "inside_qgis")))
    program = ["micromamba", "run", "-p", CONDA, "qgis"] if is_current else ["qgis"]
    # A port that is ours, and on which nothing listens.
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        given = {
            "zip": archive if is_current else shutil.copy(archive, home),
            "address": "" if is_current else wps_address,
            "stopped": f"http://127.0.0.1:{silent.getsockname()[1]}/wps",
            "program": distribution / "bin" / "undula",
            "polygon": POLYGON,
            "gravity": synthetic / "gravity.csv",
            "dem": files / "feet.tif",
            "plain_dem": files / "plain.tif",
            "with_z": [files / "ellipsoidal.gpkg", files / "feet.gpkg"],
            "large": files / "large.tif",
            "pictures": pictures / f"qgis-{request.param}",
        }
        in_qgis(
            home,
            [*program, "--nologo", "--noversioncheck", "--code", "start.py"],
            GIVEN=json.dumps(given, default=str),
            UNDULA_LIMIT_REQUEST_MEGABYTES="3",
        )
    found = json.loads((home / "seen.json").read_text())
    if "fault" in found:
        pytest.fail(found["fault"], pytrace=False)
    return {**found, "home": home, "is_current": is_current}


@pytest.fixture(scope="module")
def expected(files, synthetic, undula):
    """What the command line makes of the whole DEM."""
    options = ["--area", "SRID=32634;" + POLYGON, "--gravity", synthetic / "gravity.csv"]
    options += ["--dem", files / "feet.tif", "--model", "EGM2008_360", "--margin", "0.4"]
    undula("run", "RegionalGeoid", *options, "--out", files / "expected")
    return files / "expected"


def assert_same_cells(file, other):
    cells = read_cells(file)
    assert count_values(cells) >= 30
    assert cells == pytest.approx(read_cells(other), abs=1e-5)


def test_the_first_run_asks_only_where_nothing_is_found(seen):
    assert seen["takes_program"]
    if seen["is_current"]:
        assert seen["version"] >= 34400
        assert seen["asked"] == []
        assert seen["connected"] is None
    else:
        (stays_open, problem), (still_open, _) = seen["asked"]
        assert stays_open
        assert "does not answer" in problem
        assert not still_open


def test_every_process_is_an_algorithm_in_a_group(seen):
    headings = (ROOT / "docs" / "processes.md").read_text().split("\n## ")[1:]
    processes = {
        "undula:" + each.split()[0].lower() for each in headings if not each.startswith("Shared")
    }
    assert {name for name, group in seen["groups"].items() if group} == processes
    assert seen["icon"]


def test_each_input_has_its_kind_of_widget_and_reaches_the_server(seen):
    kinds = {"margin": "number", "crs": "crs", "atmosphere": "boolean", "epoch": "datetime"}
    assert seen["widgets"].items() >= {**kinds, "methods": "enum", "bias": "enum"}.items()
    used = json.loads((seen["home"] / "typed.json").read_text())["inputs"]
    numbers = {"maxDegree": 90, "height": 12.5, "crs": "EPSG:3857", "epoch": "2010-01-02"}
    assert used.items() >= {**numbers, "quantity": "anomaly", "ellipsoid": "wgs84"}.items()
    assert seen["outlines"] == 4
    assert "Input 'height'" in seen["mistyped"]
    assert "Input 'damping': it is for the methods" in seen["listed"]
    assert count_values(read_cells(seen["home"] / "series.tif")) > 0


def test_several_layers_are_sent_each_with_its_own_columns(seen):
    report = json.loads((seen["home"] / "several.json").read_text())
    rows = {name: each["rowsRead"] for name, each in report["data"].items()}
    assert rows == {"gravity": 2, "gravity2": 1, "gravityGrid": 4}
    assert report["data"]["gravityGrid"]["holds"] == "disturbance"
    assert report["needs"]["pointsInAreaAndMargin"] == 7
    assert "does not name just one of its layers" in seen["misnamed"]


def test_a_window_of_the_dem_gives_the_command_lines_geoid(seen, expected):
    assert "of the DEM's 1800 x 800 cells" in seen["log"]
    assert "is repeated" not in seen["log"]
    assert_same_cells(seen["home"] / "geoid.tif", expected / "geoid.tif")
    for warning in json.loads((expected / "report.json").read_text())["warnings"]:
        assert warning in seen["log"]
    help_page, report = seen["opened"]
    assert "<h2>Global model</h2>" in help_page
    assert "<svg" in report


def test_a_window_that_proves_too_small_is_widened(seen, server_address, files, tmp_path):
    assert sum("is repeated" in note for note in seen["notes"]) == 1
    dem = {"encoding": "base64", "value": base64.b64encode((files / "plain.tif").read_bytes())}
    dem["value"] = dem["value"].decode()
    inputs = {"area": {"bbox": [23.8, 48.6, 24.2, 48.9]}, "dem": dem, "resolution": "0.1"}
    answer = requests.post(
        server_address + "/ogcapi/processes/geoid:RegionalGeoid/execution",
        json={
            "inputs": {**inputs, "model": "EGM2008_360", "maxDegree": 280},
            "outputs": {"geoid": {}},
        },
        timeout=120,
    )
    (tmp_path / "whole.tif").write_bytes(answer.content)
    assert_same_cells(seen["home"] / "far.tif", tmp_path / "whole.tif")
    assert "does not reach the area" in seen["missed"]


def test_the_results_load_as_one_styled_group(seen):
    assert seen["group"] == "Regional geoid"
    assert [layer[1:] for layer in seen["layers"]] == [
        ["RuleRenderer", True],
        ["singleSymbol", True],
        ["singlebandpseudocolor", True],
        ["singlebandpseudocolor", False],
    ]
    heights = [cell for cell in read_cells(seen["home"] / "geoid.tif") if cell > 0]
    assert len(seen["levels"]) >= 7
    assert min(heights) <= seen["levels"][0] < seen["levels"][-1] <= max(heights)
    surface, error = seen["ramps"]
    assert len(set(surface) | set(error)) == 18
    assert seen["colours"] > 50
    assert seen["offered"] == [True, True]


def test_converted_heights_join_the_users_whole_layer(seen):
    survey, converted = seen["survey"], seen["converted"]
    assert (converted["crs"], converted["shapes"]) == (survey["crs"], survey["shapes"])
    for part in ("types", "cells"):
        assert {name: converted[part][name] for name in survey[part]} == survey[part]
    added = {
        name: cells for name, cells in converted["cells"].items() if name not in survey["cells"]
    }
    assert list(added) == ["ellipsoidal_height", "height", "separation", "separation_error"]
    assert added["ellipsoidal_height"] == ["512.5", "640.25", "100.0"]
    separation = separation_at(seen["home"] / "hybrid.tif", 720000, 5400000)
    assert float(added["height"][0]) == pytest.approx(512.5 - separation, abs=1e-4)
    assert added["height"][2] in ("NULL", "None")
    assert seen["evaluated"][:2] == ["x", "y"]
    (ellipsoidal, height), (_, of_feet) = seen["by_crs"]
    assert seen["table"]["height"][0] == "'7'"
    assert float(seen["table"]["height_2"][0]) == height
    assert (ellipsoidal, of_feet) == (1000, pytest.approx(304.8))


def test_a_picked_field_changes_no_other_and_keeps_its_unit_and_surface(seen):
    for message in seen["picked"]:
        assert "the heights refer to the geoid and the raster is a quasigeoid" in message
    assert seen["picked_feet"] == pytest.approx(304.8)


def separation_at(raster, easting, northing):
    """By PROJ, from UTM zone 34."""
    steps = f'+step +inv +proj=utm +zone=34 +step +proj=vgridshift +grids="{raster}" +multiplier=1'
    return Transformer.from_pipeline("+proj=pipeline " + steps).transform(easting, northing, 0)[2]


def test_it_shows_progress_cancels_and_tells_the_remedy(seen):
    assert seen["steps"]
    assert seen["cancelled"] == {}
    assert "does not answer" in seen["down"]
    assert "Connect to a server" in seen["down"]
    if seen["is_current"]:
        assert "the server takes at most 3 MB" in seen["large"]
        assert "data folder" in seen["large"]


def test_qgis_process_starts_a_server_of_its_own(tmp_path):
    plugins = tmp_path / "profiles" / "default" / "python" / "plugins"
    shutil.unpack_archive(next((ROOT / "qgis-plugin" / "target").glob("*.zip")), plugins)
    in_qgis(tmp_path, ["qgis_process.bin", "plugins", "enable", "undula"])
    run = ["qgis_process.bin", "run", "undula:globalmodel", "--", "model=EGM2008_360"]
    in_qgis(
        tmp_path,
        [*run, "areaExtent=23,24,48,49 [EPSG:4326]", f"field={tmp_path}/field.tif"],
        UNDULA_COMMAND=str(ROOT / "undula"),
    )
    assert (tmp_path / "field.tif").read_bytes().startswith(b"II*")
    assert (tmp_path / "field.qml").is_file()
