"""The manual's Java program, on the built jars of the library alone."""

import os
import re
import shutil
import subprocess

import pytest
from servers import AREA, COMPILER, ROOT

LIBRARY = re.compile(
    r"undula-(geodesy|formats|sample-data)-|ejml-|hipparchus-|JTransforms-|JLargeArrays-"
    r"|openblas-|javacpp-|jackson-|commons-(csv|compress|io|codec|lang3|math3)-"
)


def value_at(raster, lon, lat):
    command = ["gdallocationinfo", "-valonly", "-geoloc", raster, str(lon), str(lat)]
    return float(subprocess.run(command, capture_output=True, text=True, check=True).stdout)


# The RTM's reference surface comes from an ill-conditioned iteration, which carries the last bit of
# a DEM's cell size into 0.1 mm of the result. Without it, a 32-bit raster's 2e-6 m is all.
@pytest.mark.parametrize(("terrain", "tolerance"), [("rtm", 2e-4), ("none", 4e-6)])
def test_the_example_gives_the_command_lines_numbers(
    terrain, tolerance, synthetic, undula, tmp_path
):
    page = (ROOT / "docs" / "automation.md").read_text()
    program = re.search(r"```java\n(.*?)```", page, re.DOTALL).group(1)
    if terrain == "none":
        heights_only = "withTerrain(java.util.Optional.of(dem), TerrainReduction.NONE)"
        program = program.replace("withResidualTerrain(dem)", heights_only)
    (tmp_path / "Quasigeoid.java").write_text(program)
    for name in ("gravity.csv", "dem.gri"):
        shutil.copy(synthetic / name, tmp_path)
    inputs = ["--area", AREA, "--gravity", tmp_path / "gravity.csv", "--dem", tmp_path / "dem.gri"]
    if terrain == "none":
        inputs += ["--terrain", "none"]
    log = undula("run", "RegionalGeoid", *inputs, "--resolution", "0.025", "--out", tmp_path)

    jars = [str(jar) for jar in (ROOT / "cli/target/lib").iterdir() if LIBRARY.match(jar.name)]
    command = ["java", *COMPILER, "-cp", os.pathsep.join(jars), "Quasigeoid.java"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert ran.returncode == 0, ran.stderr

    printed = [line.split() for line in ran.stdout.splitlines()]
    points = [(24.0625, 48.6875), (23.5625, 48.9375)]
    for name, column, limit in (("geoid.tif", 0, tolerance), ("error.tif", 2, tolerance / 10)):
        expected = [value_at(tmp_path / name, *point) for point in points]
        assert [float(row[column]) for row in printed] == pytest.approx(expected, abs=limit)
    assert ran.stderr.splitlines() == [
        line.removeprefix("Warning: ") for line in log.splitlines() if line.startswith("Warning: ")
    ]
