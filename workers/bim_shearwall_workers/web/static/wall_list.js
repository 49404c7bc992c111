// The table of walls, worst first. It also reaches the walls that are on no plan.

import { byId, count, element, linkButton, refill } from "./dom.js";
import { on, planOf, select, shortTitleOf, state } from "./state.js";
import { badge } from "./status.js";

const PAGE = 25;
const WORST_FIRST = ["fail", "not_checked", "estimated", "proposed", "pass", "not_shear_wall"];
const FILTERS = {
  members: (item) => item.kind !== "other",
  attention: (item) => WORST_FIRST.indexOf(item.status) < WORST_FIRST.indexOf("proposed"),
  other: (item) => item.kind === "other",
  all: () => true,
};

let sorted = [];
let shown = PAGE;

function matching() {
  const typed = byId("wall-search").value.trim();
  const isFound = (item) =>
    item.global_ids.includes(typed) ||
    [item.id, item.name, planOf(item)?.label].some((text) => text?.toLowerCase().includes(typed.toLowerCase()));
  return sorted.filter(FILTERS[byId("wall-filter").value]).filter(isFound);
}

function row(item) {
  const open = linkButton(shortTitleOf(item), () => select(item.key, { focus: true }), { "data-key": item.key });
  const design = item.kind === "wall" ? [item.method, item.assembly] : [item.reason?.replaceAll("_", " ")];
  return element(
    "tr",
    { className: item === state.selected ? "selected" : "" },
    element("th", { scope: "row" }, open, item.id && element("span", { className: "name" }, item.name)),
    element("td", {}, planOf(item)?.label ?? "–"),
    element("td", {}, item.kind === "frame" ? "frame" : design.filter(Boolean).join(", ") || "–"),
    element("td", { className: "number" }, item.utilization?.toFixed(2) ?? "–"),
    element("td", {}, badge(item.status)),
  );
}

function draw() {
  const found = matching();
  const text = `${found.length > shown ? `${shown} of ` : ""}${count(found.length, "wall")}.`;
  refill(byId("wall-rows"), found.slice(0, shown).map(row));
  if (byId("wall-count").textContent !== text) byId("wall-count").textContent = text;
  byId("more-walls").hidden = found.length <= shown;
}

on("results", () => {
  const rank = (item) => WORST_FIRST.indexOf(item.status);
  sorted = [...state.items.values()].sort((a, b) => rank(a) - rank(b) || (b.utilization ?? 0) - (a.utilization ?? 0));
  if (!sorted.some(FILTERS.members)) byId("wall-filter").value = "all";
  draw();
});
on("selection", draw);

byId("wall-search").oninput = byId("wall-filter").onchange = () => {
  shown = PAGE;
  draw();
};

byId("more-walls").onclick = () => {
  const firstNew = shown;
  shown += 4 * PAGE;
  draw();
  byId("wall-rows").rows[firstNew].querySelector("button").focus();
};
