// One run of the check: make the project file, start a job, follow it, and show what it found.

import { byId, count } from "./dom.js";
import { announce, clearErrors, hideProgress, showError, showProgress } from "./messages.js";
import { blob, form, json, Problem } from "./server.js";
import { fingerprint, showResults, state, tell } from "./state.js";

const FIRST_POLL_MS = 100;
const SLOWEST_POLL_MS = 1000;
const PATIENCE_MS = 30_000; // for a server that is restarting, whose jobs go on afterwards

let running = null;
let model = null; // the file behind `state.job`, in case the server lets that job expire

export async function loadDefaults() {
  if (state.defaults) return;
  state.defaults = (await json("GET", "page/project")).settings;
  tell("inputs");
}

export async function projectText({ project, settings, walls, frames }, signal) {
  const choices = { settings, walls: walls.map(({ rule }) => rule), frames: frames.map(({ frame }) => frame) };
  return (await json("POST", "page/project/edit", { body: { text: project.text, choices }, signal })).text;
}

/** With a `file` it is a new model, and `inputs` replace the page's own only if that model can be checked. */
export async function run({ file = null, inputs = state.inputs } = {}) {
  running?.abort();
  const { signal } = (running = new AbortController());
  const given = structuredClone(inputs);
  let started = null;
  clearErrors();
  showProgress("Starting");
  try {
    await loadDefaults();
    const project = await projectText(given, signal);
    started = await (file ? upload(file, project, given.units, signal) : again(project, given.units, signal));
    const job = await follow(started, signal);
    const overview = await json("GET", `page/jobs/${job.id}/overview`, { signal });
    discard(state.job);
    model = file ?? model;
    if (file && inputs !== state.inputs) {
      Object.assign(state, { inputs, selected: null });
      tell("inputs");
    }
    showResults(job, overview, fingerprint(given));
    return true;
  } catch (error) {
    discard(started);
    showError(file ? `${file.name} was not checked.` : "The check did not run.", error);
    return false;
  } finally {
    if (running.signal === signal) hideProgress();
  }
}

/** Show again what this tab showed before it was reloaded. */
export async function resume() {
  const { job, checked } = state;
  try {
    showResults(job, await json("GET", `page/jobs/${job.id}/overview`), checked);
  } catch (error) {
    const gone = new Problem("the server no longer has them. Choose the model again: your choices are kept");
    showError(`The results for ${job.name} cannot be shown.`, error.status === 404 ? gone : error);
  }
}

function upload(file, project, units, signal) {
  const body = form({ model: file, project: new File([project], "project.toml"), units });
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  const onUpload = (done, total) =>
    showProgress("Uploading the model", done, total, `${megabytes(done)} of ${megabytes(total)} MB`);
  return json("POST", "v1/jobs", { body, signal, onUpload });
}

async function again(project, units, signal) {
  try {
    // Without the signal: a job that has begun must come back, so that it can be removed.
    return await json("POST", `page/jobs/${state.job.id}/again`, { body: { project, units } });
  } catch (error) {
    if (error.status !== 404) throw error;
    if (model) return upload(model, project, units, signal);
    throw new Problem("the server no longer has the model. Choose it again: your choices are kept");
  }
}

async function follow(job, signal) {
  let answered = Date.now();
  for (let wait = FIRST_POLL_MS; !job.finished; wait = Math.min(wait * 1.2, SLOWEST_POLL_MS)) {
    signal.throwIfAborted();
    const { stage, done, total } = job.progress;
    showProgress(stage, done, total, total ? `${done.toLocaleString("en")} of ${count(total, "wall")}` : "");
    await new Promise((resolve) => setTimeout(resolve, wait));
    try {
      job = await json("GET", `v1/jobs/${job.id}`, { signal });
      answered = Date.now();
    } catch (error) {
      const passing = error.status === 0 || error.status >= 500;
      if (!passing || Date.now() - answered > PATIENCE_MS) throw error;
    }
  }
  if (job.state !== "done") throw new Problem(job.message);
  return job;
}

/** Each job holds a copy of the model, so the page leaves only its latest on the server. */
function discard(job) {
  if (job) blob("DELETE", `v1/jobs/${job.id}`).catch(() => {});
}

byId("cancel").onclick = () => {
  running.abort();
  announce("Cancelled.");
  (state.overview ? byId("run") : document.querySelector("#welcome button")).focus();
};
