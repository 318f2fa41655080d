// Ties the form to the server and the map.

import { describe, execute, fileInput, runJob } from "./api.js";
import { byId } from "./dom.js";
import { enableDrawing } from "./drawing.js";
import { showDomain, showOutlines } from "./map.js";
import { buildOptions, chosenOptions } from "./options.js";
import { hideResults, showRequest, showResults } from "./results.js";

const PROCESS = "geoid:RegionalGeoid";
const PREVIEW = "geoid:DescribeArea";
let previewInputs = [];
let lastPreview = 0;
let running = null;

/** Wraps a handler, so that what goes wrong is shown. */
const guarded = (handler) => async (event) => {
  byId("error").hidden = true;
  try {
    await handler(event);
  } catch (problem) {
    byId("error").textContent = problem.message;
    byId("error").hidden = false;
    byId("error").scrollIntoView({ block: "nearest" });
  }
};

async function inputs() {
  const all = await chosenOptions();
  if (byId("area").value.trim()) all.area = byId("area").value;
  for (const [name, id] of [["area", "area-file"], ["gravity", "gravity"], ["dem", "dem"]]) {
    if (byId(id).files.length) all[name] = await fileInput(byId(id).files[0]);
  }
  return all;
}

async function preview() {
  const turn = ++lastPreview;
  const given = Object.entries(await inputs()).filter(([name]) => previewInputs.includes(name));
  if (!running) hideResults();
  showDomain(null, null);
  byId("area-summary").textContent = byId("data-summary").textContent = "";
  if (!given.some(([name]) => ["area", "gravity", "gravityName"].includes(name))) return;
  const outputs = { domain: {}, stations: {}, report: {} };
  const request = { inputs: Object.fromEntries(given), outputs, response: "document" };
  const answer = await execute(PREVIEW, request);
  if (turn !== lastPreview) return;
  const { domain, grid, needs, warnings } = answer.report.value;
  showDomain(answer.domain.value, answer.stations?.value);
  byId("area-summary").textContent =
    `A cap of radius ${domain.cap.radiusDegrees.toFixed(2)}°; ${grid.columns} x ${grid.rows} cells.`;
  if (answer.stations) {
    const count = `${needs.pointsInAreaAndMargin} points in the area and its margin.`;
    byId("data-summary").textContent = [count, ...warnings].join(" ");
  }
}

function setFile(id, file) {
  const files = new DataTransfer();
  files.items.add(file);
  byId(id).files = files.files;
}

function setArea(wkt) {
  byId("area").value = wkt;
  byId("area-file").value = "";
  return preview();
}

async function useSample() {
  const files = { gravity: "gravity.csv", dem: "dem.gri", "area-file": "area.geojson" };
  for (const [id, name] of Object.entries(files)) {
    setFile(id, new File([await (await fetch(`sample/${name}`)).blob()], name));
  }
  byId("area").value = "";
  await preview();
}

function setRunning(controller) {
  running = controller;
  byId("run").disabled = Boolean(controller);
  byId("cancel").hidden = byId("progress").hidden = !controller;
  byId("progress").value = 0;
  byId("status").textContent = "";
}

async function run(event) {
  event.preventDefault();
  hideResults();
  setRunning(new AbortController());
  let job;
  try {
    const request = { inputs: await inputs(), response: "document" };
    showRequest(PROCESS, request);
    job = await runJob(PROCESS, request, running.signal, (percent, message) => {
      byId("progress").value = percent;
      byId("status").textContent = message;
    });
    if (job) await showResults(job);
  } finally {
    setRunning(null);
  }
  byId("status").textContent = job ? "Done." : "Cancelled.";
}

function drop(event) {
  event.preventDefault();
  if (event.dataTransfer.files.length) setFile("gravity", event.dataTransfer.files[0]);
  return preview();
}

function useAreaFile() {
  byId("area").value = "";
  return preview();
}

enableDrawing(guarded(setArea));
byId("form").addEventListener("submit", guarded(run));
byId("cancel").addEventListener("click", () => running?.abort());
byId("sample").addEventListener("click", guarded(useSample));
byId("clear").addEventListener("click", guarded(() => setArea("")));
byId("area").addEventListener("change", guarded(({ target }) => setArea(target.value)));
byId("area-file").addEventListener("change", guarded(useAreaFile));
byId("gravity").addEventListener("change", guarded(preview));
byId("frame").addEventListener("dragover", (event) => event.preventDefault());
byId("frame").addEventListener("drop", guarded(drop));
guarded(async () => {
  previewInputs = Object.keys((await describe(PREVIEW)).inputs);
  buildOptions((await describe(PROCESS)).inputs);
  await showOutlines();
})();
