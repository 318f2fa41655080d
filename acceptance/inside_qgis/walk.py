"""Follows docs/qgis.md in QGIS's main window, and notes what it sees."""

import json
import os
import traceback
from pathlib import Path

import processing
import pyplugin_installer
import window
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QDockWidget,
    QGroupBox,
    QLabel,
    QLineEdit,
)
from qgis.utils import iface

GIVEN = json.loads(os.environ["GIVEN"])
BOX = "23.8,24.2,48.6,48.9 [EPSG:4326]"
QUIET = {"model": "EGM2008_360", "openReport": False}
project = QgsProject.instance()
seen = {"version": Qgis.QGIS_VERSION_INT, "asked": []}


class Feedback(QgsProcessingFeedback):
    def __init__(self, cancels=False):
        super().__init__()
        self.cancels, self.notes, self.steps = cancels, [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def setProgressText(self, text):
        self.steps.append(text)
        if self.cancels:
            self.cancel()


def picture(name):
    return f"{GIVEN['pictures']}-{name}.png"


def memory_layer(kind, name, rows):
    layer = QgsVectorLayer(kind, name, "memory")
    for wkt, *cells in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(cells)
        assert layer.dataProvider().addFeature(feature)
    return project.addMapLayer(layer)


def content(layer):
    return {
        "crs": layer.crs().authid(),
        "types": {field.name(): int(field.type()) for field in layer.fields()},
        "shapes": [each.geometry().asWkt() for each in layer.getFeatures()],
        "cells": {
            name: [repr(each[name]) for each in layer.getFeatures()]
            for name in layer.fields().names()
        },
    }


def refusal(algorithm, values):
    try:
        processing.run("undula:" + algorithm, values)
    except QgsProcessingException as problem:
        return str(problem)
    return None


def install():
    pyplugin_installer.instance().installFromZipFile(GIVEN["zip"])
    algorithms = QgsApplication.processingRegistry().providerById("undula").algorithms()
    seen["groups"] = {each.id(): each.group() for each in algorithms}
    seen["icon"] = not algorithms[0].icon().pixmap(16).isNull()
    seen["widgets"] = {
        each.name(): each.type()
        for each in processing.createAlgorithmDialog("undula:comparemethods")
        .algorithm()
        .parameterDefinitions()
    }
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() in ("Layers", "ProcessingToolbox"))
    toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    toolbox.searchBox.setText("undula")


def answer_first_run():
    """First with an address where nothing runs."""
    dialog = QApplication.activeModalWidget()
    if dialog is None or dialog.windowTitle() != "Where is Undula?":
        return
    for address in (GIVEN["stopped"], GIVEN["address"]):
        QApplication.processEvents()
        dialog.grab().save(picture("first-run"))
        dialog.findChild(QLineEdit, "address").setText(address)
        dialog.findChild(QDialogButtonBox).accepted.emit()
        seen["asked"].append([dialog.isVisible(), dialog.findChild(QLabel, "problem").text()])
    if dialog.isVisible():
        dialog.reject()


def compute_the_geoid(dem):
    """One polygon is selected; another, far away, is not."""
    far = "POLYGON((400000 1000, 500000 1000, 500000 90000, 400000 1000))"
    area = memory_layer("Polygon?crs=EPSG:32634", "area", [[GIVEN["polygon"]], [far]])
    area.selectByIds([1])
    address = f"file://{GIVEN['gravity']}?xField=lon&yField=lat&crs=EPSG:4326&skipLines=1"
    gravity = project.addMapLayer(QgsVectorLayer(address, "gravity", "delimitedtext"))
    for node in project.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(False)
    browser = window.Browser()
    values = {
        "area": QgsProcessingFeatureSourceDefinition(area.id(), True),
        "gravity": gravity.id(),
        "gravity_anomaly": "anomaly",
        "dem": dem.id(),
        "model": "EGM2008_360",
        "margin": 0.4,
    }
    dialog = window.open_dialog("regionalgeoid", values)
    dialog.grab().save(picture("dialog"))
    advanced = next(each for each in dialog.findChildren(QGroupBox) if "Advanced" in each.title())
    advanced.setProperty("collapsed", False)
    window.pause()
    advanced.grab().save(picture("advanced"))
    dialog.buttonBox().helpRequested.emit()
    results, seen["log"] = window.press_run(dialog)
    seen["opened"] = [Path(file).read_text() for file in browser.opened]
    Path("geoid.tif").write_bytes(Path(results["geoid"]).read_bytes())

    seen["group"], nodes = window.top_group()
    seen["layers"] = [
        [node.name(), node.layer().renderer().type(), node.isVisible()] for node in nodes
    ]
    _, lines, geoid, error = (node.layer() for node in nodes)
    seen["levels"] = sorted(lines.uniqueValues(lines.fields().lookupField("level")))
    seen["ramps"] = [
        [colour.name() for _, colour in layer.legendSymbologyItems()] for layer in (geoid, error)
    ]
    nodes[2].setExpanded(True)
    seen["colours"] = window.photograph_map(geoid, picture("map"))
    return geoid, error


