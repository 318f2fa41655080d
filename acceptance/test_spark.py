"""Real spark-submit, with two executor processes on loopback."""

import json
import os
import subprocess
from pathlib import Path

import psutil
import pyspark
from rasters import count_values, read_cells
from servers import COMPILER, ROOT


def test_spark_gives_the_single_machines_raster_though_an_executor_dies(
    undula, synthetic, tmp_path
):
    options = [
        "run",
        "RegionalGeoid",
        "--gravity",
        synthetic / "gravity.csv",
        "--model",
        "EGM2008_360",
        "--max-points",
        "600",
        "--resolution",
        "0.05",
        "--data",
        tmp_path,
    ]
    undula(*options, "--out", tmp_path / "single")

    home = tmp_path / "spark"
    home.mkdir()
    for folder in ("bin", "jars"):
        (home / folder).symlink_to(Path(pyspark.__file__).parent / folder)
    (home / "RELEASE").touch()
    variables = {
        "JAVA_TOOL_OPTIONS": " ".join(COMPILER),
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": "2.12",
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
    }
    settings = [
        "--master",
        "local-cluster[2,1,1024]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.scheduler.minRegisteredResourcesRatio=1",
    ]
    command = [
        home / "bin" / "spark-submit",
        *settings,
        ROOT / "spark" / "target" / "undula-spark.jar",
        *options,
        "--out",
        "cluster",
    ]
    log, executors = [], []
    with subprocess.Popen(
        command, cwd=tmp_path, env={**os.environ, **variables}, stderr=subprocess.PIPE, text=True
    ) as driver:
        for line in driver.stderr:
            log.append(line)
            if "Finished task" in line and not executors:
                children = psutil.Process(driver.pid).children(recursive=True)
                commands = {
                    child: child.as_dict(["cmdline"])["cmdline"] or [] for child in children
                }
                executors = [child for child in children if "--executor-id" in commands[child]]
                executors[0].kill()
    assert driver.returncode == 0, "".join(line for line in log if " INFO " not in line)[:5000]
    assert len(executors) == 2
    assert any("Lost executor" in line for line in log)
    assert (
        json.loads((tmp_path / "cluster" / "report.json").read_text())["tiles"]["solvedOn"]
        == "Spark"
    )
    for name in ("geoid.tif", "error.tif"):
        assert count_values(read_cells(tmp_path / "single" / name)) == 102 * 72
        assert (tmp_path / "cluster" / name).read_bytes() == (
            tmp_path / "single" / name
        ).read_bytes()
