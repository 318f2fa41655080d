"""OWSLib drives the server."""

import json

from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution
from servers import AREA


def test_a_background_job_gives_the_command_lines_raster(wps_address, result, synthetic):
    wps = WebProcessingService(wps_address)
    assert "geoid:RegionalGeoid" in [process.identifier for process in wps.processes]
    inputs = {
        each.identifier: each for each in wps.describeprocess("geoid:RegionalGeoid").dataInputs
    }
    assert inputs["ellipsoid"].allowedValues == ["grs80", "wgs84"]

    gravity = synthetic / "gravity.csv"
    job = wps.execute(
        "geoid:RegionalGeoid",
        [
            ("area", ComplexDataInput(AREA, mimeType="application/wkt")),
            ("gravity", ComplexDataInput(gravity.read_text(), mimeType="text/csv")),
            ("model", "EGM2008_360"),
            ("margin", "0.4"),
            ("resolution", "0.05"),
        ],
        output=[("geoid", True, "image/tiff"), ("report", False, None)],
        mode="async",
    )
    assert job.statusLocation
    assert not job.isComplete()
    monitorExecution(job, sleepSecs=1)
    assert job.isSucceded(), [error.text for error in job.errors]
    geoid, report = job.processOutputs
    assert json.loads(report.data[0])["data"]["gravity"]["rowsRead"] == 3000

    assert geoid.retrieveData() == (result / "geoid.tif").read_bytes()


def test_a_failed_job_tells_the_input_and_the_line(wps_address):
    table = ComplexDataInput("lon,lat,anomaly\n24,48,1\n24,49,x\n", mimeType="text/csv")
    job = WebProcessingService(wps_address).execute(
        "geoid:RegionalGeoid", [("gravity", table)], output=[("geoid", True, None)], mode="async"
    )
    monitorExecution(job, sleepSecs=1)
    assert job.errors[0].locator == "gravity"
    assert "line 3" in job.errors[0].text
