// The menu of files. They are fetched, not linked, because a link cannot carry the token.

import { byId, element } from "./dom.js";
import { announce, clearErrors, showError } from "./messages.js";
import { blob } from "./server.js";
import { isStale, on, state } from "./state.js";

const FILES = [
  ["ifc", "checked.ifc", "Annotated IFC", "The model, with results as property sets"],
  ["pdf", "report.pdf", "PDF report", "The calculation package"],
  ["html", "report.html", "HTML report", "The same, for a browser"],
  ["xlsx", "schedules.xlsx", "Schedules for Excel", "Shear walls, hold-downs and reactions"],
  ["csv", "schedules.zip", "Schedules as CSV", "The same, in one zip"],
  ["bcf", "bcf", "BCF topics", "Failing and unchecked walls, for the architect"],
  ["json", "results.json", "Results as JSON", "For explain, diff and your own scripts"],
  ["project", "toml", "Project file", "Your choices: the same result on the command line"],
  ["locked", "locked.toml", "Locked design", "The project file, with each proposal written in"],
];
const REVOKE_MS = 60_000;

const menu = byId("downloads");

async function save(button, kind, suffix) {
  if (isStale() || button.ariaBusy === "true") return;
  const { id, name: model } = state.job;
  const name = `${model.replace(/\.[^.]*$/, "") || "model"}.${suffix}`;
  clearErrors();
  button.ariaBusy = "true";
  announce(`Preparing ${name}`);
  try {
    const file = await blob("GET", kind === "locked" ? `page/jobs/${id}/locked` : `v1/jobs/${id}/files/${kind}`);
    // As plain bytes: the browser then keeps the name, and never shows a report as a page of this site.
    const href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), REVOKE_MS);
    announce(`Downloaded ${name}`);
  } catch (error) {
    showError(`${name} was not downloaded.`, error);
  } finally {
    button.ariaBusy = null;
  }
}

function entry([kind, suffix, title, description]) {
  const button = element("button", { type: "button" }, element("strong", {}, title), element("span", {}, description));
  button.onclick = () => save(button, kind, suffix);
  return element("li", {}, button);
}

on("results", () => {
  const offered = ([kind]) => (kind === "locked" ? state.overview.has_loads : kind in state.job.files);
  byId("download-list").replaceChildren(...FILES.filter(offered).map(entry));
});

on("inputs choices results", () => {
  const stale = isStale();
  byId("downloads-stale").hidden = !stale;
  for (const button of menu.querySelectorAll("button")) button.disabled = stale;
});

menu.onkeydown = (event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  menu.querySelector("summary").focus();
};

for (const type of ["pointerdown", "focusin"]) {
  document.addEventListener(type, (event) => {
    if (!menu.contains(event.target)) menu.open = false;
  });
}
