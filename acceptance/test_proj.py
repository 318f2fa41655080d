"""PROJ takes our rasters as geoid grids."""

import base64
import csv
import random
from itertools import pairwise

import pytest
import requests
from pyproj import Transformer


@pytest.mark.parametrize("name", ["geoid.tif", "geoid.gtx"])
def test_proj_converts_heights_as_we_do(name, result, undula, tmp_path):
    draw = random.Random(5).uniform
    places = [(draw(23.5, 24.5), draw(48.5, 49), draw(0, 2000)) for _ in range(200)]
    rows = "".join(f"{lon},{lat},{height}\n" for lon, lat, height in places)
    (tmp_path / "gnss.csv").write_text("lon,lat,ellipsoidal_height\n" + rows)
    inputs = ["--geoid", result / name, "--points", tmp_path / "gnss.csv"]
    undula("run", "ConvertHeights", *inputs, "--out", tmp_path)

    ours = [
        float(row["height"])
        for row in csv.DictReader((tmp_path / "points.csv").read_text().splitlines())
    ]
    shift = Transformer.from_pipeline(f"+proj=vgridshift +grids={result / name} +multiplier=-1")
    assert ours == pytest.approx(
        [shift.transform(*place, errcheck=True)[2] for place in places], abs=1e-4
    )


BOX = [(23.8, 48.6), (24.2, 48.6), (24.2, 48.9), (23.8, 48.9)]
SHAPES = {
    "box": [BOX],
    "triangle": [[(23.713, 48.561), (24.287, 48.644), (23.95, 48.9)]],
    "hole": [BOX, [(23.9, 48.675), (24.1, 48.675), (24.113, 48.84), (23.9, 48.825)]],
}


def closed(ring):
    return [*ring, ring[0]]


def along_edges(rings):
    """The corners are among them."""
    return [
        (x + k / 40 * (next_x - x), y + k / 40 * (next_y - y))
        for ring in rings
        for (x, y), (next_x, next_y) in pairwise(closed(ring))
        for k in range(40)
    ]


def is_inside(place, rings):
    lon, lat = place
    crossings = sum(
        (y > lat) != (next_y > lat) and lon < x + (lat - y) / (next_y - y) * (next_x - x)
        for ring in rings
        for (x, y), (next_x, next_y) in pairwise(closed(ring))
    )
    return crossings % 2 == 1


@pytest.mark.parametrize("shape", SHAPES)
def test_proj_has_our_height_at_every_point_of_the_area(shape, server_address, tmp_path):
    rings = SHAPES[shape]
    text = ", ".join("(" + ", ".join(f"{x} {y}" for x, y in closed(ring)) + ")" for ring in rings)
    draw = random.Random(5).uniform
    scattered = [(draw(23.7, 24.3), draw(48.5, 48.9)) for _ in range(2000)]
    places = along_edges(rings) + [place for place in scattered if is_inside(place, rings)]
    assert len(places) > 500
    inputs = {"area": f"POLYGON({text})", "margin": 0.3, "gravityName": "gravity", "demName": "dem"}
    points = "lon,lat,ellipsoidal_height\n" + "".join(f"{x},{y},500\n" for x, y in places)

    for name, media in (("geoid.tif", "image/tiff"), ("geoid.gtx", "application/x-gtx")):
        grid = execute(server_address, "RegionalGeoid", inputs, "geoid", media)
        (tmp_path / name).write_bytes(grid)
        geoid = {"encoding": "base64", "value": base64.b64encode(grid).decode()}
        given = {"geoid": geoid, "points": points}
        table = execute(server_address, "ConvertHeights", given, "points", "text/csv")
        ours = [float(row["height"]) for row in csv.DictReader(table.decode().splitlines())]
        pipeline = f"+proj=vgridshift +grids={tmp_path / name} +multiplier=-1"
        shift = Transformer.from_pipeline(pipeline)
        theirs = [shift.transform(*place, 500, errcheck=True)[2] for place in places]
        assert ours == pytest.approx(theirs, abs=1e-4), name


def execute(address, process, inputs, output, media):
    request = {"inputs": inputs, "outputs": {output: {"format": {"mediaType": media}}}}
    answer = requests.post(
        f"{address}/ogcapi/processes/geoid:{process}/execution", json=request, timeout=120
    )
    assert answer.ok, answer.text
    return answer.content
