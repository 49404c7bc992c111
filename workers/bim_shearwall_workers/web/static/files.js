// Taking in a model and a project file, dropped or chosen.

import { byId } from "./dom.js";
import { announce, clearErrors, showError } from "./messages.js";
import { run } from "./run.js";
import { form, json, Problem } from "./server.js";
import { freshInputs, on, state, tell } from "./state.js";

const isProject = (file) => /\.(toml|txt)$/i.test(file.name);

async function take(files) {
  const projects = files.filter(isProject);
  const models = files.filter((file) => !isProject(file));
  clearErrors();
  if (projects.length > 1 || models.length > 1) {
    showError("Those files were not read.", new Problem("give one model, and at most one project file (.toml)"));
    return;
  }
  const [file] = models;
  let project = null;
  try {
    if (projects.length) project = await readProject(projects[0]);
  } catch (error) {
    showError(`${projects[0].name} was not read.`, error);
    return;
  }
  if (file) await takeModel(file, project);
  else if (project) await takeProject(project);
}

async function readProject(file) {
  return { name: file.name, ...(await json("POST", "page/project", { body: form({ project: file }) })) };
}

async function takeModel(file, project) {
  // A file of the same name is a revision, and keeps the choices. Another building starts afresh.
  const keeps = !project && (!state.job || state.job.name === file.name);
  if (!keeps && !mayLoseChoices()) return;
  const inputs = keeps ? state.inputs : freshInputs(project ?? undefined, state.inputs.units);
  if (await run({ file, inputs })) byId("verdict").focus();
}

async function takeProject(project) {
  if (!mayLoseChoices()) return;
  state.inputs = freshInputs(project, state.inputs.units);
  if (!state.overview) state.job = null; // it goes with whichever model comes next
  tell("inputs");
  announce(project ? `Project file ${project.name} read.` : "Project file removed.");
  if (state.overview) await run();
}

function mayLoseChoices() {
  const { walls, frames } = state.inputs;
  const question = "This discards the choices that you made for walls and frames. Go on?";
  return !(walls.length || frames.length) || confirm(question);
}

for (const button of document.querySelectorAll("[data-choose]")) {
  button.onclick = () => byId(button.dataset.choose).click();
}

for (const input of [byId("model-input"), byId("project-input")]) {
  input.onchange = () => {
    const files = [...input.files];
    input.value = ""; // so that the same file can be chosen again once it has been revised
    take(files);
  };
}

for (const button of document.querySelectorAll(".project-file button")) {
  button.onclick = () => {
    button.closest("section").querySelector("[data-choose=project-input]").focus();
    takeProject(undefined);
  };
}

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});

document.addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) document.body.classList.remove("dropping");
});

document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  take([...event.dataTransfer.files]);
});

on("inputs", () => {
  const { name } = state.inputs.project;
  for (const line of document.querySelectorAll(".project-file")) {
    line.hidden = !name;
    line.querySelector("strong").textContent = name;
  }
});
