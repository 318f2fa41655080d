"""GeoServer answers a request as Undula's own server and its command line do."""

import gzip
import json
import re
import subprocess
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
import requests
from comparison import findings, same_output, same_raster
from servers import AREA, ROOT, SYNTHETIC
from wps_calls import (
    Refusal,
    Xml,
    document,
    execute,
    file,
    inline,
    link,
    nested,
    outputs,
    post,
    raw,
    report,
    run,
)

CASES = sorted((ROOT.parent / "shared" / "cases" / "geoserver").glob("*.xml"))
QUICK = {"area": inline(AREA), "model": "EGM2008_360", "resolution": 0.05}
GRAVITY = file(SYNTHETIC / "gravity.csv")
ROWS = "24.0123456789,48.7,500\n24.1,48.8,700.95\n"


@pytest.fixture
def agree(wps, wps_address, tmp_path):
    """Sends a request to both servers, and returns GeoServer's outputs."""

    def both(request):
        theirs, ours = run(wps, request), run(wps_address, request)
        assert theirs.keys() == ours.keys()
        for name in ours.keys() - {"reportHtml"}:
            same_output(theirs[name], ours[name], tmp_path)
        return theirs

    return both


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if case.name[:2] not in ("4a", "4b", "6d")],
    ids=lambda c: c.stem,
)
def test_a_reported_request_gives_the_right_result(agree, case):
    assert agree(case.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "case", [case for case in CASES if case.name[:2] in ("4a", "4b")], ids=lambda c: c.stem
)
def test_a_reported_request_is_refused_once_with_the_remedy(wps, wps_address, case):
    with pytest.raises(Refusal) as ours:
        run(wps_address, case.read_text())
    with pytest.raises(Refusal) as theirs:
        run(wps, case.read_text())
    assert re.sub("[\u2018\u2019]", "'", str(theirs.value)).count(str(ours.value)) == 1


def test_files_give_the_command_lines_geoid_and_its_error(wps, made, tmp_path):
    inputs = {**QUICK, "gravity": GRAVITY, "dem": file(SYNTHETIC / "dem.gri")}
    inputs |= {"margin": 0.4, "resolution": 0.02}
    for name in ("geoid", "error"):
        (tmp_path / "a.tif").write_bytes(
            run(wps, execute("RegionalGeoid", raw(name), **inputs))["raw"]
        )
        same_raster(tmp_path / "a.tif", made / f"{name}.tif")


def test_several_files_are_read_each_by_its_own_columns(agree):
    second = inline("48.7 24.01 500 10\n48.8 24.11 600 12\n")
    inputs = {"gravity": [GRAVITY, second], "columns": ["auto", "lat,lon,height,anomaly"]}
    given = agree(execute("DescribeArea", document("report"), area=inline(AREA), **inputs))
    assert [each["rowsRead"] for each in json.loads(given["report"])["data"].values()] == [3000, 2]


def convert(geoid, points, **inputs):
    return execute(
        "ConvertHeights", raw("points", "text/csv"), geoid=geoid, points=points, **inputs
    )


@pytest.mark.parametrize(
    "text",
    [
        "lon,lat,h\n" + ROWS,
        "lon\tlat\tname\th\n24\t48.7\t\t500\n24.1\t48.8\tBM 12\t700.95\n",
        "Довгота;Широта;h;name\n24,01;48,7;500;Яремче\n24,1;48,8;700,95;<a> & b\n",
    ],
)
def test_a_table_as_plain_text_keeps_its_lines_and_letters(agree, made, text):
    converted = agree(convert(file(made / "geoid.tif"), inline(escape(text))))["raw"]
    assert len(converted.splitlines()) == 3
    assert b",700.95," in converted


@pytest.mark.parametrize("name", ["p.gpkg", "p.shp.zip", "p.gml", "p.xlsx", "p.csv.gz"])
def test_points_in_any_format(agree, made, tmp_path, name):
    (tmp_path / "p.csv").write_text("lon,lat,ellipsoidal_height\n" + ROWS)
    if name.endswith(".gz"):
        (tmp_path / name).write_bytes(gzip.compress((tmp_path / "p.csv").read_bytes()))
    else:
        options = "-oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo AUTODETECT_TYPE=YES"
        command = ["ogr2ogr", *options.split(), "-a_srs", "EPSG:4326", name, "p.csv"]
        subprocess.run(command, cwd=tmp_path, check=True)
    converted = agree(convert(file(made / "geoid.tif"), file(tmp_path / name)))["raw"].decode()
    assert re.search(r",700\.95,66\d\.\d+,", converted)


