"""Every example in the manual fits the process descriptions, and runs."""

import csv
import functools
import json
import re
import subprocess
import sys
from http.server import BaseHTTPRequestHandler

import manual
import pytest
import requests
import stand_ins
from descriptions import Descriptions
from servers import AREA, site

INDENTED = manual.indented_examples()
COMMAND_LINES_OWN = {"out", "format", "data"}
# What flags that stand alone are added to.
MAIN_JOB = f"undula run Collocation {stand_ins.SURVEY} --quantity anomaly --out flags"
# These have their own programs, and run in test_qgis, test_spark and PublishCommandTest.
ELSEWHERE = re.compile(r"qgis_process|spark-submit|.*/geoserver\b")


@pytest.fixture(scope="module")
def descriptions(server_address):
    return Descriptions(server_address)


def whole(example):
    line = example.line
    return manual.Example(example.page, f"{MAIN_JOB} {line}") if line[0] == "-" else example


def request_of(words, descriptions):
    """The process and the request that the words after "run" stand for."""
    # The stand-in for a recorded request is one of RegionalGeoid.
    process, *rest = ["RegionalGeoid", *words[2:]] if words[0] == "--request" else words
    if rest[0] == "--":
        given = dict(word.split("=", 1) for word in rest[1:])
        outputs = set(given) & set(descriptions.of(process)["outputs"])
        inputs = {name: value for name, value in given.items() if name not in outputs}
        return process, {"inputs": inputs, "outputs": outputs}
    inputs = {}
    for word in rest:
        if word.startswith("--"):
            flag, _, value = word[2:].partition("=")
            name = re.sub(r"-(.)", lambda match: match[1].upper(), flag)
            inputs[name] = value or True
        else:
            inputs[name] = word
    return process, {"inputs": {name: inputs[name] for name in set(inputs) - COMMAND_LINES_OWN}}


@pytest.mark.parametrize(
    "example",
    [each for each in INDENTED + manual.fenced_commands() if "run" in whole(each).words],
    ids=str,
)
def test_a_command_fits_its_process(example, descriptions):
    words = whole(example).words
    descriptions.validate(*request_of(words[words.index("run") + 1 :], descriptions))


@pytest.mark.parametrize(
    "example",
    [each for each in INDENTED if re.search(r"undula \w.*/geoserver", each.line)],
    ids=str,
)
def test_a_command_for_geoserver_has_known_flags(example, shell):
    command = re.search(r"undula (\w+)", example.line)[1]
    known = shell(f"undula {command} --help")
    flags = {word for word in example.words if word.startswith("--")}
    assert flags <= set(re.findall(r"--[\w-]+", known))


@pytest.mark.parametrize(
    ("name", "admitted", "refused"),
    [
        ("area", [AREA, {"bbox": [1, 2, 3, 4]}, {"bbox": [1, 2, 0, 3, 4, 9]}], [{"bbox": [1]}, 3]),
        ("area", [{"type": "Polygon", "bbox": [1, 2, 3, 4], "coordinates": []}], [{}]),
        ("gravity", ["lon,lat,anomaly", {"type": "FeatureCollection"}], [1]),
        ("dem", ["SUkqAA=="], [{}]),
        ("maxDegree", [360, "360"], [-1, 1.5, "high"]),
        ("margin", [0.5, 1, "5e-1"], [1000, True]),
        ("resolution", [0.05, "2km"], [[]]),
        ("crs", [2154, "EPSG:2154"], [{}]),
        ("covariance", ["hirvonen", {"version": 1}], [[]]),
        ("surface", ["geoid"], ["sea"]),
    ],
)
def test_a_schema_tells_right_from_wrong(name, admitted, refused, descriptions):
    verdicts = [descriptions.admits("RegionalGeoid", name, each) for each in admitted + refused]
    assert verdicts == [True] * len(admitted) + [False] * len(refused)


def test_each_default_fits_its_schema(descriptions):
    for process in descriptions.ids:
        for name, each in descriptions.of(process)["inputs"].items():
            if "default" in each["schema"]:
                assert descriptions.admits(process, name, each["schema"]["default"]), name


