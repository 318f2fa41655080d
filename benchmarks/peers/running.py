"""Starts programs and measures them."""

from __future__ import annotations

import os
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
UNDULA = str(ROOT / "undula")


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float


def run(command: list[str], **variables: str) -> Usage:
    """The wall time and the peak resident memory. GNU time keeps our own memory out of that."""
    start = time.perf_counter()
    measured = ["/usr/bin/time", "--format=%M", "--output=kilobytes", *command]
    done = subprocess.run(measured, env={**os.environ, **variables}, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return Usage(time.perf_counter() - start, float(Path("kilobytes").read_text()) / 1000)


@contextmanager
def serving(*options: str, **variables: str) -> Iterator[str]:
    """The address of a server of our own, without a path."""
    with subprocess.Popen(
        [UNDULA, "serve", "--port", "0", "--quiet", "--until-input-ends", *options],
        env={**os.environ, **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        yield re.findall(r"(http://\S+)/wps", next(server.stdout or iter([""])))[0]


def java(heap: str, name: str, *arguments: str) -> list[str]:
    path = f"{ROOT}/benchmarks/target/classes:{ROOT}/cli/target/lib/*"
    return [
        "java",
        f"-Xmx{heap}",
        "-XX:+UseParallelGC",
        "-cp",
        path,
        f"org.undula.benchmarks.{name}",
        *arguments,
    ]