def offered_geoid(dialog):
    chosen = dialog.createProcessingParameters()["geoid"]
    return (project.mapLayer(chosen) or QgsRasterLayer(chosen)).source()


def fit_and_convert(geoid, error):
    places = [(23.8, 48.6), (24.2, 48.6), (24.0, 48.9), (24.1, 48.7), (23.9, 48.8), (24.2, 48.9)]
    rows = [[f"POINT({x} {y})", x, y] for x, y in places]
    marks = memory_layer("Point?crs=EPSG:4326&field=x:double&field=y:double", "marks", rows)
    values = {"points": marks, "pointsOutput": "memory:", **QUIET}
    marks = project.addMapLayer(processing.run("undula:globalmodel", values)["pointsOutput"])
    seen["evaluated"] = marks.fields().names()
    iface.setActiveLayer(error)
    values = {"benchmarks": marks.id(), "parameters": 1, "openReport": False}
    dialog = window.open_dialog("fittobenchmarks", values)
    seen["offered"] = [offered_geoid(dialog) == geoid.source()]
    hybrid = window.press_run(dialog)[0]["hybrid"]
    Path("hybrid.tif").write_bytes(Path(hybrid).read_bytes())

    kind = "PointZ?crs=EPSG:32634&field=name:string&field=day:date&field=sats:integer"
    rows = [
        ["POINT Z(720000 5400000 512.5)", "007", QDate(2024, 5, 17), 9, 2, "asphalt"],
        ["POINT Z(725000 5410000 640.25)", "B, 2", None, None, 0.25, "grass"],
        ["POINT Z(500000 5000000 100)", "far", QDate(2023, 1, 2), 11, None, None],
    ]
    survey = memory_layer(kind + "&field=pdop:double&field=surface:string", "survey", rows)
    iface.setActiveLayer(error)
    values = {"points": survey.id(), "points_z": "ellipsoid", "openReport": False}
    dialog = window.open_dialog("convertheights", values)
    dialog.grab().save(picture("convert"))
    seen["offered"].append(offered_geoid(dialog) == hybrid)
    converted = project.mapLayer(window.press_run(dialog)[0]["pointsOutput"])
    seen["survey"], seen["converted"] = content(survey), content(converted)
    window.photograph_map(geoid, picture("heights"))

    Path("table.csv").write_text("id,lon,lat,h,height\n1,24,48.7,1000,7\n2,,,,\n")
    values = {"geoid": hybrid, "points": os.path.abspath("table.csv"), "to": "sea-level", **QUIET}
    table = processing.run("undula:convertheights", {**values, "pointsOutput": "memory:"})
    seen["table"] = content(table["pointsOutput"])["cells"]

    seen["by_crs"] = []
    for file in GIVEN["with_z"]:
        two = project.addMapLayer(QgsVectorLayer(file, "two"))
        two.selectByIds([2])
        selected = QgsProcessingFeatureSourceDefinition(two.id(), True)
        values = {"geoid": hybrid, "points": selected, "pointsOutput": "memory:", **QUIET}
        row = next(processing.run("undula:convertheights", values)["pointsOutput"].getFeatures())
        seen["by_crs"].append([row["ellipsoidal_height"], row["height"]])


def pick_fields(geoid):
    """A picked field keeps what its name says, the others keep their meanings, and Z yields."""
    kind = "Point?crs=EPSG:4326&field=gps:double&field=orthometric_height:double"
    rows = [[f"POINT(24.{k} 48.7)", 534.0, 500.0] for k in range(3)]
    marks = memory_layer(kind, "picked", rows)
    values = {"geoid": geoid, "benchmarks": marks, "parameters": 1, "openReport": False}
    values["benchmarks_ellipsoidal_height"] = "gps"
    seen["picked"] = [
        refusal("fittobenchmarks", {**values, **more})
        for more in ({}, {"benchmarks_height": "orthometric_height"})
    ]
    kind = "PointZ?crs=EPSG:4326&field=gps_ft:double"
    points = memory_layer(kind, "feet", [["POINT Z(24 48.7 0)", 1000.0]])
    values = {"geoid": geoid, "points": points, "points_ellipsoidal_height": "gps_ft", **QUIET}
    converted = processing.run("undula:convertheights", {**values, "pointsOutput": "memory:"})
    seen["picked_feet"] = next(converted["pointsOutput"].getFeatures())["ellipsoidal_height"]


