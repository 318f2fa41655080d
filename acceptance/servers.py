"""A server of the tests' own on loopback, and a small client of its OGC API."""

import os
import re
import subprocess
import threading
import time
from contextlib import contextmanager
from http.server import ThreadingHTTPServer
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parent.parent
SYNTHETIC = ROOT / "sample-data" / "synthetic"
AREA = "POLYGON((23.5 48.5, 24.5 48.5, 24.5 49, 23.5 49, 23.5 48.5))"
# The launcher's options for the compiler, which save a third of a short run in any other JVM too.
COMPILER = re.findall(
    r"-XX:(?:Tier4|MaxInline|InlineSmall)\w+=\d+", (ROOT / "distribution/bin/undula").read_text()
)


@contextmanager
def site(handler):
    """Gives the address of a mock on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


class Server:
    def __init__(self, *options, heap="2g"):
        self.process = subprocess.Popen(
            [ROOT / "undula", "serve", "--port", "0", "--quiet", *options],
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "JAVA_OPTS": f"-Xmx{heap}"},
        )
        self.address = re.search(r"http://[^/\s]+", self.process.stdout.readline()).group()
        self.api = self.address + "/ogcapi"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()

    def execute(self, process, inputs, background=False, **members):
        return requests.post(
            f"{self.api}/processes/geoid:{process}/execution",
            json={"inputs": inputs, "response": "document", **members},
            headers={"Prefer": "respond-async"} if background else {},
            timeout=300,
        )

    def get(self, path):
        return requests.get(f"{self.api}/{path}", timeout=60)

    def finished(self, job):
        deadline = time.monotonic() + 300
        while (status := self.get(f"jobs/{job}").json())["status"] in ("accepted", "running"):
            assert time.monotonic() < deadline, status
            time.sleep(0.1)
        return status

    def metrics(self):
        lines = requests.get(self.address + "/metrics", timeout=60).text.splitlines()
        return {line.rsplit(" ", 1)[0]: float(line.split()[-1]) for line in lines if line[0] != "#"}
