// Starts the page. Each part listens for the events of state.js and draws itself.

import "./downloads.js";
import "./files.js";
import "./plan.js";
import "./settings.js";
import "./verdict.js";
import "./wall_list.js";
import "./wall_panel.js";

import { byId } from "./dom.js";
import { showError } from "./messages.js";
import { loadDefaults, resume } from "./run.js";
import { on, state } from "./state.js";

on("results", () => {
  byId("welcome").hidden = true;
  for (const id of ["workspace", "files", "downloads", "skip"]) byId(id).hidden = false;
  byId("model-name").textContent = state.job.name;
  document.title = `${state.job.name} – bim-shearwall`;
});

try {
  // The first request, so a server with a token asks for it before any model is sent.
  await loadDefaults();
  if (state.job && !state.overview) await resume();
} catch (error) {
  showError("The page did not start.", error);
}
