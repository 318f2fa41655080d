"""PROJ takes our rasters as geoid grids."""

import csv
import random

import pytest
from pyproj import Transformer


@pytest.mark.parametrize("name", ["geoid.tif", "geoid.gtx"])
def test_proj_converts_heights_as_we_do(name, result, undula, tmp_path):
    draw = random.Random(5).uniform
    places = [(draw(23.53, 24.47), draw(48.53, 48.97), draw(0, 2000)) for _ in range(200)]
    rows = "".join(f"{lon},{lat},{height}\n" for lon, lat, height in places)
    (tmp_path / "gnss.csv").write_text("lon,lat,ellipsoidal_height\n" + rows)
    done = undula(
        "run", "ConvertHeights", "--geoid", result / name, "--points", "gnss.csv", "--out", "."
    )
    assert done.returncode == 0, done.stderr

    ours = [
        float(row["height"])
        for row in csv.DictReader((tmp_path / "points.csv").read_text().splitlines())
    ]
    shift = Transformer.from_pipeline(f"+proj=vgridshift +grids={result / name} +multiplier=-1")
    assert ours == pytest.approx(
        [shift.transform(*place, errcheck=True)[2] for place in places], abs=1e-4
    )