def reach_beyond_the_first_window(dem):
    """With a nodata value of the user's, which only QGIS knows."""
    own = QgsRasterLayer(GIVEN["plain_dem"], "own")
    own.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-5, -5)])
    feedback = Feedback()
    values = {"areaExtent": BOX, "dem": own, "maxDegree": 280, "resolution": "0.1", **QUIET}
    processing.run(
        "undula:regionalgeoid", {**values, "geoid": os.path.abspath("far.tif")}, feedback=feedback
    )
    seen["notes"] = feedback.notes
    values = {"areaExtent": "100,101,0,1 [EPSG:4326]", "dem": dem, **QUIET}
    seen["missed"] = refusal("globalmodel", values)


def send_each_kind_of_value():
    values = {
        "areaExtent": BOX,
        "maxDegree": "90",
        "height": 12.5,
        "crs": "EPSG:3857",
        "epoch": QDate(2010, 1, 2),
        "quantity": 2,
        "ellipsoid": "WGS84",
        "report": os.path.abspath("typed.json"),
    }
    processing.run("undula:globalmodel", {**values, **QUIET})
    seen["mistyped"] = refusal("globalmodel", {**values, "height": "12,5 m", **QUIET})
    values = {"areaExtent": BOX, "methods": ["stokes", "scha"], "damping": 0.1, "bias": True}
    seen["listed"] = refusal("comparemethods", values)
    values = {"areaExtent": BOX, "domain": "cap", "domainOutput": "memory:", **QUIET}
    seen["outlines"] = processing.run("undula:describearea", values)["domainOutput"].featureCount()
    values = {"areaExtent": BOX, "maxDegree": 90, "modelOutput": os.path.abspath("series.txt")}
    series = processing.run("undula:harmonicfit", {**values, **QUIET})["modelOutput"]
    values = {"model": series, "field": os.path.abspath("series.tif"), "openReport": False}
    processing.run("undula:evaluatemodel", values)


def send_several_layers():
    rows = [["POINT(24 48.7)", 11], ["POINT(24.1 48.8)", 12]]
    land = memory_layer("Point?crs=EPSG:4326&field=value:double", "land", rows)
    rows = [["POINT(720000 5400000)", 13]]
    ships = memory_layer("Point?crs=EPSG:32634&field=reading:double", "ships", rows)
    head = "ncols 2\nnrows 2\nxllcenter 24\nyllcenter 48.7\ncellsize 0.1\n"
    Path("cells.asc").write_text(head + "1 2\n3 4\n")
    cells = QgsRasterLayer(os.path.abspath("cells.asc"), "cells")
    cells.setCrs(land.crs())
    values = {
        "areaExtent": BOX,
        "gravity": land,
        "gravity_anomaly": "value",
        "gravity_more": [project.addMapLayer(cells), ships],
        "gravity_more_columns": "ships: anomaly=reading\ncells: disturbance",
        "report": os.path.abspath("several.json"),
        **QUIET,
    }
    processing.run("undula:describearea", values)
    seen["misnamed"] = refusal("describearea", {**values, "gravity_more_columns": "ship: x"})


def go_wrong(geoid):
    feedback = Feedback(cancels=True)
    values = {"areaExtent": BOX, "gravity": project.mapLayersByName("gravity")[0], **QUIET}
    seen["cancelled"] = processing.run("undula:regionalgeoid", values, feedback=feedback)
    seen["steps"] = feedback.steps
    connect = QgsApplication.processingRegistry().algorithmById("undula:connect")
    program = {"command": GIVEN["program"]}
    seen["takes_program"] = connect.checkParameterValues(program, QgsProcessingContext())[0]
    if not GIVEN["address"]:
        seen["connected"] = refusal("connect", program)
        seen["large"] = refusal("convertheights", {"geoid": GIVEN["large"], "dem": geoid})
    os.environ["UNDULA_URL"] = GIVEN["stopped"]
    seen["down"] = refusal("regionalgeoid", values)


def follow():
    try:
        iface.mainWindow().resize(1400, 900)
        watch = QTimer(interval=200, timeout=answer_first_run)
        watch.start()
        install()
        dem = project.addMapLayer(QgsRasterLayer(GIVEN["dem"], "dem"))
        geoid, error = compute_the_geoid(dem)
        fit_and_convert(geoid, error)
        pick_fields(geoid)
        reach_beyond_the_first_window(dem)
        send_each_kind_of_value()
        send_several_layers()
        go_wrong(geoid)
    except Exception:
        seen["fault"] = traceback.format_exc()
        iface.mainWindow().screen().grabWindow(0).save(picture("fault"))
    Path("seen.json").write_text(json.dumps(seen))
    # QGIS would ask whether to save the project.
    os._exit(0)
