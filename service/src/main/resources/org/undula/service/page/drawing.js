// Draws a polygon, by pointer or by keyboard.

import { byId } from "./dom.js";
import { map } from "./map.js";

/** @param {(wkt: string) => void} onFinish */
export function enableDrawing(onFinish) {
  const sketch = L.featureGroup().addTo(map);
  let corners = null;

  function setDrawing(on) {
    corners = on ? [] : null;
    sketch.clearLayers();
    byId("draw").textContent = on ? "Finish" : "Draw";
    byId("draw").setAttribute("aria-pressed", on);
    byId("draw-hint").hidden = !on;
    byId("map").classList.toggle("drawing", on);
    byId(on ? "map" : "draw").focus();
    map.doubleClickZoom[on ? "disable" : "enable"]();
  }

  function add({ lat, lng }) {
    const corner = L.latLng(Math.max(-90, Math.min(90, lat)), lng);
    if (corners.at(-1)?.equals(corner)) return;
    corners.push(corner);
    const style = { color: "#c2410c", weight: 2, radius: 4, interactive: false };
    sketch.clearLayers().addLayer(L.polygon(corners, style));
    corners.forEach((each) => sketch.addLayer(L.circleMarker(each, style)));
  }

  function finish() {
    const ring = corners;
    setDrawing(false);
    if (ring.length < 3) {
      byId("area-summary").textContent = "A polygon needs three corners. Draw it again.";
      return;
    }
    const pairs = [...ring, ring[0]].map(({ lat, lng }) => `${lng.toFixed(4)} ${lat.toFixed(4)}`);
    onFinish(`POLYGON((${pairs.join(", ")}))`);
  }

  byId("draw").addEventListener("click", () => (corners ? finish() : setDrawing(true)));
  map.on("click", ({ latlng }) => corners && add(latlng));
  map.on("dblclick", () => corners && finish());
  byId("map").addEventListener("keydown", (event) => {
    const action = {
      " ": () => add(map.getCenter()),
      Enter: finish,
      Escape: () => setDrawing(false),
    }[event.key];
    if (corners && action && event.target === byId("map")) {
      event.preventDefault();
      action();
    }
  });
}
