// Small helpers for building the page. Text from a model only ever becomes a text node or an attribute.

export const byId = (id) => document.getElementById(id);

/** An element. Properties go on it as they are, but for `aria-` and `data-` attributes. */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.filter(Boolean));
  return made;
}

export function linkButton(text, onclick, properties = {}) {
  return element("button", { type: "button", className: "link", onclick, ...properties }, text);
}

export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");
}

/** Replace an element's children without dropping the focus, which returns to the same `data-key`. */
export function refill(parent, children) {
  const key = parent.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  parent.replaceChildren(...children);
  if (key === undefined) return;
  [...parent.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key)?.focus();
}
