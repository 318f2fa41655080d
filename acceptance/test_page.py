"""Real Chromium drives the page."""

import csv
import random
import re
import shutil
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler

import pytest
import requests
from playwright.sync_api import expect, sync_playwright
from rasters import count_values, read_cells
from servers import AREA, Server, site

expect.set_options(timeout=90_000)

MARKUP = "<img src=x>"
TILE = b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><rect width="255" '
TILE += b'height="255" fill="#dfe8d8"/></svg>'


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@contextmanager
def visit(browser, address, *other_sites, width=1360, height=860):
    """Fails on a script's error, on markup that came alive, and on a request to another site."""
    faults = []
    allowed = (address, "data:", "blob:", *other_sites)
    with browser.new_context(viewport={"width": width, "height": height}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("request", lambda sent: sent.url.startswith(allowed) or faults.append(sent.url))
        page.on("request", lambda sent: sent.url.endswith("/x") and faults.append(MARKUP))
        page.goto(address + "/#compute", wait_until="networkidle")
        yield page
    assert not faults


@pytest.fixture
def page(browser, server_address):
    with visit(browser, server_address) as page:
        yield page


@pytest.fixture
def tile_server():
    """Gives its address, and the paths that it was asked for."""
    asked = []

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            self.wfile.write(TILE)

        def log_message(self, *_):
            pass

    with site(Tiles) as address:
        yield address, asked


def on_map(page, right=0, down=0):
    box = page.locator("#map").bounding_box()
    return box["x"] + box["width"] / 2 + right, box["y"] + box["height"] / 2 + down


def drop_on_map(page, name, text):
    script = """([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
    }"""
    page.dispatch_event(
        "#map", "drop", {"dataTransfer": page.evaluate_handle(script, [name, text])}
    )


def result_address(page, output):
    return re.sub(r"#jobs/([^/]+).*", rf"ogcapi/jobs/\1/results/{output}", page.url)


def convert_heights(raster_address, table):
    """The rows that the process gives for a job's raster."""
    answer = requests.post(
        raster_address.split("/jobs/")[0] + "/processes/geoid:ConvertHeights/execution",
        json={
            "inputs": {"geoid": {"href": raster_address}, "points": table},
            "outputs": {"points": {}},
        },
        timeout=60,
    )
    answer.raise_for_status()
    return list(csv.DictReader(answer.text.splitlines()))


def separations(raster_address, places):
    table = "lat,lon,ellipsoidal_height\n" + "".join(f"{lat},{lon},0\n" for lat, lon in places)
    return [float(row["separation"] or "nan") for row in convert_heights(raster_address, table)]


def check_the_value_under_the_cursor(page, raster_address):
    page.mouse.move(*on_map(page, -83, 17))
    expect(page.locator("#readout")).to_contain_text(" m")
    lat, lon, value = re.findall(r"[\d.]+", page.inner_text("#readout"))
    assert value == f"{separations(raster_address, [(lat, lon)])[0]:.3f}"


def check_the_interpolation_out_to_the_edges(page, raster_address):
    grid = requests.get(result_address(page, "report"), timeout=60).json()["grid"]
    uniform, size = random.Random(1).uniform, grid["cellSize"]
    places = [
        (
            grid["north"] - size * uniform(-1, grid["rows"] + 1),
            grid["west"] + size * uniform(-1, grid["columns"] + 1),
        )
        for _ in range(3000)
    ]
    script = """async ([address, places]) => {
        const { Raster } = await import("./raster.js");
        const raster = Raster.fromEsriAscii(await (await fetch(`${address}?f=asc`)).text());
        return places.map(([lat, lon]) => raster.at(lat, lon));
    }"""
    found = page.evaluate(script, [raster_address, [list(place) for place in places]])
    assert found == pytest.approx(separations(raster_address, places), abs=1e-6, nan_ok=True)


def choose_the_quick_model(page):
    page.locator("#form details").evaluate_all("parts => parts.forEach(part => part.open = true)")
    page.fill("[name=model]", "EGM2008_360")
    page.fill("[name=resolution]", "0.025")


def compute_from_a_drawn_polygon(page, gravity, dem):
    page.set_input_files("#gravity", gravity)
    expect(page.locator("#data-summary")).to_contain_text("points")
    page.set_input_files("#dem", dem)
    page.click("#draw")
    for right, down in [(-165, -70), (-50, -80), (-35, 60), (-105, 90), (-170, 65)]:
        page.mouse.click(*on_map(page, right, down))
    page.click("#finish")
    expect(page.locator("#area-summary")).to_contain_text("A cap of radius")
    area = page.input_value("#area")
    choose_the_quick_model(page)
    page.click("#run")
    expect(page.locator("#request")).to_contain_text(area)
    # The job's link holds while it runs.
    page.reload()
    expect(page.locator("#result")).to_be_visible()
    return area


def fit_to_benchmarks(page, benchmarks):
    page.set_input_files("#benchmarks", benchmarks)
    fit = page.locator("#fit-form")
    fit.get_by_label("Corrector surface").select_option("a bias")
    fit.get_by_text("Name and datum").click()
    fit.get_by_label("Title of the model").fill(MARKUP)
    fit.get_by_label("Vertical datum").fill(MARKUP + " 2026")
    fit.get_by_role("button", name="Fit", exact=True).click()
    expect(page.locator(".figures:visible")).to_contain_text("leave-one-out rms")
    return requests.get(result_address(page, "report"), timeout=60).json()


def test_a_polygon_becomes_a_published_geoid_that_converts_heights(
    page, synthetic, undula, tmp_path, pictures
):
    lines = (synthetic / "gravity.csv").read_text().splitlines()[:1200]
    gravity, dem = tmp_path / "gravity.csv", synthetic / "dem.gri"
    gravity.write_text("\n".join([*lines, f"{MARKUP},24.1,48.7,800,150,1"]))
    area = compute_from_a_drawn_polygon(page, gravity, dem)

    expect(page.locator("#key")).to_contain_text("1 set aside")
    page.hover("#map .set-aside")
    expect(page.locator(".leaflet-tooltip")).to_contain_text(re.compile(f"{MARKUP}.* mGal off"))
    expect(page.locator("#legend")).to_contain_text("Contours every")
    expect(page.locator(".leaflet-control-scale")).to_contain_text("km")
    page.get_by_text("Covariance of the residuals").click()
    expect(page.locator(".plot")).to_be_visible()
    check_the_value_under_the_cursor(page, result_address(page, "geoid"))
    check_the_interpolation_out_to_the_edges(page, result_address(page, "geoid"))
    page.screenshot(path=pictures / "page-geoid.png")
    with page.expect_download() as download:
        page.get_by_role("link", name="GeoTIFF", exact=True).click()
    options = ["--area", area, "--gravity", gravity, "--dem", dem]
    options += ["--model", "EGM2008_360", "--resolution", "0.025"]
    undula("run", "RegionalGeoid", *options, "--out", tmp_path)
    assert download.value.path().read_bytes() == (tmp_path / "geoid.tif").read_bytes()
    # The pentagon fills four fifths of its bounding box.
    cells = read_cells(tmp_path / "geoid.tif")
    assert count_values(cells) > 0.7 * len(cells)

    report = fit_to_benchmarks(page, synthetic / "benchmarks.csv")
    assert report["benchmarks"]["differences"]["mean"] == pytest.approx(0.3, abs=0.05)
    error = report["corrector"]["leaveOneOut"]["rms"]
    expect(page.locator(".figures")).to_contain_text(f"{100 * error:.1f} cm")
    hybrid = result_address(page, "hybrid")
    page.screenshot(path=pictures / "page-fit.png")

    with page.expect_popup() as popup:
        page.get_by_role("link", name="Open the report").click()
    expect(popup.value.locator("body")).to_contain_text(MARKUP)
    popup.value.close()

    page.fill("#publish-name", "from-the-page")
    with page.expect_request(re.compile("WebMercatorQuad")) as tile:
        page.get_by_role("button", name="Publish").click()
    assert requests.get(tile.value.url, timeout=60).headers["Content-Type"] == "image/png"
    expect(page.locator("#geoid option:checked")).to_have_text(f"{MARKUP} (from-the-page)")
    expect(page.locator("#geoid-about")).to_contain_text(MARKUP + " 2026")
    expect(page.locator("#legend")).to_contain_text("Contours every")
    check_the_value_under_the_cursor(page, hybrid)

    table = f"id,lon,lat,ellipsoidal_height\n{MARKUP},24.01,48.7625,900\nfar,10,10,5\n"
    expected = convert_heights(hybrid, table)[0]
    height, separation = (f"{float(expected[key]):.3f} m" for key in ("height", "separation"))
    for label, text in [("Latitude", "48°45'45\"N"), ("Longitude", "24,01"), ("Height (m)", "900")]:
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    answer = page.locator("#answer dd")
    expect(answer).to_have_text(["900.000 m", f"{separation} ± {error:.3f} m", height])
    page.screenshot(path=pictures / "page-heights.png")
    page.fill("#height", height.removesuffix(" m"))
    expect(answer).to_have_count(0)
    page.select_option("#above", "sea-level")
    expect(answer.last).to_have_text("900.000 m")
    page.fill("#height", "")
    page.mouse.click(*on_map(page, -120, 40))
    expect(page.locator("#latitude")).to_have_value(re.compile(r"48\.\d{6}"))
    clicked = separations(hybrid, [(page.input_value("#latitude"), page.input_value("#longitude"))])
    expect(answer).to_have_text([f"{clicked[0]:.3f} m ± {error:.3f} m"])
    page.fill("#latitude", "10")
    page.keyboard.press("Enter")
    expect(page.locator("#error")).to_contain_text("no value")
    expect(answer).to_have_count(0)

    drop_on_map(page, "survey.csv", table)
    expect(page.locator("#converted")).to_contain_text("1 of 2 points converted")
    expect(page.locator("#converted td").first).to_have_text(MARKUP)
    with page.expect_download() as download:
        page.get_by_role("link", name="Save the heights").click()
    saved = list(csv.DictReader(download.value.path().read_text().splitlines()))
    assert [row["height"] for row in saved] == [expected["height"], ""]

    page.get_by_role("link", name="Jobs").click()
    page.locator("#history a", has_text="gravity.csv").first.click()
    expect(page.locator(".figures:visible")).to_contain_text("observations")


def test_it_works_by_keyboard_on_a_phone_over_a_base_map(browser, tile_server, tmp_path, pictures):
    tiles, asked = tile_server
    options = ["--base-map", tiles + "/{z}/{x}/{y}", "--base-map-credit", MARKUP]
    with (
        Server("--public", "--data", tmp_path, *options) as server,
        visit(browser, server.address, tiles, width=360, height=740) as page,
    ):
        policy = requests.get(server.address, timeout=60).headers["Content-Security-Policy"]
        assert policy.endswith(f"img-src 'self' data: {tiles}")
        assert policy.count("http") == 1
        expect(page.locator(".leaflet-control-attribution")).to_contain_text(MARKUP)
        assert "/2/2/1" in asked

        page.press("#sample", "Enter")
        expect(page.locator("#data-summary")).to_contain_text("points")
        page.press("#draw", "Enter")
        for arrow in ("ArrowRight", "ArrowUp", "ArrowLeft"):
            page.keyboard.press("Space")
            page.keyboard.press(arrow)
            page.wait_for_timeout(500)
        page.keyboard.press("Enter")
        assert page.input_value("#area").count(",") == 3
        # The triangle reaches beyond the sample's DEM, which would end the job too soon.
        page.get_by_role("button", name="Remove sample-dem.gri").press("Enter")
        page.press("#run", "Enter")
        page.locator("#cancel:visible").press("Enter")
        expect(page.locator("#job-state")).to_have_text("Cancelled")

        page.locator("#back:visible").press("Enter")
        page.get_by_role("button", name="Remove sample-gravity.csv").press("Enter")
        choose_the_quick_model(page)
        page.fill("#area", AREA)
        page.press("#run", "Enter")
        expect(page.locator(".figures:visible")).to_contain_text("EGM2008")
        expect(page.locator("#publish-form")).to_be_hidden()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        page.screenshot(path=pictures / "page-narrow.png", full_page=True)

        # A public server lists no jobs, so these are the ones that the browser remembers.
        page.get_by_role("link", name="Jobs").press("Enter")
        page.reload()
        expect(page.locator("#history .state")).to_have_text(["Done", "Cancelled"])


def test_a_bad_option_is_unfolded_and_a_bad_file_is_named_as_text(page, pictures):
    page.get_by_text("More options").click()
    page.locator("summary", has_text="Global model").click()
    expect(page.locator("[name=epoch]")).to_have_attribute("type", "date")
    page.fill("[name=maxDegree]", "1")
    page.get_by_text("More options").click()
    page.click("#run")
    expect(page.locator("[name=maxDegree]")).to_be_focused()
    expect(page.locator("[name=density]")).to_be_hidden()
    page.screenshot(path=pictures / "page-options.png")
    page.fill("[name=maxDegree]", "")

    drop_on_map(page, "a.csv", f"lon,lat,anomaly\n24,48,1\n24,49,{MARKUP}\n")
    expect(page.locator("#error")).to_contain_text("line 3")
    expect(page.locator("#error")).to_contain_text(MARKUP)


def test_a_typed_angle_is_read_rightly_or_refused(page):
    longitudes = {"-0 30": -0.5, "W 105°30'": -105.5, "24,5e": 24.5, "10:30:36": 10.51}
    longitudes |= dict.fromkeys(["", "24 N", "-24 W", "24.5 30", "24 60", '24°30"', "1e2", "361"])
    script = """async (texts) => {
        const { parseAngle } = await import("./numbers.js");
        return texts.map((text) => {
            try { return parseAngle(text, "longitude"); } catch { return null; }
        });
    }"""
    assert page.evaluate(script, list(longitudes)) == pytest.approx(list(longitudes.values()))


def test_several_gravity_files_have_their_own_columns(page, pictures):
    def file(name, text):
        return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}

    page.set_input_files("#gravity", file("land.csv", "lon,lat,anomaly\n24,48.7,1\n24.2,48.9,2\n"))
    page.click("#add-gravity")
    page.set_input_files("#more-gravity [type=file]", file("ships.txt", "3 720000 5400000\n"))
    expect(page.locator("#error")).to_contain_text("Input 'gravity2'")
    page.get_by_label("Its columns").fill("anomaly,easting,northing")
    page.get_by_label("Its CRS").fill("EPSG:32634")
    page.get_by_label("Its CRS").blur()
    expect(page.locator("#data-summary")).to_contain_text("3 points in the area")
    expect(page.locator("#error")).to_be_hidden()
    page.screenshot(path=pictures / "page-several-files.png")
    page.get_by_label("Remove ships.txt").click()
    expect(page.locator("#data-summary")).to_contain_text("2 points in the area")
