// Progress, errors and what is said to a screen reader.

import { byId, element, sentence } from "./dom.js";
import { Problem } from "./server.js";

export function announce(text) {
  byId("announcer").textContent = text;
}

export function showProgress(stage, done = 0, total = 0, counted = "") {
  if (stage !== byId("progress-stage").textContent) announce(stage);
  byId("progress").hidden = false;
  byId("progress-stage").textContent = stage;
  byId("progress-count").textContent = counted;
  if (total) byId("progress-bar").value = done / total;
  else byId("progress-bar").removeAttribute("value");
}

export function hideProgress() {
  byId("progress").hidden = true;
  byId("progress-stage").textContent = "";
}

export function clearErrors() {
  byId("error").hidden = true;
  byId("field-error")?.remove();
  for (const field of document.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/** Beside the field that caused it, or else at the top. `title` says what did not happen. */
export function showError(title, error) {
  if (error?.name === "AbortError") return;
  clearErrors();
  const field = error.field && document.getElementsByName(error.field)[0];
  if (field) {
    showFieldError(field, error.message);
    return;
  }
  const expected = error instanceof Problem;
  if (!expected) console.error(error);
  byId("error-title").textContent = title;
  byId("error-text").textContent = sentence(expected ? error.message : `the page had a fault (${error}). Reload it`);
  byId("error").hidden = false;
}

function showFieldError(field, message) {
  const label = field.closest("label");
  const text = `${label.querySelector("span").textContent}: ${message}.`;
  const error = element("p", { id: "field-error", className: "field-error", role: "alert" }, text);
  (label.closest(".row") ?? label).after(error);
  field.setAttribute("aria-invalid", "true");
  field.setAttribute("aria-describedby", error.id);
  field.closest("details")?.setAttribute("open", "");
  field.focus();
}

byId("dismiss").onclick = () => {
  clearErrors();
  (byId("welcome").hidden ? byId("run") : document.querySelector("#welcome button")).focus();
};