def test_inline_gml_is_not_typed_by_its_first_feature(agree, made):
    members = "".join(
        f"<gml:featureMember><a:p><a:geom><gml:Point srsName='EPSG:4326'><gml:coordinates>{place}"
        f"</gml:coordinates></gml:Point></a:geom>{height}</a:p></gml:featureMember>"
        for place, height in (("24,48.7", ""), ("24.1,48.8", "<a:h>700.95</a:h>"))
    )
    start = "<wfs:FeatureCollection xmlns:gml='http://www.opengis.net/gml' xmlns:a='urn:a'>"
    points = inline(start + members + "</wfs:FeatureCollection>", "mimeType='text/xml'")
    assert b",700.95," in agree(convert(file(made / "geoid.tif"), points))["raw"]


@pytest.mark.parametrize("kind", ["application/x-gtx", "text/x-isg", "text/x-gravsoft"])
def test_a_grid_goes_out_and_comes_back_in_any_format(wps, agree, tmp_path, kind):
    request = execute("GlobalModel", document(("field", kind)), **QUICK)
    (tmp_path / "grid").write_bytes(run(wps, request)["field"])
    assert not (tmp_path / "grid").read_bytes().startswith(b"II*")
    converted = agree(convert(file(tmp_path / "grid"), inline("lon,lat,h\n" + ROWS)))["raw"]
    assert re.search(rb",700\.95,66\d\.\d+,", converted)


def test_a_stored_series_keeps_its_lines(wps, agree, made):
    fit = execute(
        "HarmonicFit", document("model"), raster=file(made / "geoid.tif"), degree=6, remove="none"
    )
    series = run(wps, fit)["model"].decode()
    for model in (series, inline(escape(series)), nested(fit)):
        agree(execute("EvaluateModel", raw("field"), model=model, resolution=0.05))


def test_a_linked_file_is_read_by_us_too(wps, workspace, made, tmp_path):
    (tmp_path / "p.csv").write_text("# A comment\nlon;lat;h\n24;48.7;500\n")
    (tmp_path / "error.tif").write_bytes((made / "error.tif").read_bytes())
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as files:
        threading.Thread(target=files.serve_forever, daemon=True).start()
        home = f"http://127.0.0.1:{files.server_port}/"
        # GeoServer follows only links that its administrator allows.
        rule = f"<name>{workspace.name}</name><regex>{re.escape(home)}\\w+\\.\\w+</regex>"
        rule = f"<regexUrlCheck>{rule}<enabled>true</enabled></regexUrlCheck>"
        workspace.rest("POST", "urlchecks", rule)
        try:
            points = link(home + "p.csv", media_type="text/csv")
            assert b",500.0,46" in run(wps, convert(file(made / "geoid.tif"), points))["raw"]
            with pytest.raises(Refusal, match="not a surface for heights"):
                run(wps, convert(link(home + "error.tif", media_type="image/tiff"), points))
        finally:
            files.shutdown()
            workspace.rest("DELETE", "urlchecks/" + workspace.name)


@pytest.mark.parametrize(
    "area",
    [AREA, "SRID=32634;POLYGON((69e4 538e4,75e4 538e4,74e4 543e4,69e4 538e4))", "23,48,24,49"],
)
def test_an_address_is_a_request_too(wps, wps_address, tmp_path, area):
    inputs = f"area={area};model=EGM2008_360;resolution=0.05;quantity=height-anomaly"
    query = "?service=WPS&version=1.0.0&request=Execute&identifier=geoid:GlobalModel"
    query += "&RawDataOutput=field&DataInputs=" + quote(inputs)
    theirs, ours = (outputs(requests.get(each + query, timeout=120)) for each in (wps, wps_address))
    same_output(theirs["raw"], ours["raw"], tmp_path)
    points = inline("lon,lat,h\n23.9,48.7,500\n")
    converted = run(wps, convert(link("http://geoserver/wps" + query), points))["raw"]
    assert b",500.0,46" in converted


def test_a_box_has_its_crss_axis_order(agree):
    box = Xml(
        "<wps:Data><wps:BoundingBoxData crs='urn:ogc:def:crs:EPSG::4326'><ows:LowerCorner>48 23"
        "</ows:LowerCorner><ows:UpperCorner>49 24</ows:UpperCorner></wps:BoundingBoxData>"
        "</wps:Data>"
    )
    agree(execute("GlobalModel", raw("field"), **{**QUICK, "area": box}))


def test_the_released_spelling_of_a_choice_holds(agree):
    agree(execute("GlobalModel", raw("field"), quantity="GEOID_HEIGHT", **QUICK))


def test_the_sample_chain(agree):
    request = (ROOT / "sample-data" / "requests" / "chain.xml").read_text()
    named = r"<ows:Identifier>gravityName</ows:Identifier>.*?</wps:Data>"
    agree(re.sub(named, "<ows:Identifier>gravity</ows:Identifier>" + GRAVITY, request, flags=re.S))


