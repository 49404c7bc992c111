// Every request that the page makes. Paths are relative, so it works under a proxy's prefix.

import { byId } from "./dom.js";
import { recall, remember } from "./storage.js";

/** A failure with a message that is fit to show. */
export class Problem extends Error {
  constructor(message, { status = 0, field = null } = {}) {
    super(message);
    Object.assign(this, { status, field });
  }
}

let token = recall("token");
let asking = null;

function askForToken() {
  asking ??= new Promise((resolve, reject) => {
    const dialog = byId("token-dialog");
    byId("token-error").textContent = token ? "The server did not accept that token." : "";
    byId("token").value = dialog.returnValue = "";
    dialog.onclose = () => {
      asking = null;
      if (dialog.returnValue !== "use") {
        reject(new Problem("this server needs its API token; try again to enter it", { status: 401 }));
        return;
      }
      token = byId("token").value.trim();
      remember("token", token);
      resolve();
    };
    dialog.showModal();
  });
  return asking;
}

// Not fetch, which cannot tell how far an upload has got.
function send(method, path, { body, signal, onUpload }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    const abort = () => request.abort();
    request.open(method, path);
    request.responseType = "blob";
    if (token) request.setRequestHeader("Authorization", `Bearer ${token}`);
    if (onUpload) request.upload.onprogress = (event) => onUpload(event.loaded, event.total);
    request.onload = () => resolve(request);
    request.onabort = () => reject(signal?.reason);
    request.onerror = () => {
      const cause = onUpload ? ", and that the model is within its size limit and has not been moved" : "";
      reject(new Problem(`the server did not answer. Check that it is still running${cause}`));
    };
    request.onloadend = () => signal?.removeEventListener("abort", abort);
    signal?.addEventListener("abort", abort);
    const isJson = body && !(body instanceof FormData);
    request.send(isJson ? new Blob([JSON.stringify(body)], { type: "application/json" }) : body);
  });
}

async function problemIn({ status, response }) {
  try {
    const { detail, field } = JSON.parse(await response.text());
    if (typeof detail === "string") return new Problem(detail, { status, field });
  } catch {
    // A proxy's own error page.
  }
  const cause = status === 413 ? "the file is larger than the server takes" : "the server had a fault";
  return new Problem(`${cause} (HTTP ${status})`, { status });
}

export async function blob(method, path, options = {}) {
  for (;;) {
    const sentWith = token;
    const answer = await send(method, path, options);
    if (answer.status < 300) return answer.response;
    if (answer.status !== 401) throw await problemIn(answer);
    if (token === sentWith) await askForToken();
  }
}

export async function json(method, path, options) {
  return JSON.parse(await (await blob(method, path, options)).text());
}

export function form(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
}
