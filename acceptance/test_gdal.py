"""GDAL reads what the command line writes."""

import csv
import json
import re
import subprocess

import pytest
from rasters import count_values, read_cells

GLOBAL_MODEL = ("run", "GlobalModel", "--model", "EGM2008_360")


def gdal(*command, stdin=""):
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


def test_the_demo_writes_rasters_styles_and_report(undula, tmp_path):
    folder = tmp_path / "demo"
    printed = undula("demo", "--out", folder)
    rasters = {f"{name}.{end}" for name in ("geoid", "error") for end in ("tif", "sld", "qml")}
    points = {"points.csv", "points.sld", "points.qml"}
    assert {file.name for file in folder.iterdir()} == rasters | points | {
        "report.json",
        "report.html",
        "request.json",
        "synthetic",
    }
    assert float(re.search(r"is ([\d.]+) cm \(rms\)", printed)[1]) < 1.0
    for name in ("geoid.tif", "error.tif"):
        info = json.loads(gdal("gdalinfo", "-json", folder / name))
        assert info["size"] == [82, 62]
        assert info["geoTransform"] == pytest.approx([22.975, 0.025, 0, 49.525, 0, -0.025])
        assert info["stac"]["proj:epsg"] == 4326
        assert [(band["type"], band["noDataValue"]) for band in info["bands"]] == [
            ("Float32", -9999)
        ]
        assert gdal("gdallocationinfo", "-valonly", folder / name, "0", "59").strip() == "-9999"
        assert count_values(read_cells(folder / name)) == 3982 + 284  # The area and its border.


@pytest.mark.parametrize(
    ("area", "epsg", "resolution"),
    [
        ("POLYGON((179 -17, -178 -17, -178 -16, 179 -16, 179 -17))", 4326, "15'"),
        ("POLYGON((2 45, 5 45, 5 46, 2 46, 2 45))", 2154, "20km"),
        ("SRID=3031;POLYGON((-2e5 -1e5, 2e5 -1e5, 2e5 1e5, -2e5 1e5, -2e5 -1e5))", 3031, "50km"),
    ],
)
def test_each_cell_holds_the_value_of_the_place_that_gdal_gives_it(
    undula, tmp_path, area, epsg, resolution
):
    grid = ["--area", area, "--crs", f"EPSG:{epsg}", "--resolution", resolution]
    undula(*GLOBAL_MODEL, *grid, "--out", tmp_path / "grid")
    raster = tmp_path / "grid" / "field.tif"
    info = json.loads(gdal("gdalinfo", "-json", raster))
    assert info["stac"]["proj:epsg"] == epsg
    assert info["size"][0] > info["size"][1]

    nodes = gdal("gdal_translate", "-q", "-of", "XYZ", raster, "/vsistdout/").splitlines()
    cells = [node.split() for node in nodes if float(node.split()[2]) != -9999]
    places = gdal(
        *f"gdaltransform -s_srs EPSG:{epsg} -t_srs EPSG:4326 -output_xy".split(),
        stdin="".join(f"{x} {y}\n" for x, y, _ in cells),
    )
    (tmp_path / "places.txt").write_text("lon lat\n" + places)
    undula(*GLOBAL_MODEL, "--points", tmp_path / "places.txt", "--out", tmp_path / "at")
    with (tmp_path / "at" / "points.csv").open() as table:
        expected = [float(row["height_anomaly"]) for row in csv.DictReader(table)]
    assert len(cells) == len(nodes) > 20
    assert [float(cell[2]) for cell in cells] == pytest.approx(expected, abs=1e-5)


def test_a_dem_that_gdal_warped_and_packed_gives_the_same_heights(undula, tmp_path):
    box = ["--area", "POLYGON((2 45, 5 45, 5 47, 2 47, 2 45))", "--quantity", "potential"]
    undula(*GLOBAL_MODEL, *box, "--resolution", "0.02", "--out", tmp_path / "a")
    plain, packed = tmp_path / "a" / "field.tif", tmp_path / "packed.tif"
    options = "-t_srs EPSG:32631 -r bilinear -ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2"
    gdal("gdalwarp", "-q", *options.split(), "-co", "TILED=YES", plain, packed)
    (tmp_path / "at.csv").write_text("lon,lat\n3.1,45.7\n")
    heights = []
    for dem in (plain, packed):
        undula(
            *GLOBAL_MODEL, "--points", tmp_path / "at.csv", "--dem", dem, "--out", tmp_path / "b"
        )
        with (tmp_path / "b" / "points.csv").open() as table:
            heights.append(float(next(csv.DictReader(table))["height"]))
    assert heights[0] > 400
    assert heights[1] == pytest.approx(heights[0], abs=0.6)