def test_a_chain_keeps_its_warnings(wps, wps_address):
    rows = "\n".join(  # The lack of a header is warned of.
        ",".join(line.split(",")[1:5])
        for line in (SYNTHETIC / "gravity.csv").read_text().splitlines()[2:]
    )
    shared = {"area": inline(AREA), "model": "EGM2008_360", "margin": 0.4}
    inner = execute("ResidualAnomalies", raw("points"), gravity=inline(rows), **shared)
    theirs, ours = (
        report(each, "Covariance", gravity=nested(inner), **shared) for each in (wps, wps_address)
    )
    assert any(each.startswith("geoid:ResidualAnomalies: ") for each in theirs["warnings"])
    assert findings(theirs) == findings(ours)
    assert findings(theirs["chain"]["gravity"]) == findings(ours["chain"]["gravity"])


def test_a_chain_passes_on_the_output_that_it_names(wps):
    inner = execute("RegionalGeoid", raw("error"), gravity=GRAVITY, margin=0.3, **QUICK)
    with pytest.raises(Refusal, match="not a surface for heights"):
        run(wps, convert(nested(inner, "image/tiff"), inline("lon,lat,h\n" + ROWS)))


def test_an_output_that_is_not_given_is_never_replaced_by_another(wps):
    absent = execute("GlobalModel", raw("points"), **QUICK)
    outer = execute("GlobalModel", raw("field"), points=nested(absent), **QUICK)
    for request in (absent, outer, execute("GlobalModel", document("points"), **QUICK)):
        with pytest.raises(Refusal, match=r"gives no output .points."):
            run(wps, request)


def test_what_another_process_has_read_is_doubted(wps, made):
    rows = inline("<![CDATA[id,lon,lat,h\nA,24,48.7,500\n]]>", "mimeType='text/csv'")
    points = nested(execute("gs:Query", raw("result"), features=rows))
    inputs = {"geoid": file(made / "geoid.tif"), "points": points}
    assert "read by GeoServer" in " ".join(report(wps, "ConvertHeights", **inputs)["warnings"])
    with pytest.raises(Refusal, match="would put the points elsewhere"):
        report(wps, "ConvertHeights", pointColumns="id,lon,lat,h", **inputs)


def test_geoservers_processes_give_and_take_ours(wps):
    circle = execute(
        "JTS:buffer",
        raw("result"),
        geom=inline("POINT(24 48.7)", "mimeType='application/wkt'"),
        distance=0.5,
    )
    field = execute("GlobalModel", raw("field"), **{**QUICK, "area": nested(circle)})
    lines = execute(
        "ras:Contour",
        raw("result", "application/json"),
        data=nested(field, "image/tiff"),
        interval=1,
    )
    levels = {
        each["properties"]["value"] for each in json.loads(run(wps, lines)["raw"])["features"]
    }
    assert {33, 34, 35} <= levels


@pytest.mark.parametrize("kind", ["text/xml; subtype=wfs-collection/1.1", "application/zip"])
def test_geoservers_own_point_formats_remain(wps, kind):
    points = inline("lon,lat,h\n" + ROWS)
    answer = post(wps, execute("GlobalModel", raw("points", kind), points=points, **QUICK))
    assert answer.content.startswith(b"PK") or b"700.95" in answer.content
    assert kind.split(";")[0] in answer.headers["Content-Type"]


def test_a_job_reports_progress_and_can_be_dismissed(wps):
    form = document("geoid", background=True)
    inputs = {**QUICK, "gravity": GRAVITY, "dem": file(SYNTHETIC / "dem.gri"), "resolution": 0.005}
    location = ElementTree.fromstring(
        post(wps, execute("RegionalGeoid", form, **inputs)).content
    ).get("statusLocation")
    while "ProcessAccepted" in (status := requests.get(location, timeout=60).text):
        time.sleep(0.1)
    assert "percentCompleted" in status
    dismissed = requests.get(location.replace("GetExecutionStatus", "Dismiss"), timeout=60)
    assert "ProcessFailed" in dismissed.text


def inputs_of(address, process):
    query = "?service=WPS&version=1.0.0&request=DescribeProcess&identifier=" + process
    root = ElementTree.fromstring(requests.get(address + query, timeout=60).content)
    return {
        each.findtext("{*}Identifier"): [
            leaf.text for leaf in each.iter() if leaf.text and leaf.text.strip()
        ]
        for each in root.findall(".//{*}Input")
    }


def test_inputs_are_described_alike_and_other_processes_as_before(wps, wps_address):
    for process in ("geoid:RegionalGeoid", "geoid:ConvertHeights"):
        assert inputs_of(wps, process) == inputs_of(wps_address, process) != {}
    other = inputs_of(wps, "ras:Contour")
    assert "image/tiff" in other["data"]
    assert not re.search("undula|gtx", str(other))


def test_undula_check(wps, undula):
    assert undula("check", wps).count("agrees to 0.00") == 2
