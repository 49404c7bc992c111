// The user's choices for walls and frames. Each becomes one entry of the project file.

import { byId, element, linkButton } from "./dom.js";
import { announce } from "./messages.js";
import { on, planOf, state, tell } from "./state.js";

function placeOf(item) {
  return { storey: planOf(item)?.storey, line: item.shares_ifc_wall ? item.line : undefined };
}

function isAbout(rule, item) {
  const { storey, line } = placeOf(item);
  return rule.storey === storey && rule.line === line && rule.global_ids.some((id) => item.global_ids.includes(id));
}

/** What has been chosen for a wall: any of `shear_wall`, `method` and `assembly`. */
export function choiceFor(item) {
  const rules = state.inputs.walls.map((choice) => choice.rule).filter((rule) => isAbout(rule, item));
  const { shear_wall, method, assembly } = Object.assign({}, ...rules);
  return { shear_wall, method, assembly };
}

/** An undefined value in `change` takes that choice back. */
export function chooseForWall(item, change) {
  const chosen = { ...choiceFor(item), ...change };
  const walls = state.inputs.walls.flatMap(({ label, rule }) => {
    if (!isAbout(rule, item)) return [{ label, rule }];
    const global_ids = rule.global_ids.filter((id) => !item.global_ids.includes(id));
    return global_ids.length ? [{ label, rule: { ...rule, global_ids } }] : [];
  });
  if (Object.values(chosen).some((value) => value !== undefined)) {
    walls.push({ label: labelOf(item), rule: { global_ids: item.global_ids, ...placeOf(item), ...chosen } });
  }
  state.inputs.walls = walls;
  tell("choices");
}

export function frameAt(item, values) {
  const { structure, storey } = planOf(item);
  const basis = state.overview.design_level.toLowerCase();
  return { label: labelOf(item), frame: { ...values, basis, structure, storey, wall_ends_ft: item.ends } };
}

/** Whether it was switched on or off in the results that are shown. */
export function wasSwitched(item) {
  const { walls } = JSON.parse(state.checked);
  return walls.some(({ rule }) => isAbout(rule, item) && rule.shear_wall !== undefined);
}

function labelOf(item) {
  return [item.name || item.id || "Unnamed wall", planOf(item)?.label].filter(Boolean).join(", ");
}

function wordsFor({ rule, frame }) {
  if (frame) return `frame “${frame.name}” added`;
  const switched = { true: "switched on", false: "switched off" }[rule.shear_wall];
  return [switched, rule.method, rule.assembly].filter(Boolean).join(", ");
}

function row(choice) {
  const undo = () => {
    for (const list of ["walls", "frames"]) state.inputs[list] = state.inputs[list].filter((each) => each !== choice);
    tell("choices");
    announce(`Undone: ${choice.label}, ${wordsFor(choice)}.`);
    (byId("choices").hidden ? byId("run") : byId("choices").querySelector("h2")).focus();
  };
  return element(
    "li",
    {},
    element("span", {}, element("strong", {}, choice.label), element("br"), wordsFor(choice)),
    linkButton("Undo", undo, { "aria-label": `Undo ${choice.label}, ${wordsFor(choice)}` }),
  );
}

on("inputs choices", () => {
  const choices = [...state.inputs.walls, ...state.inputs.frames];
  byId("choices").hidden = !choices.length;
  byId("choice-list").replaceChildren(...choices.map(row));
});
