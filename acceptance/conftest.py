"""Starts the real launcher for the tests that drive it with outside clients."""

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
def wps_address(tmp_path_factory):
    command = [ROOT / "undula", "serve", "--port", "0", "--data", tmp_path_factory.mktemp("data")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if "://" in word)
        finally:
            server.terminate()
