"""A small request to a warm server, against the same work by a cold command line."""

import statistics
import time
from urllib.parse import urlencode
from urllib.request import urlopen

from running import UNDULA, run, serving

AREA = "POLYGON((23 48, 25 48, 25 49, 23 49, 23 48))"
REQUEST = {
    "service": "WPS",
    "version": "1.0.0",
    "request": "Execute",
    "identifier": "geoid:GlobalModel",
    "DataInputs": "model=EGM2008_360;area=" + AREA,
    "RawDataOutput": "field",
}


def ask(address: str) -> float:
    start = time.perf_counter()
    with urlopen(f"{address}?{urlencode(REQUEST)}") as answer:
        answer.read()
    return time.perf_counter() - start


if __name__ == "__main__":
    cold = min(
        run(
            [UNDULA, "run", "GlobalModel", "--area", AREA, "--model", "EGM2008_360", "--out", "."]
        ).seconds
        for _ in range(3)
    )
    with serving() as address:
        warm = statistics.median([ask(address + "/wps") for _ in range(40)][20:])
    print(f"Warm request {warm:.3f} s, cold command {cold:.2f} s, ratio {warm / cold:.3f}")
