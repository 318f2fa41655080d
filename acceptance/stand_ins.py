"""Small files for the names that the manual's examples use."""

import itertools
import json
import subprocess

import pytest
from servers import AREA, ROOT, SYNTHETIC

RECORDED = ROOT / "cli" / "src" / "test" / "resources" / "recorded" / "inputs"
SURVEY = "--area area.geojson --gravity gravity.csv"
CORNERS = [[23.9, 48.7], [24.1, 48.7], [24.1, 48.8], [23.9, 48.8], [23.9, 48.7]]


def shared(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"The reference data are absent: {name}")
    return path.read_text().splitlines()


def gravity():
    """The stations near the area, as the two data sets that combining-data.md corrects."""
    _, header, *rows = (SYNTHETIC / "gravity.csv").read_text().splitlines()
    near = [row for row in rows if is_near(row.split(",")[1:3], (24, 48.75), 0.5)]
    sets = ("old survey", "ships")
    return [f"{header},dataset", *(f"{row},{sets[i % 2]}" for i, row in enumerate(near))]


def is_near(position, centre, degrees):
    return all(abs(float(a) - b) < degrees for a, b in zip(position, centre, strict=True))


def every_tenth_node(lines):
    return [line for line in lines if all(int(50 * float(x)) % 10 == 0 for x in line.split()[:2])]


def south_african_gravity():
    lines = shared("south-africa/gravity.txt")
    return [line for line in lines if is_near(line.split()[:2], (-25, 28), 1)][::4]


TEXTS = {
    "area.geojson": lambda: [json.dumps({"type": "Polygon", "coordinates": [CORNERS]})],
    "gravity.csv": gravity,
    "stations.csv": gravity,
    "gnss.csv": lambda: (RECORDED / "benchmarks.csv").read_text().splitlines(),
    "survey.csv": lambda: (RECORDED / "gnss.csv").read_text().splitlines(),
    "points.csv": lambda: (RECORDED / "gnss.csv").read_text().splitlines(),
    "anomaly.xyz": lambda: every_tenth_node(shared("auvergne/anomaly.xyz")),
    "elevation.xyz": lambda: every_tenth_node(shared("auvergne/elevation.xyz")),
    "gnss.dat": lambda: shared("auvergne/gnss.dat"),
    "gravity.txt": south_african_gravity,
}


def provide(words, folder, shell):
    """Writes the files that a command names."""
    for name in TEXTS.keys() & set(words):
        (folder / name).write_text("\n".join(TEXTS[name]()) + "\n")
    if "anomaly=FA2020" in words:
        (folder / "stations.csv").write_text("x,y,height,FA2020\n700000,6500000,800,31.5\n")
    if "dem.tif" in words:
        _, *rows = (SYNTHETIC / "dem.gri").read_text().splitlines()
        header = "ncols 101\nnrows 71\nxllcenter 21.5\nyllcenter 47\ncellsize 0.05\n"
        (folder / "dem.asc").write_text(header + "\n".join(rows))
        convert = ["gdal_translate", "-q", "-a_srs", "EPSG:4326", "dem.asc", "dem.tif"]
        subprocess.run(convert, cwd=folder, check=True)
    if "model.json" in words:
        shell(f"undula run Covariance {SURVEY} --estimator empirical --out .")
    read = [word for flag, word in itertools.pairwise(words) if flag != "--out"]
    if any(word.split("/")[0] == "result" for word in read):
        provide(["gravity.csv"], folder, shell)
        quick = "--model EGM2008_360 --resolution 0.1 --estimator empirical"
        shell(
            f"undula run RegionalGeoid --area '{AREA}' --gravity gravity.csv {quick} --out result"
        )


def write_dem_tiles(folder):
    """A service with no tile of GLO-90 near the area, and with level ground in ETOPO."""
    (folder / "tileList.txt").write_text("Copernicus_DSM_COG_30_S01_00_W002_00_DEM\n")
    for north, west in itertools.product((45, 60), (15, 30)):
        place = f"-a_srs EPSG:4326 -a_ullr {west} {north} {west + 15} {north - 15}"
        name = f"ETOPO_2022_v1_15s_N{north}E0{west}_surface.tif"
        create = f"gdal_create -q -outsize 150 150 -ot Float32 -burn 600 {place} {name}"
        subprocess.run(create.split(), cwd=folder, check=True)
