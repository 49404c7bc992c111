import { element } from "./dom.js";
import { state } from "./state.js";

/** A result as a sign and a word, so that colour is never all that tells it. */
export function badge(status, words = state.overview.status_words[status]) {
  const sign = element("span", { "aria-hidden": "true" }, state.overview.status_signs[status]);
  return element("span", { className: "status", "data-status": status }, sign, words);
}