@pytest.fixture(scope="module")
def shell(home, environment):
    return functools.partial(run, home=home, environment=environment)


def run(code, home, environment=None, language="sh"):
    runner = ["bash", "-euo", "pipefail"] if language == "sh" else [sys.executable]
    done = subprocess.run(
        [*runner, "-c", code],
        cwd=home,
        env=environment,
        input="",
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, f"{code}\n{done.stdout}{done.stderr}"
    return done.stdout


def commands_by_page():
    """Each command once. The demo runs in test_distribution."""
    pages, seen = {}, {("./undula", "demo")}
    for example in map(whole, INDENTED):
        if tuple(example.words) not in seen and not ELSEWHERE.match(example.line):
            seen.add(tuple(example.words))
            pages.setdefault(example.page, []).append(example)
    return pages


@pytest.mark.parametrize("page", commands_by_page())
def test_the_commands_of_a_page_run(page, home, shell, server_address):
    """The long studies get coarse cells, and the other commands run as they are written."""
    for example in commands_by_page()[page]:
        stand_ins.provide(example.words, home, shell)
        line = (
            re.sub(r"\s+# .*", "", example.line)
            .replace("/srv/undula", "data")
            .replace("=... ", "=sixteen-or-more-characters ")
            .replace("0.0.0.0", "127.0.0.1")
            .replace("http://127.0.0.1:8080", server_address)
        )
        if "CompareMethods" in example.words:
            line += " --resolution 0.25 --estimator empirical --degree 12"
        elif page == "accuracy.md":
            line += " --resolution 0.25"
        printed = shell(line)
        if "serve" in example.words:
            assert "Serving" in printed
        if "--out" in example.words:
            out = home / example.words[example.words.index("--out") + 1]
            process = json.loads((out / "report.json").read_text())["process"]
            assert process.removeprefix("geoid:") in example.words or "--request" in example.words


def test_no_page_has_blocks_that_no_test_runs():
    """The Java program runs in test_library."""
    assert manual.pages_with_blocks() == {"automation.md", "tutorial.md"}
    assert {"README.md", "accuracy.md", "collocation.md", "server.md"} <= set(commands_by_page())


def test_the_tutorial_leads_to_heights_that_proj_confirms(home, shell):
    script = "".join(code for _, code in manual.blocks("tutorial.md"))
    printed = shell(script)
    with (home / "heights" / "points.csv").open() as table:
        first = next(csv.DictReader(line for line in table if line[0] != "#"))
    by_proj = float(printed.splitlines()[-1].split()[2])
    assert float(first["height"]) == pytest.approx(by_proj, abs=1e-3)


class Relay(BaseHTTPRequestHandler):
    """Passes each request on to a server, and keeps the executions of OGC API."""

    def __init__(self, address, executions, *arguments):
        self.address, self.executions = address, executions
        super().__init__(*arguments)

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.path.endswith("/execution"):
            self.executions.append((self.path.split("/")[-2], json.loads(body)))
        headers = {name: value for name, value in self.headers.items() if name != "Host"}
        answer = requests.request(
            self.command, self.address + self.path, headers=headers, data=body, timeout=300
        )
        self.send_response(answer.status_code)
        for name in {"Content-Type", "Location"} & set(answer.headers):
            self.send_header(name, answer.headers[name])
        self.end_headers()
        self.wfile.write(answer.content)

    do_POST = do_GET


def test_the_examples_for_automation_fit_and_run(server_address, descriptions, result, home):
    executions = []
    with site(functools.partial(Relay, server_address, executions)) as address:
        for language, code in manual.blocks("automation.md"):
            if language != "java":
                run(code.replace("http://127.0.0.1:8080", address), home, language=language)
    assert len(executions) >= 4
    for process, request in executions:
        descriptions.validate(process, request)

    for name in ("direct.tif", "job.tif", "wps.tif", "owslib-api.tif", "owslib-wps.tif"):
        assert (home / name).read_bytes() == (result / "geoid.tif").read_bytes(), name
    report = json.loads((home / "chain.json").read_text())
    assert report["process"] == "geoid:Collocation"
    assert "geoid:Covariance" in json.dumps(report["chain"])
