// What the page knows, and the events that tell its parts to redraw:
//   "inputs"     the project file, or the form's values, were replaced
//   "choices"    a value, a wall or a frame was changed
//   "results"    there are new results
//   "selection"  a wall was selected, or none is
//   "closed"     the wall's panel was closed, so the keyboard goes back to that wall

import { recall, remember } from "./storage.js";

const NO_PROJECT = { name: null, text: "", settings: {} };

export function freshInputs(project = NO_PROJECT, units = "us") {
  return { project, units, settings: {}, walls: [], frames: [] };
}

export const state = {
  inputs: freshInputs(), // `settings` holds only what differs from the project file
  job: null, // the last one that finished
  checked: null, // the inputs that it was given, as a fingerprint
  ...recall("state"),
  defaults: null, // the form's values when there is no project file
  overview: null,
  items: new Map(),
  selected: null,
};

const events = new EventTarget();

export function on(names, listener) {
  for (const name of names.split(" ")) events.addEventListener(name, (event) => listener(event.detail));
}

export function tell(name, detail = {}) {
  events.dispatchEvent(new CustomEvent(name, { detail }));
}

on("inputs choices results", () => remember("state", { inputs: state.inputs, job: state.job, checked: state.checked }));

export function fingerprint({ project, units, settings, walls, frames }) {
  return JSON.stringify({ text: project.text, units, settings: Object.entries(settings).sort(), walls, frames });
}

export const isStale = () => state.checked !== fingerprint(state.inputs);

export const planOf = (item) => state.overview.plans[item.plan];

export function titleOf(item) {
  if (item.kind === "other") return item.name || "Unnamed wall";
  return `${item.kind === "frame" ? "Frame" : "Wall"} ${item.id}`;
}

export const shortTitleOf = (item) => item.id ?? titleOf(item);

/** `focus` moves the keyboard to the wall's panel; `frame` opens the form for a frame there. */
export function select(key, { focus = false, frame = false } = {}) {
  state.selected = state.items.get(key) ?? null;
  tell("selection", { focus, frame });
}

/** Ids change from run to run, so the selected wall is found again by its place in the model. */
export function showResults(job, overview, checked) {
  const before = state.selected && { ...state.selected, where: planOf(state.selected)?.label };
  const items = new Map(overview.items.map((item) => [item.key, { global_ids: [], ends: [], ...item }]));
  Object.assign(state, { job, overview, checked, items });
  state.selected = before && sameWall(before);
  tell("results");
}

function sameWall(before) {
  const same = [...state.items.values()].filter(
    (item) =>
      planOf(item)?.label === before.where &&
      (before.kind === "frame" ? item.id === before.id : item.global_ids.some((id) => before.global_ids.includes(id))),
  );
  return same.find((item) => String(item.ends) === String(before.ends)) ?? same[0] ?? null;
}
