"""Starts the real launcher for the tests that drive it with outside clients."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def synthetic():
    return ROOT / "sample-data" / "synthetic"


@pytest.fixture
def undula(tmp_path):
    """Runs the command from a folder outside the checkout."""

    def run(*arguments):
        command = [ROOT / "undula", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run


@pytest.fixture(scope="session")
def server_address(tmp_path_factory):
    command = [ROOT / "undula", "serve", "--port", "0", "--data", tmp_path_factory.mktemp("data")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://[^/\s]+", server.stdout.readline()).group()
        finally:
            server.terminate()


@pytest.fixture(scope="session")
def wps_address(server_address):
    return server_address + "/wps"
