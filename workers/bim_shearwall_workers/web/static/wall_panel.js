// The selected wall: its choices, a form for a frame, and the report's own elevation and calculation.

import { choiceFor, chooseForWall, frameAt, wasSwitched } from "./choices.js";
import { byId, element, sentence } from "./dom.js";
import { announce, clearErrors, showError } from "./messages.js";
import { projectText, run } from "./run.js";
import { json } from "./server.js";
import { on, planOf, select, state, tell, titleOf } from "./state.js";
import { badge } from "./status.js";

const METHOD_WORDS = { segmented: "Segmented", perforated: "Perforated", ftao: "Force transfer (ftao)" };
const NOT_WOOD = ["masonry", "concrete", "steel", "glass", "other"];

const wallForm = byId("wall-form");
const frameForm = byId("frame-form");
let loading = null;

function draw() {
  const item = state.selected;
  byId("results").classList.toggle("has-selection", Boolean(item));
  byId("detail-close").hidden = !item;
  byId("detail-title").textContent = item ? titleOf(item) : "No wall selected";
  byId("detail-status").replaceChildren(item ? badge(item.status) : "");
  byId("detail-about").textContent = item
    ? about(item)
    : "Select a wall to see its elevation and calculation, to switch it on or off, or to change its design.";
  byId("detail-reason").hidden = item?.kind !== "other";
  wallForm.hidden = !(item?.kind === "wall" || item?.can_switch_on);
  byId("frame").hidden = !item?.ends.length;
  byId("frame").open = false;
  frameForm.elements["frame.end"].placeholder = item?.length ?? "";
  byId("frame-level").textContent = state.overview.design_level;
  if (item?.kind === "other") {
    const offer = item.can_switch_on ? " Switch it on and run again for its elevation and calculation." : "";
    byId("detail-reason").textContent = item.message + offer;
  }
  if (!wallForm.hidden) drawOptions(item);
  drawCalculation(item);
}

function about(item) {
  const named = item.kind === "other" ? item.global_ids.join(", ") : item.name;
  const line = item.line && `line ${item.line}`;
  return [named, planOf(item)?.label ?? "On no plan", line, item.length].filter(Boolean).join(" · ");
}

function drawOptions(item) {
  const { standard_methods, other_methods, assemblies } = state.overview;
  const group = (label, options) => element("optgroup", { label }, ...options);
  const fits = (name) => item.kind === "other" || item.allowed_methods?.includes(name);
  const standard = (name) => new Option(METHOD_WORDS[name] + (fits(name) ? "" : ": does not apply here"), name);
  wallForm.elements.method.replaceChildren(
    new Option("Not set here", ""),
    new Option("Automatic", "auto"),
    group("In the standard", standard_methods.map(standard)),
    group("Outside the standard: an estimate at best", other_methods.map((name) => new Option(name, name))),
  );
  wallForm.elements.assembly.replaceChildren(
    new Option("Not set here", ""),
    ...Object.entries(assemblies).map(([name, description]) => new Option(`${name}: ${description}`, name)),
  );
  byId("not-wood").hidden = !NOT_WOOD.includes(item.reason);
  drawChoices();
}

function drawChoices() {
  const item = state.selected;
  if (!item || wallForm.hidden) return;
  const { shear_wall, method, assembly } = wallForm.elements;
  const chosen = choiceFor(item);
  // Once a switch is undone, the wall is the opposite of what these results show.
  shear_wall.checked = chosen.shear_wall ?? (item.kind === "wall") !== wasSwitched(item);
  method.value = chosen.method ?? "";
  assembly.value = chosen.assembly ?? "";
  method.disabled = assembly.disabled = !shear_wall.checked;
}

async function drawCalculation(item) {
  const place = byId("calculation");
  loading?.abort();
  place.replaceChildren();
  if (!item?.id) return;
  const { signal } = (loading = new AbortController());
  place.append(element("p", { className: "note" }, "Loading the calculation…"));
  try {
    const path = `page/jobs/${state.job.id}/wall?${new URLSearchParams({ wall: item.id })}`;
    const { html } = await json("GET", path, { signal });
    if (!signal.aborted) place.innerHTML = html; // the report's markup, in which model text is escaped
  } catch (error) {
    if (signal.aborted) return;
    const text = `The calculation was not loaded. ${sentence(error.message)}`;
    place.replaceChildren(element("p", { className: "field-error", role: "alert" }, text));
  }
}

on("results", draw);
on("inputs choices", drawChoices);
on("selection", ({ focus, frame }) => {
  const item = state.selected;
  draw();
  byId("detail").scrollTop = 0;
  if (!item) return;
  announce(`${titleOf(item)} selected: ${state.overview.status_words[item.status]}.`);
  byId("frame").open = frame;
  if (frame) frameForm.elements["frame.capacity"].focus();
  else if (focus) byId("detail-title").focus();
  else if (byId("detail-title").getBoundingClientRect().top > innerHeight) byId("detail").scrollIntoView();
});

wallForm.onchange = ({ target }) => {
  const item = state.selected;
  if (target.name !== "shear_wall") {
    chooseForWall(item, { [target.name]: target.value || undefined });
    return;
  }
  const asBefore = choiceFor(item).shear_wall !== undefined;
  const dropped = target.checked ? {} : { method: undefined, assembly: undefined };
  chooseForWall(item, { shear_wall: asBefore ? undefined : target.checked, ...dropped });
};

wallForm.onsubmit = (event) => {
  event.preventDefault();
  run();
};

frameForm.onsubmit = async (event) => {
  event.preventDefault();
  const field = (name) => frameForm.elements[`frame.${name}`];
  const typed = ["name", "start", "end", "capacity", "stiffness"].map((name) => [name, field(name).value]);
  const added = frameAt(state.selected, { ...Object.fromEntries(typed), supported: field("supported").checked });
  const frames = [...state.inputs.frames, added];
  clearErrors();
  try {
    await projectText({ ...state.inputs, frames });
  } catch (error) {
    showError("The frame was not added.", error);
    return;
  }
  state.inputs.frames = frames;
  tell("choices");
  frameForm.reset();
  byId("frame").open = false;
  byId("detail-title").focus();
  run();
};

function close() {
  const { key } = state.selected;
  select(null);
  tell("closed", { key });
}

byId("detail-close").onclick = close;
byId("detail").onkeydown = (event) => {
  if (event.key === "Escape" && state.selected) close();
};
