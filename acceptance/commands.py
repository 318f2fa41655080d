"""An undula whose commands share one JVM, since starting one costs more than most of them do."""

import os
import subprocess
from contextlib import contextmanager

from servers import COMPILER, ROOT

LAUNCHER = f"""#!/usr/bin/env bash
[[ $1 != serve ]] || exec "{ROOT}/undula" "$@" --port 0 --until-input-ends
printf '%s\\0' "$@" >arguments
{{ read -r code; cat; }} <answer
exit "$code"
"""


@contextmanager
def warm_undula(folder, environment):
    """Writes that launcher, which works in its own folder and prints everything to stdout."""
    subprocess.run([ROOT / "undula", "--version"], check=True)
    for name in ("arguments", "answer"):
        os.mkfifo(folder / name)
    (folder / "undula").write_text(LAUNCHER)
    (folder / "undula").chmod(0o755)
    classes, source = folder / "classes", ROOT / "acceptance" / "Commands.java"
    path = f"{classes}{os.pathsep}{ROOT}/cli/target/undula.jar"
    subprocess.run(
        ["javac", "-J-XX:TieredStopAtLevel=1", "-proc:none", "-cp", path, "-d", classes, source],
        check=True,
    )
    java = ["java", "-Xmx2g", "-XX:+UseParallelGC", *COMPILER, "-Djava.awt.headless=true"]
    with subprocess.Popen(
        [*java, "-cp", path, "org.undula.cli.Commands"], cwd=folder, env=environment
    ) as jvm:
        try:
            yield
        finally:
            jvm.kill()
