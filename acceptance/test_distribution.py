"""What users get runs the demo away from the checkout."""

import os
import subprocess
import zipfile

from servers import ROOT

PLATFORMS = ("linux-x86_64", "linux-arm64", "macosx-x86_64", "macosx-arm64", "windows-x86_64")


def runs_the_demo(command, folder):
    done = subprocess.run([command, "demo"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert (folder / "undula-demo" / "geoid.tif").read_bytes().startswith(b"II*")
    assert "<svg" in (folder / "undula-demo" / "report.html").read_text()


def lets_the_user_choose_a_collector(command):
    for options, collector in (("", "Parallel"), ("-XX:+UseG1GC", "G1")):
        environment = {**os.environ, "JAVA_OPTS": f"-Xlog:gc {options}"}
        output = subprocess.check_output([command, "--version"], env=environment, text=True)
        assert f"Using {collector}" in output


def starts_from_archived_classes(command):
    environment = {**os.environ, "JAVA_OPTS": "-Xlog:class+load"}
    output = subprocess.check_output([command, "--version"], env=environment, text=True)
    assert "org.undula.cli.Main source: shared objects file" in output


def test_the_zip(tmp_path):
    archive = next((ROOT / "distribution" / "target").glob("*.zip"))
    subprocess.run(["unzip", "-q", archive, "-d", tmp_path / "my programs"], check=True)
    home = next((tmp_path / "my programs").iterdir())
    assert len(list((home / "plugins").glob("*.zip"))) == 2
    runs_the_demo(home / "bin" / "undula", tmp_path)
    lets_the_user_choose_a_collector(home / "bin" / "undula")
    # Java 24 and later warn without this, and the tests run on 17.
    with zipfile.ZipFile(home / "undula.jar") as jar:
        manifest = jar.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "")
    assert "Enable-Native-Access: ALL-UNNAMED" in manifest
    for platform in PLATFORMS:
        natives = [f"lib/{jar.name}" for jar in (home / "lib").glob(f"*-{platform}.jar")]
        assert len(natives) == 2, platform
        assert set(natives) <= set(manifest.split())


def test_a_clone(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT.as_uri(), tmp_path / "clone"], check=True)
    runs_the_demo(tmp_path / "clone" / "undula", tmp_path)
    lets_the_user_choose_a_collector(tmp_path / "clone" / "undula")
    starts_from_archived_classes(tmp_path / "clone" / "undula")
