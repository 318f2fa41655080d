// The map: outlines, the domain, the stations and one raster. It is in plain longitude and
// latitude, so that rasters need no warping and the poles can be reached.

import { byId, element } from "./dom.js";

const DOMAIN_STYLES = {
  area: { color: "#c2410c", weight: 2 },
  cap: { color: "#1f6391", weight: 1.5, dashArray: "6 4" },
  trapezoid: { color: "#7a3e9d", weight: 1.5, dashArray: "6 4" },
  data: { color: "#4d585f", weight: 1.5, dashArray: "2 4" },
};

export const map = L.map("map", { crs: L.CRS.EPSG4326, preferCanvas: true, zoomSnap: 0.25 });
map.setView([20, 10], 1);
map.attributionControl.setPrefix("Leaflet").addAttribution("Natural Earth");
map.createPane("raster").style.zIndex = 350;
const domain = L.featureGroup().addTo(map);
const stations = L.featureGroup().addTo(map);
const rasters = L.layerGroup().addTo(map);
let shown = null;

export async function showOutlines() {
  const { coordinates } = await (await fetch("outlines.json")).json();
  // Once more to the east, where an area across the antimeridian runs on.
  for (const shift of [0, 360]) {
    const lines = coordinates.map((line) => line.map(([lon, lat]) => [lat, lon + shift]));
    L.polyline(lines, { color: "#8b979f", weight: 1, interactive: false }).addTo(map).bringToBack();
  }
}

/** @param {?object} outlines @param {?object} points both GeoJSON, from DescribeArea */
export function showDomain(outlines, points) {
  domain.clearLayers();
  stations.clearLayers();
  if (!outlines) return;
  const style = ({ properties }) => ({ ...DOMAIN_STYLES[properties.name], fill: false });
  L.geoJSON(outlines, { style, interactive: false }).addTo(domain);
  const middle = domain.getBounds().getCenter().lng;
  for (const { geometry } of points?.features ?? []) {
    const [lon, lat] = geometry.coordinates;
    const dot = { radius: 1.3, stroke: false, color: "#111", fillOpacity: 0.55, interactive: false };
    L.circleMarker([lat, lon + 360 * Math.round((middle - lon) / 360)], dot).addTo(stations);
  }
  map.fitBounds(domain.getBounds(), { animate: false });
}

/** @param {?import("./raster.js").Raster} raster */
export function showRaster(raster) {
  rasters.clearLayers();
  byId("legend").hidden = !raster;
  if (raster && !shown) map.fitBounds(raster.bounds, { padding: [30, 30], animate: false });
  shown = raster;
  if (!raster) return;
  const overlay = { pane: "raster", alt: raster.about.title };
  L.imageOverlay(raster.picture(), raster.bounds, overlay).addTo(rasters);
  const rows = raster.stops.map(({ colour, label }) => {
    const patch = element("i", {});
    patch.style.background = colour;
    return element("div", {}, patch, label);
  });
  byId("legend").replaceChildren(element("b", {}, raster.about.title), ...rows.reverse());
}

function readOut(place) {
  const value = shown?.at(place) ?? NaN;
  const where = `lon ${place.lng.toFixed(3)}°, lat ${place.lat.toFixed(3)}°`;
  byId("readout").textContent = Number.isNaN(value)
    ? where
    : `${where}: ${value.toFixed(3)} ${shown.about.unit}`;
}

map.on("mousemove click", ({ latlng }) => readOut(latlng));
// With the keyboard, the cross in the middle is the cursor.
map.on("move", () => byId("map").matches(":focus-visible") && readOut(map.getCenter()));
