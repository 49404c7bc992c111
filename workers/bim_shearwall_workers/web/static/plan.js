// One storey's plan. The report draws it; this makes its walls selectable by pointer and keyboard.

import { byId, element, refill, sentence } from "./dom.js";
import { json } from "./server.js";
import { on, select, state, titleOf } from "./state.js";
import { badge } from "./status.js";
import { showDrawing, zoomBy, zoomToFit } from "./zoom.js";

const STEPS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowDown: [0, 1], ArrowUp: [0, -1] };
const ZOOM_KEYS = { "+": () => zoomBy(1), "=": () => zoomBy(1), "-": () => zoomBy(-1), 0: zoomToFit };

const view = byId("plan");
let current = null; // the storey on show, as `overview.plans` has it
let shapes = new Map(); // its walls, by key
let loading = null;

async function show(index) {
  const plan = state.overview.plans[index];
  const sameStorey = plan?.label === current?.label && view.dataset.model === state.job.name;
  current = plan;
  shapes = new Map();
  loading?.abort();
  drawStoreys();
  if (!plan) {
    view.replaceChildren(element("p", { className: "note" }, "The model has no storey with walls to draw."));
    return;
  }
  const { signal } = (loading = new AbortController());
  view.ariaBusy = "true";
  try {
    const query = new URLSearchParams({ structure: plan.structure, storey: plan.storey });
    const { svg, legend } = await json("GET", `page/jobs/${state.job.id}/plan?${query}`, { signal });
    if (signal.aborted) return;
    const hadFocus = view.contains(document.activeElement);
    showDrawing(svg, sameStorey);
    byId("legend").innerHTML = legend;
    drawHoldDownKey();
    view.dataset.model = state.job.name;
    connect(index);
    markSelected();
    if (hadFocus) tabStop()?.focus();
  } catch (error) {
    if (signal.aborted) return;
    const text = `The plan was not loaded. ${sentence(error.message)}`;
    view.replaceChildren(element("p", { className: "field-error", role: "alert" }, text));
  }
  view.ariaBusy = null;
}

function drawHoldDownKey() {
  const drawn = new Set([...view.querySelectorAll("text")].flatMap((text) => text.textContent.split(/\W+/)));
  const tags = Object.entries(state.overview.hold_down_tags).filter(([tag]) => drawn.has(tag));
  byId("hold-down-key").replaceChildren(...tags.map(([tag, model]) => element("span", {}, `${tag} = ${model}`)));
}

function drawStoreys() {
  const buttons = state.overview.plans.map((plan, index) => {
    const properties = { type: "button", "data-key": plan.label, "aria-pressed": plan === current };
    const result = element("span", { className: "unseen" }, `: ${state.overview.status_words[plan.status]}`);
    const button = element("button", properties, badge(plan.status, ""), plan.label, result);
    button.onclick = () => show(index);
    return button;
  });
  refill(byId("storeys"), buttons);
}

/** Pair each drawn wall with its item. One IFC wall may be drawn in several pieces, which come in order. */
function connect(index) {
  const others = [...state.items.values()].filter((item) => item.plan === index && item.kind === "other");
  const byIds = Map.groupBy(others, (item) => item.global_ids.join(" "));
  const svg = view.querySelector("svg");
  svg.setAttribute("role", "group");
  svg.setAttribute("aria-label", `Plan of ${current.label}`);
  svg.setAttribute("aria-describedby", "plan-help");
  for (const shape of svg.querySelectorAll(".member, .other")) {
    const item = state.items.get(shape.dataset.wallId) ?? byIds.get(shape.dataset.globalIds)?.shift();
    shape.tabIndex = -1;
    if (!item) continue;
    const words = [titleOf(item), item.id && item.name, state.overview.status_words[item.status]];
    shape.dataset.key = item.key;
    shape.setAttribute("aria-label", words.filter(Boolean).join(", "));
    shapes.set(item.key, shape);
  }
}

const tabStop = () => view.querySelector('[tabindex="0"]');

// The plan is one stop for Tab, however many walls it has.
function makeTabStop(shape) {
  tabStop()?.setAttribute("tabindex", "-1");
  shape?.setAttribute("tabindex", "0");
}

function markSelected() {
  const selected = shapes.get(state.selected?.key);
  for (const shape of shapes.values()) {
    shape.classList.toggle("selected", shape === selected);
    shape.setAttribute("aria-pressed", shape === selected);
  }
  makeTabStop(selected ?? tabStop() ?? view.querySelector(".member") ?? shapes.values().next().value);
  if (!selected) return;
  const [wall, frame] = [selected, view].map((each) => each.getBoundingClientRect());
  if (wall.right < frame.left || wall.left > frame.right || wall.bottom < frame.top || wall.top > frame.bottom) {
    const [[x, y], [toX, toY]] = [view, selected].map(middle);
    view.scrollBy(toX - x, toY - y);
  }
}

function middle(shape) {
  const { x, y, width, height } = (shape.querySelector(":scope > .reach") ?? shape).getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** The nearest wall in a direction. Distance to the side counts double. */
function neighbour(from, [dx, dy]) {
  const [x, y] = middle(from);
  let best = { cost: Infinity };
  for (const shape of shapes.values()) {
    const [toX, toY] = middle(shape);
    const ahead = (toX - x) * dx + (toY - y) * dy;
    const cost = ahead + 2 * Math.abs((toX - x) * dy - (toY - y) * dx);
    if (ahead > 1 && cost < best.cost) best = { cost, shape };
  }
  return best.shape;
}

view.onclick = ({ target }) => {
  const shape = target.closest("[data-key]");
  if (shape) select(shape.dataset.key);
};

view.onkeydown = (event) => {
  const shape = event.target.closest("[data-key]");
  if (!shape || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Enter" || event.key === " ") select(shape.dataset.key, { focus: true });
  else if (event.key in ZOOM_KEYS) ZOOM_KEYS[event.key]();
  else if (event.key in STEPS) {
    const next = neighbour(shape, STEPS[event.key]) ?? shape;
    makeTabStop(next);
    next.focus();
  } else return;
  event.preventDefault();
};

on("results", () => {
  const { plans } = state.overview;
  const kept = view.dataset.model === state.job.name ? plans.findIndex(({ label }) => label === current?.label) : -1;
  const worst = plans.findIndex(({ status }) => status === state.overview.status);
  show(kept < 0 ? Math.max(worst, 0) : kept);
});

on("selection", () => {
  const index = state.selected?.plan;
  if (index === undefined || state.overview.plans[index] === current) markSelected();
  else show(index);
});

on("closed", ({ key }) => (shapes.get(key) ?? byId("wall-search")).focus());
