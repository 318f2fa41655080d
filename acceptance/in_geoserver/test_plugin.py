"""Real QGIS runs every process in the GeoServer, and gets the command line's numbers."""

import csv
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy
import pytest
from comparison import same_numbers, same_raster, same_text
from servers import ROOT, SYNTHETIC

AREA = {"area": "area.gpkg"}
MODEL = {"model": "EGM2008_360"}
CELLS = {"resolution": "0.05"}
SURVEY = {**AREA, **MODEL, "gravity": "gravity.gpkg", "margin": "0.3"}
DEM = {"dem": "dem.tif"}
RUNS = {
    "RegionalGeoid": {**SURVEY, **CELLS, **DEM},
    "SimpleGeoid": {**AREA, **CELLS, "gravity": "near.gpkg"},
    "ResidualAnomalies": {**SURVEY, **CELLS},
    "Covariance": SURVEY,
    "Collocation": {**SURVEY, **CELLS},
    "CompareMethods": {**SURVEY, **CELLS, "methods": "stokes,multipoles"},
    "DescribeArea": {**AREA, "gravity": "gravity.gpkg"},
    "GlobalModel": {**AREA, **MODEL, **CELLS, "quantity": "geoid-height"},
    "HarmonicFit": {"raster": "geoid.tif", "degree": "6", **MODEL, **CELLS},
    "EvaluateModel": {"model": "HarmonicFit/model.txt", **CELLS},
    "TerrainEffect": {**AREA, **DEM, **CELLS},
    "EllipsoidalCorrection": {**AREA, **MODEL, **CELLS},
    "FitToBenchmarks": {"geoid": "geoid.tif", "benchmarks": "marks.gpkg", "parameters": "1"},
    "ConvertHeights": {"geoid": "geoid.tif", "points": "gnss.gpkg"},
}
# A whole number comes first, which GeoServer's own reader would take for the column's type.
MARKS = "A,23.7,48.6,535,500\nB,24.1,48.8,733.95,700.25\nC,24.3,48.7,433.61,400.4\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory, wps, made, dem):
    """The inputs, and each algorithm's outputs in a folder of its name."""
    folder = tmp_path_factory.mktemp("plugin")
    header, *rows = (SYNTHETIC / "gravity.csv").read_text().splitlines(keepends=True)[1:]
    tables = {
        "gravity": header + "".join(rows),
        "near": header + "".join(row for row in rows if re.search(r",2[34]\.\d+,48\.", row)),
        "marks": "id,lon,lat,ellipsoidal_height,height\n" + MARKS,
        "gnss": "id,lon,lat,ellipsoidal_height,remark\n" + MARKS,
        "area": 'id,WKT\n1,"POLYGON((23.8 48.6,24.3 48.6,24.3 48.9,23.8 48.9,23.8 48.6))"\n',
    }
    options = "-oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo AUTODETECT_TYPE=YES"
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
        shape = ["-nlt", "POLYGON"] if name == "area" else options.split()
        command = ["ogr2ogr", *shape, "-a_srs", "EPSG:4326", f"{name}.gpkg", f"{name}.csv"]
        subprocess.run(command, cwd=folder, check=True)
    for file in (made / "geoid.tif", dem):
        (folder / file.name).write_bytes(file.read_bytes())
    shutil.unpack_archive(next((ROOT / "qgis-plugin" / "target").glob("*.zip")), folder / "zip")
    script = Path(__file__).with_name("plugin_runs.py")
    runs = {name: placed(inputs, folder) for name, inputs in RUNS.items()}
    variables = {"HOME": str(folder), "QT_QPA_PLATFORM": "offscreen", "PATH": os.defpath}
    subprocess.run(
        ["/usr/bin/python3", script, folder / "zip", json.dumps(runs)],
        cwd=folder,
        env={**variables, "UNDULA_URL": wps, "LANG": "C.UTF-8"},
        check=True,
    )
    return folder


def placed(inputs, folder):
    return {
        name: str(folder / value) if re.search(r"\.[a-z]+$", value) else value
        for name, value in inputs.items()
    }


def numeric_columns(file):
    if file.suffix == ".geojson":
        rows = [each["properties"] for each in json.loads(file.read_text())["features"]]
    else:
        rows = list(csv.DictReader(file.read_text().splitlines()))
    columns = {}
    for name in rows[0] if rows else ():
        try:
            columns[name] = list(numpy.nan_to_num([float(row[name] or 0) for row in rows]))
        except ValueError:
            continue
    return columns


def test_no_process_is_left_out():
    headings = re.findall(r"^## (\w+)$", (ROOT / "docs" / "processes.md").read_text(), re.M)
    assert set(RUNS) == set(headings)


@pytest.mark.parametrize("name", RUNS)
def test_an_algorithm_gives_the_command_lines_numbers(
    name, folder, undula, tmp_path, record_property
):
    refusal = folder / name / "refusal"
    assert not refusal.exists(), refusal.read_text()
    flags = [f"--{key}={value}" for key, value in placed(RUNS[name], folder).items()]
    undula("run", name, *flags, "--out", tmp_path / "right")
    differences = {}
    for right in (tmp_path / "right").iterdir():
        own = folder / name / right.name
        if right.suffix == ".tif":
            differences[right.name] = same_raster(own, right)
        elif right.stem == "model":
            (own,) = own.parent.glob("model.*")
            differences[right.name] = same_text(own.read_text(), right.read_text())
        elif right.suffix in (".csv", ".geojson"):
            columns = numeric_columns(own.with_suffix(".csv"))
            for column, values in numeric_columns(right).items():
                if not re.search("(?i)seconds", column):
                    differences[column] = same_numbers(columns[column], values)
    assert differences
    record_property("greatest difference", max(differences.values()))
