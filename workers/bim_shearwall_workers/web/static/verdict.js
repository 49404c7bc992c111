// The verdict, what to fix, and the warnings and assumptions.

import { byId, count, element, linkButton } from "./dom.js";
import { announce } from "./messages.js";
import { isStale, on, select, shortTitleOf, state } from "./state.js";
import { badge } from "./status.js";

const FIRST_FIXES = 8;
const FIRST_NOTES = 40;
const FIRST_LINKS = 6;

/** The first few things, and a button that adds more each time. */
function some(things, first, parent, make) {
  let shown = 0;
  const more = linkButton("", () => add(10 * first).querySelector("button")?.focus());
  const holder = element(parent.tagName === "UL" ? "li" : "span", { className: "more" }, more);
  function add(number) {
    const made = things.slice(shown, (shown += number)).map(make);
    holder.before(...made);
    more.textContent = `and ${(things.length - shown).toLocaleString("en")} more`;
    holder.hidden = shown >= things.length;
    return made[0];
  }
  parent.append(holder);
  add(things.length === first + 1 ? first + 1 : first);
  return parent;
}

function wallLink(key) {
  return element("span", {}, linkButton(shortTitleOf(state.items.get(key)), () => select(key, { focus: true })));
}

function finding({ status, title, messages, keys, frame_at }) {
  const links = some(keys, FIRST_LINKS, element("p", { className: "links" }), wallLink);
  if (frame_at) {
    const onclick = () => select(frame_at, { frame: true });
    links.append(element("button", { type: "button", onclick }, "Add a frame"));
  }
  return element(
    "li",
    {},
    title && element("h3", {}, badge(status), " ", title),
    ...messages.map((message) => element("p", {}, message)),
    keys.length && links,
  );
}

const findings = (list, first) => some(list, first, element("ul", { className: "findings" }), finding);

function notes(title, list) {
  const summary = element("summary", {}, `${title} (${list.length.toLocaleString("en")})`);
  return list.length ? [element("details", {}, summary, findings(list, FIRST_NOTES))] : [];
}

function verdictText({ has_loads, verdict }, members) {
  if (!members.length) return "No wall of this model is taken as a shear wall. Select one to see why.";
  if (has_loads) return verdict;
  return `The model has ${count(members.length, "shear wall")}. Enter the earthquake or wind values, then run the check.`;
}

on("results", () => {
  const { overview } = state;
  const words = overview.status_words;
  const members = overview.items.filter((item) => item.kind !== "other");
  const tally = Object.keys(words)
    .reverse()
    .map((status) => [status, members.filter((item) => item.status === status).length])
    .filter(([, number]) => number && overview.has_loads)
    .map(([status, number]) => [status, `${number.toLocaleString("en")} ${words[status].toLowerCase()}`]);

  byId("verdict").dataset.status = overview.status;
  byId("verdict-word").replaceChildren(badge(overview.status));
  byId("verdict-text").textContent = verdictText(overview, members);
  byId("tally").replaceChildren(...tally.map((entry) => element("li", {}, badge(...entry))));
  announce([words[overview.status], byId("verdict-text").textContent, ...tally.map(([, text]) => text)].join(". "));

  byId("fixes").hidden = byId("to-fixes").hidden = !overview.fixes.length;
  byId("fixes").lastElementChild.replaceChildren(findings(overview.fixes, FIRST_FIXES));
  byId("to-warnings").hidden = !overview.warnings.length;
  byId("to-warnings").textContent = count(overview.warnings.length, "warning");
  byId("notes").replaceChildren(
    ...notes("Warnings", overview.warnings),
    ...notes("Assumptions", overview.assumptions),
    ...notes("Left to others", overview.not_covered),
    ...overview.notices.map((notice) => element("p", { className: "note" }, notice)),
  );
});

byId("to-warnings").onclick = () => {
  const warnings = byId("notes").querySelector("details");
  warnings.open = true;
  warnings.querySelector("summary").focus();
  warnings.scrollIntoView();
};

byId("to-fixes").onclick = () => {
  select(null);
  byId("fixes").querySelector("h2").focus();
};

on("inputs choices results", () => {
  byId("stale").hidden = !isStale();
  byId("results").classList.toggle("stale", isStale());
});
